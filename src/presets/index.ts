import type { Effect } from '../compiler/ir/effect.js';
import { buildEffect } from '../compiler/json/build/build-effect.js';
import type { EffectSpec } from '../compiler/json/normal-types.js';
import { missingChunk, NeutrinoError } from '../support/errors.js';
import { findPresetFile, PRESET_FILES } from './files.js';

export async function presetNamed(name: string): Promise<EffectSpec> {
  const load = findPresetFile(name);
  if (load) return (await load().catch(missingChunk('presets'))).preset;
  const names = Object.keys(PRESET_FILES).join(', ');
  const wrong = name === Object(name) ? 'a preset is given by its name' : `there is no preset "${String(name)}"`;
  throw new NeutrinoError('bad-argument', `${wrong}; there are ${names}`);
}

/** Presets have their colours in hex, so they need no validation, and their pages no JSON reader. */
export const buildPreset = async (name: string): Promise<Effect> => buildEffect(await presetNamed(name));
