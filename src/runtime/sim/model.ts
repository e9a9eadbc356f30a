import type { EmitterPlan, Plan, RenderStyle, Summary } from '../../plan/plan.js';
import { inDrawOrder } from '../../plan/tree.js';
import { inFile, NeutrinoError } from '../../support/errors.js';
import type { EffectInstance, InstanceOptions } from '../extras/instances/instance.js';
import { getEngine } from '../kernels/engines.js';
import { Arena } from '../kernels/heap.js';
import type { Engine, EngineName } from '../kernels/kernel.js';

import type { Look } from './batch.js';
import { createKinds } from './emitter-kind.js';
import type { Extras, SharedByInstances } from './extras.js';
import { looksOf } from './looks.js';
import { Simulation } from './simulation.js';

/** At least those that the plan names. */
type GivenExtras = Partial<Extras> | Promise<Partial<Extras>>;

export interface ModelOptions {
  /** By default the fastest that can run here. */
  engine?: EngineName;
  /** What errors call the effect's file. */
  url?: string;
  /** Gives the noise volume, a word per cell. It is called only for an effect that samples noise. */
  getNoise?: () => Promise<Int32Array>;
}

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
  readonly engine: EngineName;
  readonly #compiling: Promise<unknown>;
  #shared?: SharedByInstances;

  constructor(plan: Plan, extras: GivenExtras, engine: Engine, { url, getNoise }: ModelOptions) {
    const { summary, textures, texturesAre, styles, step, emitters } = plan;
    const arena = new Arena(engine.heap);
    const shared: SharedByInstances = (this.#shared = { plan, roots: [], arena, url, samplers: {}, extras: {} });
    const looks = looksOf(plan, shared.extras);
    const drawnBy = ({ readouts: { links, ribbon }, sprites }: EmitterPlan): Look[] =>
      [links, ribbon, ...sprites].flatMap((part) => looks.get(part!) ?? []);
    Object.assign(this, summary, { textures, texturesAre, styles, step, url });
    this.engine = engine.name;
    this.drawnTextures = [...new Set([...looks.values()].flat().map(({ texture }) => texture))];
    this.looks = inDrawOrder(emitters, ({ link }) => link!.layer).flatMap(drawnBy);

    // Instances hold `shared`, so the kernels' data lasts as long as the model or any of them.
    arena.freeWith(shared);
    const loading = Promise.resolve(extras).then((given) => Object.assign(shared.extras, given));
    async function compile(): Promise<void> {
      if (plan.extras.includes('loops')) await loading;
      if (plan.extras.includes('noise'))
        shared.samplers.noise = (await loading).noise!.placeNoise(engine.heap, await getNoise!());
      if (summary.needs.obstacles) shared.samplers.obstacles = (await loading).obstacles!.placeTable(arena);
      shared.roots = await createKinds(shared, looks, engine);
    }
    // The model may be disposed before it has compiled.
    arena.hold();
    this.#compiling = Promise.all([loading, compile().finally(() => arena.release())]);
    this.#compiling.catch(() => {});
  }

  /** A model tells of its textures and looks at once, so that those can load meanwhile. It plays only after this. */
  async whenCompiled(): Promise<this> {
    await this.#compiling.catch((error: unknown) => Promise.reject(inFile(error, this.url)));
    return this;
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

/** Starts to make a plan playable: see `whenCompiled`. */
export async function createModel(plan: Plan, extras: GivenExtras, options: ModelOptions = {}): Promise<EffectModel> {
  return new EffectModel(plan, extras, await getEngine(options.engine), options);
}
