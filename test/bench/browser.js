// Real frames in Chromium. It rasterises in software here, so this counts only the script's side.
import { inChromium, scriptTag } from '../../scripts/static-site.mjs';
import { FOUNTAIN, fountainSpec } from './fountain-spec.js';
import { median, row, table } from './measure.js';

const FRAMES = 40;

/** Runs in the page. */
async function measure(model, count, isScaled, frames) {
  const { prototype } = WebGL2RenderingContext;
  const { bufferData, bufferSubData } = prototype;
  let upload = { time: 0, bytes: 0 };
  const timed = (method) =>
    function (...args) {
      const start = performance.now();
      method.apply(this, args);
      upload.time += performance.now() - start;
      upload.bytes += 4 * (args[4] ?? 0);
    };
  Object.assign(prototype, { bufferData: timed(bufferData), bufferSubData: timed(bufferSubData) });
  const stage = document.body.appendChild(document.createElement('neutrino-stage'));
  for (let i = 0; i < count; i++)
    stage.append(
      Object.assign(document.createElement('neutrino-effect'), {
        model,
        position: [3 * i, 150],
        scale: isScaled ? 1 + i / count : 1,
      }),
    );
  await Object.assign(stage, { paused: true }).ready;
  for (let i = 0; i < (count > 1 ? 150 : 3); i++) stage.advance(count > 1 ? 1 / 60 : 0.8);
  const samples = [];
  for (let frame = 0; frame < frames; frame++) {
    await new Promise(requestAnimationFrame);
    // Waits for the last frame's pixels, so that their time does not show up in this one's calls.
    const gl = stage.shadowRoot.querySelector('canvas').getContext('webgl2');
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    upload = { time: 0, bytes: 0 };
    stage.advance(1 / 60);
    samples.push({ ...stage.stats, ...upload });
  }
  stage.remove();
  Object.assign(prototype, { bufferData, bufferSubData });
  return samples;
}

export function run() {
  return inChromium(scriptTag(), async (tab) => {
    table(
      `Frames in ${await tab.browser().version()}: medians of ${FRAMES}`,
      'stage',
      'particles',
      'script, ms',
      'of which upload, ms',
      'kB uploaded',
      'draw calls',
    );
    for (const [name, particles, count, isScaled = false] of [
      ['one fountain', 10_000, 1],
      ['one fountain', 100_000, 1],
      ['100 fountains', 100, 100],
      ['100 fountains, each at its own scale', 100, 100, true],
    ]) {
      const samples = await tab.evaluate(measure, fountainSpec(particles / FOUNTAIN.life), count, isScaled, FRAMES);
      const of = (key) => median(samples.map((sample) => sample[key]));
      row(
        name,
        of('particles'),
        of('frameTime').toFixed(2),
        of('time').toFixed(2),
        Math.round(of('bytes') / 1000),
        of('drawCalls'),
      );
    }
  });
}
