// What stands between a page and its first particle: round trips, and the library's files gzipped at the usual level.
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { writeCompiled } from '../dist/lib/src/compiler/compiled/write-compiled.js';
import { readExport } from '../dist/lib/src/compiler/export/read-at-once.js';
import { exportSource } from '../test/support/export-source.js';
import { inChromium, scriptTag } from './static-site.mjs';

const EXPORT = readFileSync('demo/effects/fountain.js', 'utf8');
// As the editor lays a project out.
const FILES = {
  '/export_js/fountain.js': EXPORT,
  '/export_js/plain.js': exportSource({ rate: 10 }, { textures: ['sparks.png'] }),
  '/export_js/fountain.compiled.json': writeCompiled(readExport(EXPORT)),
  '/textures/sparks.png': readFileSync('demo/textures/sparks.png'),
};
const PLAY = `<script type="module">import { play } from '/dist/play.js';
  window.shown = new Promise((onload) => play('confetti', { onload }));</script>`;
const INLINE = `<script type="application/json">${readFileSync('demo/effects/stress.json')}</script>`;

const SAVES_DATA = `<script>Object.defineProperty(navigator, 'connection', { value: { saveData: true } })</script>`;

const onStage = (attributes, inside = '', entry = 'neutrino-effect') =>
  `${scriptTag(entry)}<neutrino-stage><neutrino-effect ${attributes}>${inside}</neutrino-effect></neutrino-stage>`;

/** Each page's markup, and the most bytes and round trips that the tests allow it. They only go down. */
export const PAGES = {
  'gestures alone': [`${scriptTag('gesture-zone')}<gesture-zone></gesture-zone>`, 19_500, 1],
  'gestures that move things': [`${scriptTag('gesture-zone')}<gesture-zone moves><p></p></gesture-zone>`, 30_500, 2],
  'play(), before any call': [`<script type="module" src="/dist/play.js"></script>${SAVES_DATA}`, 3_000, 1],
  'play() of a preset': [PLAY, 50_000, 2],
  'one preset': [onStage('preset="confetti"'), 65_000, 2],
  'one preset and all three tags': [onStage('preset="confetti"', '', 'neutrino-elements'), 80_000, 2],
  'one compiled export': [onStage('src="export_js/fountain.compiled.json"'), 81_000, 3],
  'one inline JSON effect': [onStage('', INLINE), 100_000, 2],
  'one JSON effect': [onStage('src="demo/effects/stress.json"'), 110_000, 2],
  'one export': [onStage('src="export_js/plain.js"'), 120_000, 3],
  'one export with noise and sub-emitters': [onStage('src="export_js/fountain.js"'), 123_500, 3],
};

export const SCRIPTS = { 'particles.js': 100_000, 'neutrino-elements.iife.js': 290_000 };

export const sizeOf = (body) => gzipSync(body).length;

/** Milliseconds by which each answer is late, so that all that is asked for together is seen to overlap. */
const LATENCY = 500;

/** The longest chain of requests in which each began only after the one before had ended. Runs in the page. */
function countTrips() {
  const files = performance.getEntriesByType('resource').filter(({ name }) => !name.endsWith('/favicon.ico'));
  const tripOf = (file) => 1 + Math.max(0, ...files.filter((other) => other.responseEnd <= file.startTime).map(tripOf));
  return Math.max(...files.map(tripOf));
}

/** The round trips after the HTML, and the gzipped bytes of each file in dist/ by path, once a page plays. */
export function loadOf(markup) {
  async function measure(tab, { sent }) {
    await tab.evaluate(() => window.shown ?? document.querySelector('neutrino-effect')?.ready);
    await tab.waitForNetworkIdle({ idleTime: 300 });
    const ours = [...sent].filter(([path]) => path.startsWith('/dist/'));
    const downloads = new Map(ours.map(([path, body]) => [path, sizeOf(body)]));
    return { trips: await tab.evaluate(countTrips), downloads };
  }
  return inChromium(markup, measure, FILES, () => setTimeout(LATENCY));
}

export const totalOf = (downloads) => [...downloads.values()].reduce((sum, bytes) => sum + bytes, 0);
