// What a visitor downloads of the library: each file that Chromium asks for, by `gzip -9`.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { writeCompiled } from '../dist/lib/src/formats/compiled/write-compiled.js';
import { readExport } from '../dist/lib/src/formats/neutrino/read-export.js';
import { inChromium, scriptTag } from './static-site.mjs';

const EXPORT = 'demo/effects/fountain.js';
const FILES = { '/fountain.compiled.json': writeCompiled(readExport(readFileSync(EXPORT, 'utf8'))) };

const onStage = (attributes) =>
  `${scriptTag()}<neutrino-stage><neutrino-effect ${attributes}></neutrino-effect></neutrino-stage>`;

/** Each page's markup, and the most bytes that the tests allow it. */
export const PAGES = {
  'gestures alone': [`${scriptTag('gesture-zone')}<gesture-zone></gesture-zone>`, 9_000],
  'one preset': [onStage('preset="confetti"'), 64_000],
  'one compiled export': [onStage('src="fountain.compiled.json" texture-base="demo/textures"'), 60_000],
  'one JSON effect': [onStage('src="demo/effects/stress.json"'), 84_000],
  'one export': [onStage(`src="${EXPORT}"`), 90_000],
};

/** The gzipped bytes of each file in dist/ that a page has asked for once it plays, by path. */
export function downloadsOf(markup) {
  async function measure(tab, { sent }) {
    await tab.evaluate(() => document.querySelector('neutrino-effect')?.ready);
    await tab.waitForNetworkIdle({ idleTime: 300 });
    const ours = [...sent].filter(([path]) => path.startsWith('/dist/'));
    return new Map(ours.map(([path, body]) => [path, gzipSync(body, { level: 9 }).length]));
  }
  return inChromium(markup, measure, FILES);
}

export const totalOf = (downloads) => [...downloads.values()].reduce((sum, bytes) => sum + bytes, 0);
