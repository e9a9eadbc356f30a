// The build writes this module, and one beside it for each preset: see scripts/build/presets.mjs.
import type { Plan } from '../plan/plan.js';
import type { Extras } from '../runtime/sim/extras.js';
import type { PresetName } from './index.js';

/** A preset's module imports all the code that its plan needs beyond the engine, so one request brings all of it. */
export interface PlannedPreset {
  plan: Plan;
  extras: Partial<Extras>;
  /** Surroundings in which it plays another plan, so that no other page pays for that. The first that fits is taken. */
  variants?: [name: string, load: () => Promise<PlannedPreset>][];
}

export const PLANNED: Record<PresetName, () => Promise<PlannedPreset>>;

/** Those that `play()` asks for before its runtime has come. */
export const HEAD_STARTS: typeof PLANNED;
