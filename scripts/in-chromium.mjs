import { startDevServer } from '@web/dev-server';
import puppeteer from 'puppeteer-core';
import { findChromium } from './find-browser.mjs';

/** Opens a page with the library and this markup, and hands its tab to `use`. */
export async function inChromium(markup, use) {
  const body = `<!doctype html><script type="module" src="/dist/neutrino-elements.js"></script><body>${markup}`;
  function servePage(context, next) {
    // An isolated page gets a finer clock.
    context.set({ 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' });
    return context.path === '/' ? Object.assign(context, { type: 'html', body }) : next();
  }
  const server = await startDevServer({
    readCliArgs: false,
    readFileConfig: false,
    logStartMessage: false,
    config: { hostname: '127.0.0.1', middleware: [servePage], injectWebSocket: false },
  });
  const browser = await puppeteer.launch(await findChromium());
  try {
    const tab = await browser.newPage();
    await tab.goto(`http://127.0.0.1:${server.config.port}/`);
    return await use(tab);
  } finally {
    await browser.close();
    await server.stop();
  }
}
