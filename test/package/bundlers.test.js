import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, it } from 'node:test';
import { sizeOf } from '../../scripts/download-sizes.mjs';
import { installExample, lookAt, serve, skip } from '../support/examples.js';
import { runIn } from '../support/project.js';
import { crunch, dds, dxt, enlarged, ktx2, rgbaOf, uastc, zstdStored } from '../support/texture-files.js';
import { untilOverlayShows, useChromium } from '../support/visit.js';

const visit = useChromium();
const SAMPLES = '../shared/textures/';

/** A text from each lazy part that survives minifying, since the bundlers name chunks as they like. */
const PARTS = {
  json: 'this key is given twice',
  export: 'Unterminated template',
  canvas2d: 'source-over',
  dds: 'its DDS header has the wrong length',
  crunch: 'a segment of a Crunch file',
  ktx2: 'a level unpacks to too few bytes',
  zstd: 'invalid zstd data',
  basis: 'the Basis transcoder refuses it',
};

const GREEN = enlarged(['g'], 8);
const SIZE = { width: 8, height: 8 };
const DDS = dds({ code: 'DXT5', ...SIZE, levels: [dxt(5, GREEN)] });
const ZSTD = ktx2({ vulkan: 37, scheme: 2, pack: zstdStored, ...SIZE, levels: [rgbaOf(GREEN)] });

const inline = (emitter) =>
  `<neutrino-effect><script type="application/json">${JSON.stringify({
    version: 1,
    emitters: [{ burst: 1, life: 1000, speed: 0, size: 60, ...emitter }],
  })}</script></neutrino-effect>`;
const SPRITE = inline({ texture: { url: 'texture' } });
const PRESET = '<neutrino-effect preset="fire"></neutrino-effect>';
const EXPORT = '<neutrino-effect src="fountain.js" prop-colour="blue"></neutrino-effect>';

const CASES = {
  'a preset': { effect: PRESET, colour: 'red', parts: [] },
  'inline JSON': { effect: inline({ color: 'lime' }), colour: 'green', parts: ['json'] },
  'an export': { effect: EXPORT, colour: 'blue', parts: ['export'] },
  'Canvas 2D': { effect: PRESET, renderer: 'canvas2d', colour: 'red', parts: ['canvas2d'] },
  DDS: { texture: DDS, colour: 'green', parts: ['json', 'dds'] },
  'DDS in software': { texture: DDS, renderer: 'canvas2d', colour: 'green', parts: ['json', 'canvas2d', 'dds'] },
  Crunch: { texture: crunch(), colour: /red|blue/, parts: ['json', 'crunch'] },
  'KTX2 with Zstandard': { texture: ZSTD, colour: 'green', parts: ['json', 'ktx2', 'zstd'] },
  'KTX2 with UASTC': { texture: uastc(GREEN), colour: 'green', parts: ['json', 'ktx2', 'basis'] },
  'a sample of KTX2 with ETC1S': {
    sample: 'BASISU_ETC1S.ktx2',
    colour: /red|green|blue/,
    parts: ['json', 'ktx2', 'basis'],
  },
  'a sample of Basis': { sample: 'alpha_simple.basis', colour: /red|green|blue/, parts: ['json', 'basis'] },
};

// `ownBytes` is what each adds to any app that has an `import()`.
// An example lends each its install. The app is in a folder below, where no configuration is found.
const BUNDLERS = {
  Vite: { example: 'svelte', command: ['vite', 'build'], ownBytes: 1000 },
  webpack: { example: 'lit', command: ['webpack', '--mode', 'production'], ownBytes: 1400 },
};

for (const [bundler, { example, command, ownBytes }] of Object.entries(BUNDLERS)) {
  describe(`built by ${bundler} with no configuration`, () => {
    let built, head;
    async function build(code) {
      const folder = await installExample(example);
      const app = join(folder, 'app');
      mkdirSync(join(app, 'src'), { recursive: true });
      writeFileSync(join(app, 'src/index.js'), code);
      writeFileSync(join(app, 'index.html'), '<script type="module" src="/src/index.js"></script>');
      await runIn(app, 'node', join(folder, 'node_modules/.bin', command[0]), ...command.slice(1));
      const files = join(app, 'dist');
      return [
        files,
        bundler === 'Vite' ? readFileSync(join(files, 'index.html')) : '<script defer src="main.js"></script>',
      ];
    }
    before(async () => skip || ([built, head] = await build(`import 'neutrino-elements';`)));

    it('loads at most 3 kB of ours for play() until it is called', { skip }, async (t) => {
      const [files, tags] = await build(
        `import { play } from 'neutrino-elements/play'; onclick = () => play('snow', { duration: 99 });`,
      );
      const savesData = `<script>Object.defineProperty(navigator, 'connection', { value: { saveData: true } })</script>`;
      const site = await serve(t, files, {
        pages: { '/index.html': `<!doctype html>${savesData}${tags}<body style="background: black">` },
      });
      const { tab, complaints } = await visit(t, site.origin);
      await tab.waitForNetworkIdle({ idleTime: 200 });
      const bytes = [...site.sent].reduce((sum, [path, body]) => sum + (path.endsWith('.js') ? sizeOf(body) : 0), 0);
      assert.ok(bytes > 0 && bytes <= 3000 + ownBytes, `it loads ${bytes} bytes`);
      await tab.mouse.click(9, 9);
      await untilOverlayShows(tab);
      assert.deepEqual(complaints, []);
    });

    for (const [what, { effect = SPRITE, renderer = 'webgl2', texture, sample, colour, parts }] of Object.entries(
      CASES,
    )) {
      const isMissing = sample && !existsSync(SAMPLES) && 'the samples are not here';
      it(
        `draws ${what}, and fetches only ${parts.join(', ') || 'the engine'}`,
        { skip: skip || isMissing },
        async (t) => {
          const pages = {
            '/index.html': `<!doctype html>${head}<body style="background: black">
            <neutrino-stage renderer="${renderer}" paused>${effect}</neutrino-stage>`,
            '/fountain.js': readFileSync('demo/effects/fountain.js'),
            '/sparks.png': readFileSync('demo/textures/sparks.png'),
            '/texture': sample ? readFileSync(SAMPLES + sample) : texture,
          };
          const site = await serve(t, built, { pages });
          const { tab, complaints } = await visit(t, site.origin);
          const stage = await tab.waitForSelector('neutrino-stage:defined');
          assert.match((await lookAt(stage)).colour, new RegExp(colour));
          assert.equal(await stage.evaluate(({ activeRenderer }) => activeRenderer), renderer);
          assert.equal(await tab.$eval('neutrino-effect', ({ engine }) => engine), 'simd');
          assert.deepEqual(complaints, []);

          const fetched = [...site.sent.values()].join();
          assert.deepEqual(
            Object.keys(PARTS).filter((part) => fetched.includes(PARTS[part])),
            parts,
          );
        },
      );
    }
  });
}
