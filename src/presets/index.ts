import { NeutrinoError } from '../errors.js';
import { buildEffect } from '../formats/spec/build-effect.js';
import type { EffectSpec } from '../formats/spec/types.js';
import { confetti, fireworks, hearts, sparkles } from './celebrations.js';
import { explosion, fire, smoke } from './flames.js';
import { rain, snow, starfield } from './skies.js';
import { bubbles, fountain } from './waters.js';

/** Their colours are in hex, so they need no validation, and a page with presets downloads no JSON reader. */
const PRESETS = {
  confetti,
  fireworks,
  fire,
  smoke,
  snow,
  rain,
  sparkles,
  bubbles,
  fountain,
  explosion,
  hearts,
  starfield,
};

export type PresetName = keyof typeof PRESETS;

export function presetNamed(name: string): EffectSpec {
  const key = String(name).trim().toLowerCase();
  if (Object.hasOwn(PRESETS, key)) return PRESETS[key as PresetName];
  throw new NeutrinoError('bad-argument', `there is no preset "${name}"; there are ${Object.keys(PRESETS).join(', ')}`);
}

export const buildPreset = (name: string): ReturnType<typeof buildEffect> => buildEffect(presetNamed(name));
