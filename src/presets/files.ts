import type { EffectSpec } from '../compiler/json/normal-types.js';

type PresetFile = () => Promise<{ preset: EffectSpec }>;

/** A page downloads only those that it plays. */
export const PRESET_FILES = {
  confetti: () => import('./effects/confetti.js'),
  fireworks: () => import('./effects/fireworks.js'),
  fire: () => import('./effects/fire.js'),
  smoke: () => import('./effects/smoke.js'),
  snow: () => import('./effects/snow.js'),
  rain: () => import('./effects/rain.js'),
  sparkles: () => import('./effects/sparkles.js'),
  bubbles: () => import('./effects/bubbles.js'),
  fountain: () => import('./effects/fountain.js'),
  explosion: () => import('./effects/explosion.js'),
  hearts: () => import('./effects/hearts.js'),
  starfield: () => import('./effects/starfield.js'),
  network: () => import('./effects/network.js'),
  trail: () => import('./effects/trail.js'),
  logo: () => import('./effects/logo.js'),
  dissolve: () => import('./effects/dissolve.js'),
  coins: () => import('./effects/coins.js'),
  cannons: () => import('./effects/cannons.js'),
  'confetti-rain': () => import('./effects/confetti-rain.js'),
  dust: () => import('./effects/dust.js'),
  emoji: () => import('./effects/emoji.js'),
} satisfies Record<string, PresetFile>;

/** Those that have links, ribbons or a source, whose code can then be asked for along with them. */
export const USES_OPTIONAL_PARTS = /network|trail|logo|dissolve/i;

export type PresetName = keyof typeof PRESET_FILES;

export function findPresetFile(name: string): PresetFile | undefined {
  const key = String(name).trim().toLowerCase();
  return Object.hasOwn(PRESET_FILES, key) ? PRESET_FILES[key as PresetName] : undefined;
}
