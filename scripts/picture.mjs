// Writes the README's picture of the presets.
import { startDevServer } from '@web/dev-server';
import puppeteer from 'puppeteer-core';
import { attributesOf, PRESETS } from '../demo/presets.js';
import { findChromium } from './find-browser.mjs';

const [WIDTH, HEIGHT, COLUMNS] = [280, 200, 4];
/** Seconds at which an effect is shown, where 0.8 is not its best moment. */
const MOMENTS = { explosion: 0.33, fireworks: 1.15 };

const tiles = Object.keys(PRESETS).map(
  (name) => `<neutrino-stage paused data-seconds="${MOMENTS[name] ?? 0.8}">
    <neutrino-effect ${attributesOf(name)} seed="918273645"></neutrino-effect>${name}
  </neutrino-stage>`,
);
const page = `<!doctype html><script type="module" src="/dist/neutrino-elements.js"></script>
  <style>
    body { display: grid; grid-template-columns: repeat(${COLUMNS}, 1fr); margin: 0; background: #0c0f1c }
    neutrino-stage { box-sizing: border-box; width: ${WIDTH}px; height: ${HEIGHT}px; padding: 6px 10px; outline: 1px solid #272d47; color: #a9aec6; font: 14px sans-serif }
  </style>${tiles.join('')}`;

const servePage = (context, next) =>
  context.path === '/' ? Object.assign(context, { type: 'html', body: page }) : next();
const server = await startDevServer({
  readCliArgs: false,
  readFileConfig: false,
  logStartMessage: false,
  config: { hostname: '127.0.0.1', middleware: [servePage], injectWebSocket: false },
});
const browser = await puppeteer.launch(await findChromium());
try {
  const tab = await browser.newPage();
  await tab.setViewport({ width: WIDTH * COLUMNS, height: HEIGHT * Math.ceil(tiles.length / COLUMNS) });
  await tab.goto(`http://127.0.0.1:${server.config.port}/`);
  await tab.$$eval('neutrino-stage', async (stages) => {
    await Promise.all(stages.map((stage) => stage.firstElementChild.ready));
    for (const stage of stages) stage.advance(Number(stage.dataset.seconds));
  });
  await tab.screenshot({ path: 'docs/presets.png' });
} finally {
  await browser.close();
  await server.stop();
}
