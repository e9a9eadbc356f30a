// Warnings for the keys that the translation did not read.
import type { Setting } from '../setting.js';
import type { Config } from './groups.js';

/** These need no translation: they change nothing to see, or the stage does as they say by itself. */
const HARMLESS = new Set(
  `$schema name key config_demo retina_detect detectRetina fpsLimit fps_limit autoPlay clear hdr smooth motion zLayers
  pauseOnBlur pauseOnOutsideViewport resize array bounce center reduceDuplicates frequency color_rgb_line id`.split(
    /\s+/,
  ),
);
const ADVICE = new Map([
  ['background', 'give the stage a background in CSS'],
  ['fullScreen', 'give the stage its size in CSS'],
]);

/** tsParticles exports every key with its default, so a key counts only if it is switched on. */
function isActive(setting: Setting): boolean {
  const { type, keys } = setting;
  if (type === 'array') return setting.items().some(isActive);
  if (type !== 'object') return Boolean(type) && !/^(false|0|""|"none")$/.test(setting.toString());
  const deciding = [['enable', 'enabled'], ['mode'], ['type'], ['value', 'animation'], ['color', 'image']]
    .map((names) => names.filter((name) => keys.includes(name)))
    .find(({ length }) => length);
  return (deciding ?? keys).some((key) => isActive(setting.get(key)));
}

/** @param groups Those within `particles` that were read. */
export function warnOfLeftovers({ root, particles, events }: Config, ...groups: Setting[]): void {
  for (const group of [root, particles, events, ...groups])
    for (const [name, setting] of group.unasked())
      if (!HARMLESS.has(name) && isActive(setting))
        setting.warn(`is left out; ${ADVICE.get(name) ?? 'only the keys that particles.js has are played'}`);
}
