// The build writes this module, and one beside it for each preset: see scripts/build/presets.mjs.
import type { EffectModel } from '../runtime/sim/model.js';
import type { PresetName } from './index.js';

/** A preset's module holds its plan, and imports all the code that the plan needs. So one request brings all of it. */
export interface PlannedPreset {
  createPreset(this: void): Promise<EffectModel>;
}

export const PLANNED: Record<PresetName, () => Promise<PlannedPreset>>;
