// What every effect needs once it has its plan, as one lazy part.
import type { PlannedPreset } from '../../presets/planned.js';
import { createModel, type EffectModel } from '../../runtime/sim/model.js';
import type { Frame } from '../../textures/texture.js';
import { SharedLoads } from '../store/shared-loads.js';
import { drawings } from '../textures/drawn-textures.js';

export { memoryInUse } from '../../runtime/kernels/heap.js';
export { createModel, drawings };

export const presets = new SharedLoads<PlannedPreset, EffectModel>(
  ({ plan, extras }) => createModel(plan, extras),
  (model) => model.dispose(),
);

/** For a model whose textures are all drawn, as a preset's are. */
export const drawnTexturesOf = ({ textures }: EffectModel, signal: AbortSignal): Promise<Frame[]> =>
  Promise.all(textures.map((name) => drawings.hold(name, signal)));
