import assert from 'node:assert/strict';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { serveFolder } from '../../scripts/static-site.mjs';
import { emptyFolder } from '../support/project.js';
import { assertDraws, useChromium } from '../support/visit.js';

const visit = useChromium();

const INLINE = { version: 1, emitters: [{ burst: 30, speed: 60, size: 30, texture: { text: 'é' }, color: 'crimson' }] };
const STAGES = `
  <neutrino-stage id="preset"><neutrino-effect preset="fire"></neutrino-effect></neutrino-stage>
  <neutrino-stage id="inline" renderer="canvas2d" paused>
    <neutrino-effect><script type="application/json">${JSON.stringify(INLINE)}</script></neutrino-effect>
  </neutrino-stage>`;

async function assertAllDraw(t, address) {
  const { tab, complaints } = await visit(t, address);
  for (const id of await tab.$$eval('neutrino-stage', (stages) => stages.map(({ id }) => id)))
    await assertDraws(tab, `#${id}`);
  assert.deepEqual(await tab.$$eval('neutrino-effect', (all) => [...new Set(all.map(({ engine }) => engine))]), [
    'simd',
  ]);
  assert.deepEqual(complaints, []);
  return tab;
}

describe('the module', () => {
  const pageWith = (script) => `<script type="module" src="${script}"></script>${STAGES}
    <neutrino-stage id="export" style="background: black"><neutrino-effect src="/demo/effects/fountain.js" texture-base="/demo/textures"></neutrino-effect></neutrino-stage>`;

  it('works from any path', async (t) => {
    const folder = emptyFolder();
    cpSync('dist', join(folder, 'static/v 2/é'), { recursive: true, filter: (path) => !/lib$|\.map$/.test(path) });
    for (const part of ['effects', 'textures']) cpSync(`demo/${part}`, join(folder, 'demo', part), { recursive: true });
    const pages = { '/a/b/index.html': pageWith('../../static/v 2/é/neutrino-elements.js') };
    const site = await serveFolder(folder, { pages });
    t.after(site.close);
    await assertAllDraw(t, `${site.origin}/a/b/`);
  });

  it('works from another origin', async (t) => {
    const cdn = await serveFolder('dist', { headers: { 'access-control-allow-origin': '*' } });
    const site = await serveFolder('.', { pages: { '/index.html': pageWith(`${cdn.origin}/neutrino-elements.js`) } });
    t.after(() => [cdn, site].forEach(({ close }) => close()));
    await assertAllDraw(t, site.origin);
    assert.ok([...cdn.sent.keys()].some((path) => path.startsWith('/chunks/')));
  });
});

describe('the classic script', () => {
  it('works alone in a page from disk, whatever its encoding', async (t) => {
    const folder = emptyFolder();
    cpSync('dist/neutrino-elements.iife.js', join(folder, 'one.js'));
    const page = `<!doctype html><meta charset="windows-1252"><script src="one.js"></script>${STAGES}`;
    writeFileSync(join(folder, 'page.html'), page, 'latin1');
    const tab = await assertAllDraw(t, pathToFileURL(join(folder, 'page.html')).href);
    assert.equal(await tab.evaluate('NeutrinoElements.loadPreset("snow").then(({ version }) => version)'), 1);
  });
});
