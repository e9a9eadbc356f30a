import type { EffectSpec } from '../compiler/json/normal-types.js';
import { assemble } from './effects/assemble.js';
import { bubbles } from './effects/bubbles.js';
import { cannons } from './effects/cannons.js';
import { coins } from './effects/coins.js';
import { confetti, confettiWithDepth } from './effects/confetti.js';
import { confettiRain } from './effects/confetti-rain.js';
import { dissolve } from './effects/dissolve.js';
import { dust } from './effects/dust.js';
import { emoji } from './effects/emoji.js';
import { explosion, explosionWithDepth } from './effects/explosion.js';
import { fire, fireWithDepth } from './effects/fire.js';
import { fireworks, fireworksWithDepth } from './effects/fireworks.js';
import { flow } from './effects/flow.js';
import { fountain, fountainWithDepth } from './effects/fountain.js';
import { globe } from './effects/globe.js';
import { grid } from './effects/grid.js';
import { hearts } from './effects/hearts.js';
import { logo } from './effects/logo.js';
import { network } from './effects/network.js';
import { rain, rainWithDepth } from './effects/rain.js';
import { smoke, smokeWithDepth } from './effects/smoke.js';
import { snow } from './effects/snow.js';
import { sparkles, sparklesWithDepth } from './effects/sparkles.js';
import { sparks } from './effects/sparks.js';
import { starfield } from './effects/starfield.js';
import { stars } from './effects/stars.js';
import { trail } from './effects/trail.js';
import { asDeepAsWide } from './shared/depth.js';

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
  globe,
  stars,
  grid,
  flow,
  sparks,
} satisfies Record<string, EffectSpec>;

export type PresetName = keyof typeof PRESETS;

/** What some of them play for a camera that may look from any side. */
export const WITH_DEPTH: Partial<Record<PresetName, EffectSpec>> = {
  confetti: confettiWithDepth,
  fireworks: fireworksWithDepth,
  fire: fireWithDepth,
  smoke: smokeWithDepth,
  snow: asDeepAsWide(snow),
  rain: rainWithDepth,
  sparkles: sparklesWithDepth,
  fountain: fountainWithDepth,
  explosion: explosionWithDepth,
  'confetti-rain': asDeepAsWide(confettiRain),
  dust: asDeepAsWide(dust),
};
