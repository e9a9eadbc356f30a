import type { PresetName } from '../../src/presets/index.js';

/** Where an effect stands on its stage: the attributes of that name. */
export interface Placement {
  position?: string;
  scale?: string;
  follow?: string;
}

interface Showing extends Placement {
  /** It ends by itself, so a preview loops it. */
  ends?: true;
}

/** How each preset is shown best. One that is not listed is shown as it is. */
const SHOWINGS: Partial<Record<PresetName, Showing>> = {
  confetti: { position: '50% 62%', ends: true },
  fire: { position: '50% 78%', scale: '1.3' },
  smoke: { position: '50% 94%', scale: '1.5' },
  fountain: { position: '50% 88%', scale: '1.7' },
  explosion: { ends: true },
  hearts: { position: '50% 80%', scale: '1.3' },
  trail: { follow: 'pointer' },
  dissolve: { ends: true },
  coins: { position: '35% 60%', ends: true },
  cannons: { ends: true },
  emoji: { position: '50% 70%', ends: true },
};

export const BACKDROPS = { dark: '#0b0d1a', light: '#ffffff' };

export const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];

export const isPreset = (name: string): name is PresetName => Object.hasOwn(PRESETS, name);

export function placementOf(name: string): Placement {
  const { position, scale, follow } = (isPreset(name) && SHOWINGS[name]) || {};
  return { position, scale, follow };
}

export const attributesFor = (name: PresetName): Record<string, string | undefined> => ({
  preset: name,
  ...placementOf(name),
  loop: SHOWINGS[name]?.ends && '',
});
