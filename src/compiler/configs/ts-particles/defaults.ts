// Which unread values of a tsParticles config need no warning. Its exports have every key, most with its default.
import type { IsIdle } from '../particles-js/leftovers.js';
import type { Setting } from '../setting.js';

/** These change nothing to see, or the stage does as they say by itself. */
const HARMLESS =
  /(^|\.)(\$schema|name|key|id|config_demo|retina_detect|detectRetina|fpsLimit|fps_limit|fullScreen|backgroundMode|hdr|smooth|motion|zLayers|pauseOnBlur|pauseOnOutsideViewport|resize|detectsOn|detect_on|reduceDuplicates|bubble\.speed)$/;

/** By the end of a path, the defaults other than 0, false and empty. */
const DEFAULTS = Object.entries({
  autoPlay: true,
  clear: true,
  close: true,
  fill: true,
  'overlap.enable': true,
  'push.default': true,
  'background.opacity': 1,
  'stroke.opacity': 1,
  opacityRate: 1,
  sizeRate: 1,
  velocityRate: 1,
  frequency: 1,
  'horizontal.value': 1,
  'vertical.value': 1,
  'center.x': 50,
  'center.y': 50,
  'center.mode': 'percent',
  'density.width': 1920,
  'density.height': 1080,
  'density.factor': 1000,
  'absorb.speed': 2,
  maxSpeed: 50,
  'repulse.factor': 100,
  'repulse.speed': 1,
  easing: 'ease-out-quad',
  'limit.mode': 'delete',
  'animation.mode': 'auto',
  startValue: 'random',
  'rotate.direction': 'clockwise',
});

/** By a group's key, the member without which the rest do nothing. */
const SWITCHES = new Map([
  ['destroy', ['mode', 'bounds']],
  ['effect', ['type']],
  ['background', ['color', 'image', 'element', 'draw']],
]);

const isEmpty = (setting: Setting): boolean =>
  setting.type === 'object'
    ? setting.keys.every((key) => isEmpty(setting.get(key)))
    : !setting.items().length || /^"(none|transparent|)"$/.test(setting.toString());

export const isIdle: IsIdle = (path, setting) => {
  if (HARMLESS.test(path)) return true;
  const name = path.split('.').at(-1)!;
  if (setting.type === 'object') {
    // Overlapping is on by default, so it is switching it off that counts.
    if (name === 'overlap') return false;
    return SWITCHES.get(name)?.every((key) => isEmpty(setting.get(key))) || undefined;
  }
  const usual = DEFAULTS.find(([end]) => `.${path}`.endsWith(`.${end}`));
  return usual && usual[1] === setting.node!.value;
};
