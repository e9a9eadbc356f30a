import { NeutrinoError } from '../support/errors.js';
import type { PresetName } from './index.js';

type ByPreset = Record<PresetName, unknown>;

/** The preset that a name stands for, if any. Case and spaces around it do not matter. */
export function findPreset(given: unknown, presets: ByPreset): PresetName | undefined {
  const name = typeof given === 'string' ? given.trim().toLowerCase() : '';
  return Object.hasOwn(presets, name) ? (name as PresetName) : undefined;
}

/** As `findPreset`, but it throws an error that lists them all. */
export function presetNamed(given: unknown, presets: ByPreset): PresetName {
  const name = findPreset(given, presets);
  if (name) return name;
  const wrong = given === Object(given) ? 'a preset is given by its name' : `there is no preset "${String(given)}"`;
  throw new NeutrinoError('bad-argument', `${wrong}; there are ${Object.keys(presets).join(', ')}`);
}
