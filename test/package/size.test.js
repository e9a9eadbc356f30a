import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { PRESETS } from '../../dist/lib/src/presets/index.js';
import { loadOf, PAGES, SCRIPTS, sizeOf, totalOf } from '../../scripts/download-sizes.mjs';

const sourcesOf = (path) =>
  JSON.parse(readFileSync(`${path}.map`, 'utf8')).sources.map((source) => source.replace(/^(\.\.\/)+|\?.*/g, ''));

describe('a page', { concurrency: 2 }, () => {
  for (const [name, [markup, most, mostTrips]] of Object.entries(PAGES)) {
    it(`with ${name} downloads at most ${most} bytes in ${mostTrips} trips, and acorn only for an export`, async () => {
      const { trips, downloads } = await loadOf(markup);
      assert.ok(totalOf(downloads) > 0 && totalOf(downloads) <= most, `it downloads ${totalOf(downloads)}`);
      assert.equal(trips, mostTrips);
      const sources = [...downloads.keys()].flatMap((path) => sourcesOf(`.${path}`));
      assert.equal(
        sources.some((source) => source.includes('/acorn/')),
        name.startsWith('one export'),
      );
    });
  }
});

describe('a preset for a landing page', { concurrency: 2 }, () => {
  for (const name of ['globe', 'stars', 'grid', 'flow', 'sparks'])
    it(`${name} adds under 8 kB to the tag and the engine, in the same round trip`, async () => {
      const { trips, downloads } = await loadOf(PAGES['one preset'][0].replace('confetti', name));
      const own = totalOf(new Map([...downloads].filter(([path]) => !/(neutrino-effect|engine)\.js$/.test(path))));
      assert.ok(own > 0 && own < 8000, `it adds ${own}`);
      assert.equal(trips, 2);
    });
});

describe('what a page does not use', () => {
  const [folder] = readdirSync('dist/chunks').map((name) => `dist/chunks/${name}`);
  /** The sources of a file, and of all that it imports statically. */
  function allSourcesOf(path) {
    const imports = [...readFileSync(path, 'utf8').matchAll(/(?:from|import)"\.\/(.+?)"/g)];
    return [...sourcesOf(path), ...imports.flatMap(([, name]) => sourcesOf(`${folder}/${name}`))];
  }
  const matching = (path, pattern) => allSourcesOf(path).filter((source) => pattern.test(source));

  it('is, for any preset, the compiler and the loader', () => {
    assert.ok(matching(`${folder}/read-spec.js`, /^src\/compiler\/planner/).length);
    for (const name of Object.keys(PRESETS))
      assert.deepEqual(matching(`${folder}/${name}.js`, /compiler|asset-store/), [], name);
  });

  it('is, until an effect loads, the engine', () => {
    const engine = /^src\/(runtime\/kernels|compiler)\//;
    assert.ok(matching(`${folder}/engine.js`, engine).length);
    assert.deepEqual(matching('dist/neutrino-elements.js', engine), []);
  });

  it('is, for play(), the tags and Lit', () => {
    const tags = /^elements\/|@lit/;
    assert.ok(matching('dist/neutrino-effect.js', tags).length);
    assert.deepEqual([...matching('dist/play.js', tags), ...matching(`${folder}/play.js`, tags)], []);
  });
});

describe('a classic script', () => {
  for (const [name, most] of Object.entries(SCRIPTS))
    it(`${name} is at most ${most} bytes`, () => assert.ok(sizeOf(readFileSync(`dist/${name}`)) <= most));
});
