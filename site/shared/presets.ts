import type { PresetName } from '../../src/presets/index.js';

/** Where an effect stands on its stage: the attributes of that name. */
export interface Placement {
  position?: string;
  scale?: string;
  follow?: string;
  /** In the studio, these three name parts of its sample page. */
  source?: string;
  target?: string;
  obstacles?: string;
}

interface Showing extends Placement {
  /** It ends by itself, so a preview loops it. */
  ends?: true;
}

/** How each preset is shown best, in the gallery's order. */
const SHOWINGS: Record<PresetName, Showing> = {
  confetti: { position: '50% 62%', ends: true },
  fireworks: {},
  fire: { position: '50% 78%', scale: '1.3' },
  smoke: { position: '50% 94%', scale: '1.5' },
  snow: {},
  rain: {},
  sparkles: {},
  bubbles: {},
  fountain: { position: '50% 88%', scale: '1.7' },
  explosion: { ends: true },
  hearts: { position: '50% 80%', scale: '1.3' },
  starfield: {},
  network: {},
  trail: { follow: 'pointer' },
  logo: {},
  dissolve: { ends: true },
  assemble: { ends: true },
  coins: { position: '35% 60%', ends: true },
  cannons: { ends: true },
  'confetti-rain': {},
  dust: {},
  emoji: { position: '50% 70%', ends: true },
  globe: {},
  stars: {},
  grid: {},
  flow: {},
  sparks: { scale: '2', ends: true },
};

export const BACKDROPS = { dark: '#0b0d1a', light: '#ffffff' };

export const PRESET_NAMES = Object.keys(SHOWINGS) as PresetName[];

export const isPreset = (name: string): name is PresetName => Object.hasOwn(SHOWINGS, name);

export function placementOf(name: string): Placement {
  const { position, scale, follow } = (isPreset(name) && SHOWINGS[name]) || {};
  return { position, scale, follow };
}

export const attributesFor = (name: PresetName): Record<string, string | undefined> => ({
  preset: name,
  ...placementOf(name),
  loop: SHOWINGS[name].ends && '',
});
