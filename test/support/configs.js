// Configs of other libraries, for tests.
import { mock } from 'node:test';
import { compileEffect } from '../../dist/core.js';

/** A legacy Pixi config with all its keys. */
export const PIXI_LEGACY = {
  alpha: { start: 0.9, end: 0.1 },
  scale: { start: 0.5, end: 2, minimumScaleMultiplier: 0.5 },
  color: { start: '#ffe080', end: 'c02000' },
  speed: { start: 200, end: 50, minimumSpeedMultiplier: 0.8 },
  acceleration: { x: 0, y: 0 },
  maxSpeed: 0,
  startRotation: { min: 250, max: 290 },
  noRotation: false,
  rotationSpeed: { min: -30, max: 30 },
  rotationAcceleration: 10,
  lifetime: { min: 0.4, max: 0.9 },
  blendMode: 'add',
  ease: [{ s: 0, cp: 0.6, e: 1 }],
  extraData: { path: 'sin(x / 8) * 6' },
  frequency: 0.02,
  emitterLifetime: -1,
  maxParticles: 200,
  particlesPerWave: 2,
  spawnChance: 0.9,
  pos: { x: 3, y: 4 },
  addAtBack: true,
  spawnType: 'ring',
  spawnCircle: { x: 1, y: 2, r: 12, minR: 6 },
  spawnRect: { x: -5, y: -5, w: 10, h: 20 },
  spawnPolygon: [
    { x: 0, y: 0 },
    { x: 20, y: 5 },
    { x: 30, y: -9 },
  ],
  particleSpacing: 30,
  angleStart: 10,
};

const list = (...values) => ({ list: values.map((value, i) => ({ value, time: (i / (values.length - 1)) ** 2 })) });

export const pixiWith = (behaviours, more) => ({
  lifetime: { min: 1, max: 1 },
  frequency: 0.11,
  behaviors: Object.entries(behaviours).map(([type, config]) => ({ type, config })),
  ...more,
});

export const PIXI_BEHAVIOURS = pixiWith({
  alpha: { alpha: { ...list(0, 1, 0.5), isStepped: true } },
  color: { color: { ...list('ff0000', '00ff00', '0x0000ff'), ease: [{ s: 0, cp: 0.2, e: 1 }] } },
  scale: { scale: list(1, 2, 0.5), minMult: 0.5 },
  moveAcceleration: { accel: { x: 5, y: 300 }, minStart: 50, maxStart: 90, maxSpeed: 200, rotate: true },
  rotation: { minStart: 0, maxStart: 90, minSpeed: 0, maxSpeed: 20, accel: 5 },
  spawnBurst: { start: 5, spacing: 40, distance: 10 },
  spawnShape: {
    type: 'polygonalChain',
    data: [
      [
        { x: 0, y: 0 },
        { x: 9, y: 9 },
      ],
      [
        { x: 20, y: 0 },
        { x: 20, y: 30 },
      ],
    ],
  },
  blendMode: { blendMode: 'screen' },
  animatedRandom: {
    anims: [
      { framerate: 10, loop: true, textures: ['a.png', { texture: 'b.png', count: 2 }] },
      { framerate: -1, textures: ['c.png', 'a.png'] },
    ],
  },
});

/** A config of particles.js with all its keys. */
export const PARTICLES_JS = {
  particles: {
    number: { value: 60, density: { enable: true, value_area: 100 } },
    color: { value: ['#f80', '#0af'] },
    shape: {
      type: ['circle', 'edge', 'triangle', 'polygon', 'star', 'image'],
      stroke: { width: 1, color: '#fff' },
      polygon: { nb_sides: 7 },
      image: { src: 'a.svg', width: 80, height: 40 },
    },
    opacity: { value: 0.6, random: true, anim: { enable: true, speed: 1, opacity_min: 0.1, sync: false } },
    size: { value: 6, random: true, anim: { enable: true, speed: 9, size_min: 1, sync: true } },
    line_linked: { enable: true, distance: 60, color: '#abc', opacity: 0.4, width: 2 },
    move: {
      enable: true,
      speed: 3,
      direction: 'top-left',
      random: true,
      straight: false,
      out_mode: 'bounce',
      bounce: true,
      attract: { enable: true, rotateX: 600, rotateY: 1200 },
    },
  },
  interactivity: {
    detect_on: 'canvas',
    events: {
      onhover: { enable: true, mode: ['grab', 'bubble'] },
      onclick: { enable: true, mode: 'repulse' },
      resize: true,
    },
    modes: {
      grab: { distance: 90, line_linked: { opacity: 0.8 } },
      bubble: { distance: 70, size: 12, duration: 2, opacity: 8, speed: 3 },
      repulse: { distance: 100, duration: 0.4 },
      push: { particles_nb: 4 },
      remove: { particles_nb: 2 },
    },
  },
  retina_detect: true,
};

export const TS_PARTICLES = {
  fpsLimit: 120,
  particles: {
    number: { value: 900, density: { enable: true, width: 1000, height: 900 } },
    paint: { fill: { color: { value: { h: 200, s: 90, l: 60 } } }, stroke: { width: 1 } },
    shape: {
      type: ['square', 'star', 'text'],
      options: { star: { sides: 6, inset: 3 }, text: { value: ['A', 'B'], font: 'serif' } },
    },
    opacity: { value: { min: 0.2, max: 0.8 }, animation: { enable: true, speed: 2, startValue: 'min' } },
    size: { value: 5, random: { enable: true, minimumValue: 2 } },
    rotate: { value: { min: 0, max: 360 }, direction: 'random', animation: { enable: true, speed: 20 } },
    links: { enable: true, distance: 50, color: 'random', opacity: 0.5 },
    collisions: { enable: true },
    move: {
      enable: true,
      speed: { min: 1, max: 4 },
      direction: 'bottom',
      angle: { value: 40, offset: 5 },
      decay: 0.01,
      gravity: { enable: true, acceleration: 2 },
      outModes: { default: 'out', bottom: 'bounce' },
    },
  },
  interactivity: {
    events: { onHover: { enable: true, mode: 'repulse' }, onClick: { enable: true, mode: ['push', 'bubble'] } },
    modes: { push: { quantity: 3 }, repulse: { distance: 80, factor: 20 }, bubble: { size: 9, duration: 1 } },
  },
};

export const TS_EMITTERS = {
  particles: {
    number: { value: 5, limit: { value: 400, mode: 'wait' } },
    life: { count: 1, duration: { value: { min: 2, max: 3 }, sync: true } },
    size: { value: { min: 1, max: 6 }, animation: { enable: true, speed: 8, count: 3, startValue: 'min', sync: true } },
    opacity: { value: { min: 0, max: 1 }, animation: { enable: true, speed: 1, startValue: 'max', destroy: 'min' } },
    shape: { type: 'star', options: { star: { sides: { min: 4, max: 6 }, particles: { color: { value: '#fc0' } } } } },
    bounce: { vertical: { value: 0.5 } },
    move: { enable: true, drift: 1, gravity: { enable: true }, outModes: { default: 'none', bottom: 'bounce' } },
  },
  emitters: [
    { position: { x: 10, y: 90 }, direction: 'top-right', rate: { quantity: 3, delay: 0.2 }, startCount: 7 },
    {
      shape: { type: 'circle' },
      size: { width: 20, height: 20, mode: 'precise' },
      life: { count: 3, duration: 0.5, delay: 0.25, wait: true },
      particles: { move: { speed: 9 } },
    },
  ],
};

/** The result, and what was written to the console meanwhile. */
export async function withWarnings(work) {
  const warn = mock.method(console, 'warn', () => {});
  try {
    return [await work(), warn.mock.calls.map((call) => call.arguments.at(-1))];
  } finally {
    warn.mock.restore();
  }
}

/** An instance of a config. Its `run` plays whole steps. */
export async function playConfig(config, instance, options) {
  const model = await compileEffect(config, options);
  const fx = model.createInstance({ seed: 918273645, ...instance });
  model.dispose();
  function run(frames) {
    for (let frame = 0; frame < frames; frame++) fx.update(1 / 60);
    return fx;
  }
  return Object.assign(fx, { run, model });
}
