// Writes the manual's picture of the presets.
import { readFileSync } from 'node:fs';
import { transform } from 'esbuild';
import { inChromium, scriptTag } from './static-site.mjs';

const { code } = await transform(readFileSync('site/shared/presets.ts'), { loader: 'ts' });
const { attributesFor, PRESET_NAMES } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
const attributesOf = (name) =>
  Object.entries(attributesFor(name))
    .flatMap(([key, value]) => (value === undefined ? [] : `${key}="${value}"`))
    .join(' ');

const [WIDTH, HEIGHT, COLUMNS] = [200, 170, 7];
/** Seconds at which an effect is shown, where 0.8 is not its best moment. */
const MOMENTS = { explosion: 0.3, fireworks: 1.15, emoji: 0.5, dissolve: 0.9, coins: 0.75, sparks: 0.1 };
/** For presets that do not shrink with their stage. */
const SMALLER = { network: 'scale="0.4"', emoji: 'prop-size="24" prop-text="🎉🥳✨"', coins: 'prop-size="20"' };

const tiles = PRESET_NAMES.map(
  (name) => `<neutrino-stage paused data-seconds="${MOMENTS[name] ?? 0.8}">
    <neutrino-effect ${attributesOf(name)} ${SMALLER[name] ?? ''} seed="918273645"></neutrino-effect>${name}
  </neutrino-stage>`,
);
const page = `
  <style>
    body { display: grid; grid-template-columns: repeat(${COLUMNS}, 1fr); margin: 0; background: #0c0f1c }
    neutrino-stage { box-sizing: border-box; width: ${WIDTH}px; height: ${HEIGHT}px; padding: 6px 10px; outline: 1px solid #272d47; color: #a9aec6; font: 14px sans-serif }
  </style>${tiles.join('')}`;

await inChromium(scriptTag() + page, async (tab) => {
  await tab.setViewport({ width: WIDTH * COLUMNS, height: HEIGHT * Math.ceil(tiles.length / COLUMNS) });
  await tab.$$eval('neutrino-stage', async (stages) => {
    await Promise.all(stages.map((stage) => stage.firstElementChild.ready));
    for (const stage of stages) {
      const effect = stage.firstElementChild;
      if (!effect.follow) stage.advance(Number(stage.dataset.seconds));
      // In place of a pointer.
      for (let step = 0; effect.follow && step < 30; step++) {
        effect.position = [10 + 6 * step, 95 + 40 * Math.sin(step / 4)];
        stage.advance(1 / 60);
      }
    }
  });
  await tab.screenshot({ path: 'docs/presets.png' });
});
