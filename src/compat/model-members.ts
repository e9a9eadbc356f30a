import type { EffectModel } from '../runtime/sim/model.js';

/** What an instance, and the program that made it, read of a model. */
export interface ModelMembers {
  readonly compiled: EffectModel;
  readonly textures: string[];
  readonly materials: number[];
  readonly renderStyles: { materialIndex: number; textureIndices: number[] }[];
  /** The most quads at once. */
  readonly Xe: number;
  readonly angleSign: number;
}
