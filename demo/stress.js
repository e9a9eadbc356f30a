import { describeFrame } from './stats.js';

const READOUT_INTERVAL = 500;

const [stage, effect, slider, wanted, paused, stats] = 'neutrino-stage neutrino-effect #count output #paused #stats'
  .split(' ')
  .map((selector) => document.querySelector(selector));

/** The slider is logarithmic. */
function resize() {
  const count = Number((10 ** slider.valueAsNumber).toPrecision(2));
  wanted.value = slider.ariaValueText = count.toLocaleString();
  effect.properties = { count };
}

let last = { time: performance.now(), frames: 0 };

function showStats() {
  if (!effect.engine) return;
  const now = { time: performance.now(), frames: stage.stats.frames };
  const rate = (1000 * (now.frames - last.frames)) / (now.time - last.time);
  stats.textContent = `${Math.round(rate)} frames a second · ${describeFrame(stage, effect)}`;
  last = now;
}

slider.addEventListener('input', resize);
paused.addEventListener('change', () => (stage.paused = paused.checked));
setInterval(showStats, READOUT_INTERVAL);
resize();
