import type { Plan, RenderStyle, Summary } from '../../plan/plan.js';
import { inDrawOrder, withDescendants } from '../../plan/tree.js';
import { NeutrinoError } from '../../support/errors.js';
import type { EffectInstance, InstanceOptions } from '../extras/instances/instance.js';
import { getEngine } from '../kernels/engines.js';
import { Arena } from '../kernels/heap.js';
import type { EngineName } from '../kernels/kernel.js';
import type { Look } from './batch.js';
import { createKinds, type EmitterKind } from './emitter-kind.js';
import type { Extras } from './extras.js';
import type { SharedByInstances } from './pools/pool-set.js';
import { Simulation } from './simulation.js';

export interface ModelOptions {
  /** By default the fastest that can run here. */
  engine?: EngineName;
  /** What errors call the effect's file. */
  url?: string;
  /** Gives the noise volume, a word per cell. It is called only for an effect that samples noise. */
  getNoise?: () => Promise<Int32Array>;
}

const looksOf = ({ drawings, readouts: { links, ribbon } }: EmitterKind): Look[] =>
  [links?.look ?? [], ribbon?.look ?? [], ...drawings.map(({ looks }) => looks)].flat();

/** A compiled effect. Any number of instances share its code. */
export class EffectModel implements Summary {
  declare readonly emitters: Summary['emitters'];
  declare readonly properties: Summary['properties'];
  declare readonly lists: Summary['lists'];
  declare readonly isEndless: Summary['isEndless'];
  declare readonly needs: Summary['needs'];
  /** Image paths, as the file gives them. */
  declare readonly textures: readonly string[];
  /** An export has file paths, and a JSON effect URLs. */
  declare readonly texturesAre: Plan['texturesAre'];
  /** What the style indices of `quads` and `batches` stand for. */
  declare readonly styles: readonly RenderStyle[];
  /** Seconds per fixed step. With 0, each update is one step. */
  declare readonly step: number;
  /** Where it came from, if `compileEffect` was told. */
  declare readonly url?: string;
  /** The indices of the textures that an emitter draws with. */
  readonly drawnTextures: readonly number[];
  /** The look of each visible emitter, in the order of `batches`. */
  readonly looks: readonly Look[];
  /**
   * Set for another library's file, whose images are relative to the page. If that names no image, `withTextures` makes
   * the same effect with some.
   */
  imported?: { withTextures?(names: string[]): Promise<EffectModel> };
  /** `withInstances` adds it to each model that users get hold of. */
  declare createInstance: (options?: InstanceOptions) => EffectInstance;
  #shared?: SharedByInstances;

  constructor(
    readonly engine: EngineName,
    shared: SharedByInstances,
  ) {
    const {
      plan: { summary, textures, texturesAre, styles, step },
      roots,
      url,
    } = shared;
    Object.assign(this, summary, { textures, texturesAre, styles, step, url });
    this.drawnTextures = [
      ...new Set(
        withDescendants(roots)
          .flatMap(looksOf)
          .map(({ texture }) => texture),
      ),
    ];
    this.looks = inDrawOrder(roots, ({ plan }) => plan.link!.layer).flatMap(looksOf);
    this.#shared = shared;
  }

  /** What a simulation is made from. It throws once the model is disposed. */
  get shared(): SharedByInstances {
    if (this.#shared) return this.#shared;
    throw new NeutrinoError('bad-argument', 'this model has been disposed', { url: this.url });
  }

  /** A copy of the effect for the library's own use, which waits until it is unpaused. */
  simulate(seed: number): Simulation {
    return new Simulation(this.shared, seed);
  }

  /** Frees its memory as soon as its instances are disposed too, not when all are collected. */
  dispose(): void {
    this.#shared?.arena.release();
    this.#shared = undefined;
  }
}

/** Makes a plan playable. `extras` must have those that the plan names. */
export async function createModel(
  plan: Plan,
  extras: Partial<Extras>,
  { engine: name, url, getNoise }: ModelOptions = {},
): Promise<EffectModel> {
  const engine = await getEngine(name);
  const noise = plan.extras.includes('noise') ? extras.noise!.placeNoise(engine.heap, await getNoise!()) : undefined;
  const arena = new Arena(engine.heap);
  const shared: SharedByInstances = { plan, roots: [], arena, url, hostInputs: [], extras };
  // Instances hold `shared`, so the kernels' data lasts as long as the model or any of them.
  arena.freeWith(shared);
  shared.roots = await createKinds(plan, engine, arena, noise);
  const inputs = withDescendants(shared.roots).flatMap(({ hostInputs }) => hostInputs);
  shared.hostInputs = [...new Set(inputs.map(({ hostInput }) => hostInput!))];
  return new EffectModel(engine.name, shared);
}
