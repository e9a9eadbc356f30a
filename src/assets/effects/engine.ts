// What every effect needs once it has its plan, as one lazy part.
import type { PlannedPreset } from '../../presets/planned.js';
import { createModel, type EffectModel } from '../../runtime/sim/model.js';
import { SharedLoads } from '../store/shared-loads.js';

export { memoryInUse } from '../../runtime/kernels/heap.js';
export { drawings } from '../textures/drawn-textures.js';
export { createModel };

export const presets = new SharedLoads<PlannedPreset, EffectModel>(
  ({ plan, extras }) => createModel(plan, extras),
  (model) => model.dispose(),
);
