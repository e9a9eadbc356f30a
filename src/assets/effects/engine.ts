// What every effect needs once it has its plan, as one lazy part.
export { memoryInUse } from '../../runtime/kernels/heap.js';
export { createModel } from '../../runtime/sim/model.js';
export { drawings } from '../textures/drawn-textures.js';
