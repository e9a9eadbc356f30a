import type { Effect, RenderStyle } from '../effect/effect.js';
import { NeutrinoError } from '../errors.js';
import { Arena } from '../kernel/heap.js';
import type { Engine, EngineName } from '../kernel/kernel.js';
import { compileEmitters } from './compiled-emitter.js';
import { EffectInstance, type Blueprint, type InstanceOptions } from './instance.js';
import type { NoiseSupply } from './noise.js';
import { describeProperties, type PropertyInfo } from './properties.js';
import { checkStepCount } from './timeline.js';
import { withDescendants } from './tree.js';

/** A compiled effect. Any number of instances share its code. */
export class EffectModel {
  /** Image paths, as the file gives them. */
  readonly textures: readonly string[];
  /** An export has file paths, and a JSON effect URLs. */
  readonly texturesAre: Effect['texturesAre'];
  /** The indices of those that an emitter draws with. */
  readonly drawnTextures: readonly number[];
  /** What the style indices of `quads` and `batches` stand for. */
  readonly styles: readonly RenderStyle[];
  /** The names of all emitters, sub-emitters included. */
  readonly emitters: readonly string[];
  readonly properties: readonly PropertyInfo[];
  /** Seconds per fixed step. With 0, each update is one step. */
  readonly step: number;
  /** Where it came from, if `compileEffect` was told. */
  readonly url?: string;
  #blueprint?: Blueprint;

  private constructor(
    readonly engine: EngineName,
    blueprint: Blueprint,
  ) {
    const kinds = withDescendants(blueprint.roots);
    this.textures = blueprint.effect.textures;
    this.texturesAre = blueprint.effect.texturesAre;
    this.drawnTextures = [...new Set(kinds.flatMap((kind) => kind.drawing?.look.texture ?? []))];
    this.styles = blueprint.effect.styles;
    this.emitters = [...new Set(kinds.map((kind) => kind.emitter.name))];
    this.properties = describeProperties(kinds);
    this.step = blueprint.effect.step;
    this.url = blueprint.url;
    this.#blueprint = blueprint;
  }

  static async compile(effect: Effect, engine: Engine, getNoise: NoiseSupply, url?: string): Promise<EffectModel> {
    checkStepCount(effect.presimulation.length, effect.presimulation.step);
    const arena = new Arena(engine.heap);
    const blueprint: Blueprint = { effect, roots: [], arena, url };
    // Instances hold the blueprint, so the kernels' data lasts as long as the model or any of them.
    arena.freeWith(blueprint);
    blueprint.roots = await compileEmitters(effect, engine, arena, getNoise);
    return new EffectModel(engine.name, blueprint);
  }

  createInstance(options: InstanceOptions = {}): EffectInstance {
    if (!this.#blueprint) throw new NeutrinoError('bad-argument', 'this model has been disposed', { url: this.url });
    return new EffectInstance(this.#blueprint, options);
  }

  /** Frees its memory as soon as its instances are disposed too, not when all are collected. */
  dispose(): void {
    this.#blueprint?.arena.release();
    this.#blueprint = undefined;
  }
}
