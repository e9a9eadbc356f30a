// Each adapter as its users get it: the packed package and one host, in an empty folder.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { before, describe, it } from 'node:test';
import { serveFolder } from '../../scripts/static-site.mjs';
import { pack, projectWith, runIn, serveBundled } from '../support/project.js';
import { untilCanvasShows, useChromium } from '../support/visit.js';

const visit = useChromium();
const { devDependencies: tested } = JSON.parse(readFileSync('package.json', 'utf8'));
const asTested = (...names) => names.map((name) => `${name}@${tested[name]}`);

/** The versions that the other tests use, and the oldest that `peerDependencies` allows. */
const PROJECTS = [
  ['pixi', asTested('pixi.js')],
  ['pixi', ['pixi.js@8.13.0']],
  ['three', asTested('three', '@types/three')],
  ['three', ['three@0.180.0', '@types/three@0.180.0']],
  ['phaser', asTested('phaser')],
  ['phaser', ['phaser@3.90.0']],
];

describe('the adapters', () => {
  let tarball;
  before(async () => (tarball = await pack()));

  it('bring no host to a user of the tags, and have none in their bundles', async () => {
    const project = await projectWith(tarball);
    for (const host of ['pixi.js', 'three', 'phaser'])
      assert.ok(!existsSync(join(project, 'node_modules', host)), host);
    const maps = readdirSync('dist', { recursive: true }).filter((name) => /^(chunks.)?[^/\\]+\.map$/.test(name));
    assert.ok(maps.includes('pixi.js.map'));
    for (const name of maps)
      assert.doesNotMatch(
        JSON.parse(readFileSync(`dist/${name}`, 'utf8')).sources.join(),
        /node_modules\/(pixi|three|phaser)/,
      );
  });

  for (const [host, packages] of PROJECTS) {
    it(`have types that fit ${packages[0]}, and the manual's example draws with it`, async (t) => {
      const project = await projectWith(tarball, ...packages);
      writeFileSync(join(project, 'typed.ts'), readFileSync(`test/package/adapters/${host}.ts.txt`));
      // The hosts' own declarations do not all pass, so only what is used of them is checked.
      const options = '--noEmit --strict --skipLibCheck --module preserve --target es2022 --lib es2022,dom'.split(' ');
      await runIn(project, 'node', resolve('node_modules/typescript/bin/tsc'), ...options, 'typed.ts');

      for (const page of host === 'three' ? [host, 'recipes/campfire'] : [host]) {
        const [, contents] = /```js\r?\n([^]*?)```/.exec(readFileSync(`docs/${page}.md`, 'utf8'));
        const site = await serveBundled(project, contents, '<body>');
        t.after(site.close);
        const { tab, complaints } = await visit(t, site.origin);
        await tab.waitForSelector('canvas');
        await untilCanvasShows(tab);
        assert.deepEqual(
          complaints.filter((message) => !message.includes('AudioContext')),
          [],
        );
        await tab.goto('about:blank');
      }
    });
  }

  /** Where to click, as shares of the canvas: on a rock, along the crates, and anywhere. */
  const AIMS = { pixi: () => [0.775, 0.49], three: (i) => [0.05 + ((i * 0.37) % 0.9), 0.62], phaser: () => [0.5, 0.5] };
  for (const [host, aim] of Object.entries(AIMS)) {
    it(`have a game for ${host} in which one can score`, async (t) => {
      const site = await serveFolder('.');
      t.after(site.close);
      const { tab, complaints } = await visit(t, `${site.origin}/demo/games/${host}.html`);
      const { x, y, width, height } = await (await tab.waitForSelector('canvas')).boundingBox();
      for (let i = 0; (await tab.$eval('#score', ({ value }) => value)) === '0'; i++) {
        assert.ok(i < 2000, 'the score stays at 0');
        await tab.mouse.click(x + width * aim(i)[0], y + height * aim(i)[1]);
        await tab.evaluate(() => new Promise(requestAnimationFrame));
      }
      assert.deepEqual(complaints, []);
    });
  }
});
