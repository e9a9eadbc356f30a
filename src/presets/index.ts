import type { EffectSpec } from '../compiler/json/normal-types.js';
import { assemble } from './effects/assemble.js';
import { bubbles } from './effects/bubbles.js';
import { cannons } from './effects/cannons.js';
import { coins } from './effects/coins.js';
import { confetti } from './effects/confetti.js';
import { confettiRain } from './effects/confetti-rain.js';
import { dissolve } from './effects/dissolve.js';
import { dust } from './effects/dust.js';
import { emoji } from './effects/emoji.js';
import { explosion } from './effects/explosion.js';
import { fire } from './effects/fire.js';
import { fireworks } from './effects/fireworks.js';
import { fountain } from './effects/fountain.js';
import { hearts } from './effects/hearts.js';
import { logo } from './effects/logo.js';
import { network } from './effects/network.js';
import { rain } from './effects/rain.js';
import { smoke } from './effects/smoke.js';
import { snow } from './effects/snow.js';
import { sparkles } from './effects/sparkles.js';
import { starfield } from './effects/starfield.js';
import { trail } from './effects/trail.js';

/** The built-in effects, as JSON effects. The build plans each of them, so a page that only plays one does not load this. */
export const PRESETS = {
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
  network,
  trail,
  logo,
  dissolve,
  assemble,
  coins,
  cannons,
  'confetti-rain': confettiRain,
  dust,
  emoji,
} satisfies Record<string, EffectSpec>;

export type PresetName = keyof typeof PRESETS;
