import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { before, describe, it } from 'node:test';
import { build } from 'esbuild';
import { pack, projectWith, runIn, serveBundled } from '../support/project.js';
import { assertDraws, useChromium } from '../support/visit.js';

const visit = useChromium();
const TAGS = ['neutrino-stage', 'neutrino-effect', 'gesture-zone'];
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

describe('the package', () => {
  let tarball, project;
  before(async () => (project = await projectWith((tarball = await pack()))));

  it('passes publint', () => runIn('.', 'npx', '--no', '--', 'publint', 'run', tarball, '--strict'));

  it('passes are-the-types-wrong', () => runIn('.', 'npx', '--no', '--', 'attw', tarball, '--profile', 'esm-only'));

  it('has a play() that does nothing on a server', async () => {
    const code = `import { play } from 'neutrino-elements'; console.log(await play('confetti', { at: '#buy' }), 'done')`;
    assert.equal((await runIn(project, 'node', '--input-type=module', '-e', code)).trim(), 'undefined done');
  });

  // Their game libraries are not installed here, and the manual says which of those a server can import.
  const entries = Object.entries(readJson('package.json').exports)
    .filter(([name, target]) => target.default && !/pixi|three|phaser/.test(name))
    .map(([name]) => `neutrino-elements${name.slice(1)}`);
  const listExports = (names) =>
    `${names.map((name, i) => `import * as entry${i} from '${name}';`).join('')}
    console.log(JSON.stringify([typeof HTMLElement, ${names.map((_, i) => `Object.keys(entry${i})`)}]));`;

  for (const conditions of ['workerd browser', 'edge-light browser', 'worker browser']) {
    it(`has entries that a server imports under the conditions ${conditions}`, async () => {
      const inNode = await runIn(project, 'node', '--input-type=module', '-e', listExports(entries));
      for (const [i, name] of entries.entries()) {
        const stdin = { contents: listExports([name]), resolveDir: project };
        const outfile = join(project, 'edge.mjs');
        await build({ stdin, outfile, bundle: true, format: 'esm', conditions: conditions.split(' ') });
        const [global, names] = JSON.parse(await runIn(project, 'node', outfile));
        const missing = JSON.parse(inNode)[i + 1].filter((each) => !names.includes(each));
        assert.deepEqual([global, missing], ['undefined', []], name);
      }
    });
  }

  it('has types for its tags, their events and its entries', async () => {
    writeFileSync(join(project, 'typed.ts'), readFileSync('test/package/typed.ts.txt'));
    const options =
      '--noEmit --strict --exactOptionalPropertyTypes --module nodenext --target es2022 --lib es2022,dom'.split(' ');
    await runIn(project, 'node', resolve('node_modules/typescript/bin/tsc'), ...options, 'typed.ts');
  });

  it('has types that stand alone: for the classes, for a scene in a worker, and for the core with no DOM', async () => {
    for (const [lib, code] of Object.entries({
      'es2022,dom': `import { GestureZone } from 'neutrino-elements/classes'; new GestureZone().addEventListener('swipe', (event) => event.detail.direction);`,
      'es2022,webworker': `import { Scene } from 'neutrino-elements/scene'; void Scene.create(new OffscreenCanvas(1, 1)).then((scene) => scene.addEventListener('error', (event) => event.error.code));`,
      es2022: `export * from 'neutrino-elements/core';`,
    })) {
      writeFileSync(join(project, 'alone.ts'), code);
      const options = `--noEmit --strict --module nodenext --lib ${lib}`.split(' ');
      await runIn(project, 'node', resolve('node_modules/typescript/bin/tsc'), ...options, 'alone.ts');
    }
  });

  it('carries the licence of each package that the bundles hold', () => {
    const licences = readFileSync(
      join(project, 'node_modules/neutrino-elements/dist/THIRD-PARTY-LICENSES.txt'),
      'utf8',
    );
    const { sources } = readJson('dist/neutrino-elements.iife.js.map');
    const names = new Set(sources.flatMap((path) => /node_modules\/((@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []));
    assert.ok(names.has('acorn') && sources.includes('../elements/neutrino-stage.ts'));
    for (const name of [...names, 'Basis Universal']) assert.match(licences, new RegExp(`^${name}.*\n=+\n\n.`, 'm'));
  });

  /** Opens a page that runs this code, bundled with tree shaking. */
  async function runBundled(t, contents, markup = '') {
    const site = await serveBundled(project, contents, markup);
    t.after(site.close);
    const { tab, complaints } = await visit(t, site.origin);
    assert.deepEqual(complaints, []);
    return tab;
  }

  for (const [entry, tags] of Object.entries({
    '': TAGS,
    '/neutrino-stage': ['neutrino-stage'],
    '/neutrino-effect': ['neutrino-stage', 'neutrino-effect'],
    '/gesture-zone': ['gesture-zone'],
    '/gestures': ['gesture-zone'],
  })) {
    it(`registers ${tags.join(', ')} on a bare import of neutrino-elements${entry}`, async (t) => {
      const tab = await runBundled(t, `import 'neutrino-elements${entry}'`);
      assert.deepEqual(await tab.evaluate((all) => all.filter((tag) => customElements.get(tag)), TAGS), tags);
    });
  }

  it('has classes that register nothing, and work under other names', async (t) => {
    const code = `import * as classes from 'neutrino-elements/classes';
      window.registered = ${JSON.stringify(TAGS)}.filter((tag) => customElements.get(tag));
      customElements.define('neutrino-effect', classes.NeutrinoEffect);
      customElements.define('my-stage', classes.NeutrinoStage);`;
    const markup =
      '<div><my-stage><neutrino-effect preset="confetti" trigger="party"></neutrino-effect></my-stage></div>';
    const tab = await runBundled(t, code, markup);
    assert.deepEqual(await tab.evaluate('registered'), []);
    await tab.$eval('my-stage', async (stage) => {
      await Object.assign(stage, { paused: true }).ready;
      stage.parentNode.dispatchEvent(new Event('party'));
    });
    await assertDraws(tab, 'my-stage');
  });

  it('plays where a Content-Security-Policy allows no Trusted Types policy', async (t) => {
    const policy = `<meta http-equiv="Content-Security-Policy" content="require-trusted-types-for 'script'; trusted-types 'none'">`;
    const markup = `${policy}<neutrino-stage><neutrino-effect preset="fire"></neutrino-effect></neutrino-stage>`;
    await assertDraws(await runBundled(t, `import 'neutrino-elements'`, markup));
  });

  it("keeps the loader's own types through tree shaking", async (t) => {
    const tab = await runBundled(t, `import { loader } from 'neutrino-elements/assets'; window.loader = loader;`);
    assert.deepEqual(await tab.evaluate(`['json', 'atlas'].map((type) => loader.hasType(type))`), [true, true]);
  });
});

describe('the data for editors', () => {
  const elements = readJson('dist/custom-elements.json').modules.flatMap(({ declarations = [] }) => declarations);
  const { tags } = readJson('dist/vscode.html-custom-data.json');
  const names = (list) => list.map(({ name }) => name).sort();

  it('describes each attribute that an element observes, and each public member', async () => {
    const classes = await import('neutrino-elements/classes');
    assert.deepEqual(
      elements.map(({ tagName }) => tagName),
      TAGS,
    );
    for (const [i, { name, attributes, members, events }] of elements.entries()) {
      const { observedAttributes, prototype } = classes[name];
      assert.deepEqual(names(attributes), observedAttributes.toSorted());
      assert.deepEqual(names(tags[i].attributes), observedAttributes.toSorted());
      const own = Object.getOwnPropertyNames(prototype).filter((key) => !(key in Object.getPrototypeOf(prototype)));
      assert.deepEqual(
        own.filter((key) => !names(members).includes(key) && !key.endsWith('Callback')),
        [],
      );
      for (const item of [...attributes, ...members, ...events]) assert.ok(item.description, item.name);
    }
  });

  it('offers the presets by name', async () => {
    const { PRESETS } = await import('../../dist/lib/src/presets/index.js');
    const { values } = tags[1].attributes.find(({ name }) => name === 'preset');
    assert.deepEqual(names(values), Object.keys(PRESETS).sort());
    assert.deepEqual(names(tags[1].attributes.filter((each) => each.values)), ['preset']);
  });
});
