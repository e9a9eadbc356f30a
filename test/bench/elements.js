// What real elements cost: copies, morphs, obstacles and seeking.
import { compileEffect, loadPreset } from '../../dist/core.js';
import { inChromium, scriptTag } from '../../scripts/static-site.mjs';
import { VIEW } from '../support/play.js';
import { median, race, ratio, row, shown, table } from './measure.js';

const CARD = `<article style="width: 320px; margin: 40px; padding: 16px; border-radius: 16px; font: 16px sans-serif; color: white;
  background: linear-gradient(135deg, #4f46e5, #be185d); box-shadow: 0 4px 16px #0006">
  <img src="/demo/textures/sparks.png" width="48" height="48"><h2>Order <output>1042</output></h2>
  <p>Two <b>scarves</b> and a <a href="#">hat</a>, sent today.</p><input value="Leave at the door"> <button>Delete</button></article>`;
const HEADLINE = '<h1 style="font: bold 96px sans-serif">Count <output>0</output></h1>';
const FALLING = {
  rate: 50_000,
  life: 2,
  shape: { type: 'stage', edge: 'top' },
  direction: 180,
  speed: [50, 200],
  gravity: 200,
  drag: 0.2,
  size: 4,
  overLife: { alpha: [1, 0] },
};
const FIFTY = Array.from({ length: 50 }, (_, i) => [30 + 125 * (i % 10), 100 + 120 * Math.floor(i / 10), 80, 50, 12]);

/** These three run in the page, and give milliseconds. */
async function firstFrames() {
  const { play, preload } = await import('/dist/neutrino-elements.js');
  const source = document.querySelector('article');
  await preload('dissolve', { source });
  const times = [];
  while (times.length < 9) {
    const [start, stop] = [performance.now(), new AbortController()];
    await new Promise((onload) => play('dissolve', { source, onload, signal: stop.signal }));
    // The stage has asked for its frame first.
    await new Promise(requestAnimationFrame);
    times.push(performance.now() - start);
    stop.abort();
    await new Promise((resume) => setTimeout(resume, 300));
  }
  return times;
}

async function playWhileChanging(changes) {
  for (let frame = 0; frame < 180; frame++) {
    if (changes) document.querySelector('output').textContent = frame;
    else document.querySelector('neutrino-stage').advance(0);
    await new Promise(requestAnimationFrame);
  }
}

async function seekTimes(preset, properties, seconds) {
  const { Scene } = await import('/dist/scene.js');
  const scene = await Scene.create(new OffscreenCanvas(1280, 720));
  const effect = await scene.add({ preset, properties, seed: 1 });
  const frames = 60 * seconds;
  const perFrame = (work) => {
    const start = performance.now();
    for (let frame = 1; frame <= frames; frame++) work(frame);
    return (performance.now() - start) / frames;
  };
  return Array.from({ length: 5 }, () => {
    effect.restart();
    effect.seek(0);
    // One seek over all the way is nearly nothing but its steps.
    const step = perFrame((frame) => frame === 1 && effect.seek(seconds));
    effect.restart();
    effect.seek(0);
    return [
      step,
      perFrame((frame) => effect.seek(frame / 60)),
      perFrame((frame) => effect.seek((frames - frame) / 60)),
    ];
  });
}

async function framesOf(spec, obstacles) {
  const fx = (await compileEffect(spec)).createInstance({ stage: [0, 0, 1280, 720], seed: 1 });
  const view = { ...VIEW, interpolate: true };
  fx.setObstacles(obstacles);
  fx.update(3);
  return () => (fx.update(1 / 60), fx.batches(view), fx.particleCount);
}

async function timeObstacles() {
  table('50 obstacles, in ns per particle and frame', 'effect', 'without', 'with', 'ratio');
  const presetAt = async (name, intensity) => {
    const spec = await loadPreset(name);
    return [name, { ...spec, properties: { ...spec.properties, intensity } }];
  };
  const plain = (obstacles) => ({ version: 1, emitters: [{ ...FALLING, obstacles }] });
  const effects = [
    ...[
      ['drops that bounce', plain(true)],
      ['drops that die', plain({ kills: true })],
      ['drops that stick', plain({ stick: 1 })],
    ],
    ...(await Promise.all([presetAt('snow', 20), presetAt('rain', 20), presetAt('confetti-rain', 100)])),
  ];
  for (const [name, spec] of effects) {
    const without = { ...spec, emitters: spec.emitters.map((emitter) => ({ ...emitter, obstacles: false })) };
    const [free, among] = await race([await framesOf(without, []), await framesOf(spec, FIFTY)]);
    row(name, shown(free), shown(among), ratio(among, free));
  }
}

export async function run() {
  await timeObstacles();
  table('From play() to the first frame of a card, once loaded, in ms', 'pixel ratio', 'median', 'most');
  for (const deviceScaleFactor of [1, 2])
    await inChromium(CARD, async (tab) => {
      await tab.setViewport({ width: 800, height: 600, deviceScaleFactor });
      const times = await tab.evaluate(firstFrames);
      row(deviceScaleFactor, median(times).toFixed(0), Math.max(...times).toFixed(0));
    });

  table(
    'A logo whose source changes in every frame, in ms per frame',
    'source',
    'script',
    'main thread',
    'script if only redrawn',
    'main thread',
  );
  const logo =
    '<neutrino-stage overlay><neutrino-effect preset="logo" source="article, h1"></neutrino-effect></neutrino-stage>';
  for (const [name, html] of Object.entries({ headline: HEADLINE, card: CARD }))
    await inChromium(scriptTag() + html + logo, async (tab) => {
      await tab.$eval('neutrino-stage', (stage) => stage.ready);
      const costs = [];
      for (const changes of [false, true]) {
        const before = await tab.metrics();
        await tab.evaluate(playWhileChanging, changes);
        const after = await tab.metrics();
        const perFrame = (name) => ((1000 * (after[name] - before[name])) / 180).toFixed(1);
        costs.unshift(perFrame('ScriptDuration'), perFrame('TaskDuration'));
      }
      row(name, ...costs);
    });

  table('seek() by one frame, in steps', 'effect', 'µs a step', 'forward', 'back');
  await inChromium('', async (tab) => {
    for (const given of [
      ['dissolve', {}, 2],
      ['fireworks', {}, 10],
      ['snow', { intensity: 10 }, 60],
      ['confetti', {}, 2],
    ]) {
      const rounds = await tab.evaluate(seekTimes, ...given);
      const [step, forward, back] = [0, 1, 2].map((i) => median(rounds.map((times) => times[i])));
      row(
        `${given[0]}, over ${given[2]} s`,
        (1000 * step).toFixed(0),
        (forward / step).toFixed(1),
        (back / step).toFixed(1),
      );
    }
  });
}
