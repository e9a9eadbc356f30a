import { HostInput, type Effect, type Emitter, type RenderStyle } from '../../compiler/ir/effect.js';
import { missingChunk, NeutrinoError } from '../../support/errors.js';
import { Arena } from '../kernels/heap.js';
import type { Engine, EngineName } from '../kernels/kernel.js';
import type { Look } from './batch.js';
import { compileEmitters, type CompiledEmitter } from './compiled-emitter.js';
import type { CompiledEffect } from './compiled-effect.js';
import { EffectInstance, type InstanceOptions } from './instance.js';
import type { NoiseSupply } from '../extras/noise.js';
import { describeLists, describeProperties } from './properties.js';
import type { ListInfo, PropertyInfo } from './property-info.js';
import { checkStepCount } from './stepping/duration.js';
import { inDrawOrder, withDescendants } from '../../plan/tree.js';

/** What an effect can make use of, if its host supplies it. */
export interface Needs {
  pointer: boolean;
  target: boolean;
  source: boolean;
  /** For a ribbon behind the effect. */
  waypoints: boolean;
}

const looksOf = ({ drawings, lineLooks: { links, ribbon } }: CompiledEmitter): Look[] =>
  [links ?? [], ribbon ?? [], ...drawings.map(({ looks }) => looks)].flat();

const needsParts = ({ links, ribbon, collision, cohesion, source, children }: Emitter): boolean =>
  Boolean(links ?? ribbon ?? collision ?? cohesion ?? source) || children.some(({ emitter }) => needsParts(emitter));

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
  /** The look of each visible emitter, in the order of `batches`. */
  readonly looks: readonly Look[];
  /** The names of all emitters, sub-emitters included. */
  readonly emitters: readonly string[];
  readonly properties: readonly PropertyInfo[];
  /** The properties that hold colours, text or textures. */
  readonly lists: readonly ListInfo[];
  /** Whether any top-level emitter has no limit of time or shots, or any particle lives for ever. */
  readonly isEndless: boolean;
  readonly needs: Readonly<Needs>;
  /** Seconds per fixed step. With 0, each update is one step. */
  readonly step: number;
  /** Where it came from, if `compileEffect` was told. */
  readonly url?: string;
  /** Set if it is another library's file. */
  readonly imported: Effect['imported'];
  #compiled?: CompiledEffect;

  private constructor(
    readonly engine: EngineName,
    compiled: CompiledEffect,
  ) {
    const kinds = withDescendants(compiled.roots);
    this.textures = compiled.effect.textures;
    this.texturesAre = compiled.effect.texturesAre;
    this.drawnTextures = [...new Set(kinds.flatMap((kind) => looksOf(kind).map(({ texture }) => texture)))];
    this.looks = inDrawOrder(compiled.roots, ({ link }) => link!.layer).flatMap(looksOf);
    this.styles = compiled.effect.styles;
    this.emitters = [...new Set(kinds.map((kind) => kind.emitter.name))];
    this.properties = describeProperties(kinds);
    this.lists = describeLists(kinds);
    this.isEndless =
      compiled.effect.emitters.some(
        ({ generator }) => generator.shotLimit === Infinity && generator.timeLimit === Infinity,
      ) || kinds.some(({ emitter }) => emitter.livesForever);
    this.needs = {
      pointer: compiled.hostInputs.some(
        (input) => (input >= HostInput.PointerX && input <= HostInput.PointerIsDown) || input >= HostInput.ClickX,
      ),
      target: kinds.some(({ emitter }) => emitter.arrives),
      source: kinds.some(({ emitter }) => emitter.source),
      waypoints: kinds.some(({ timing }) => timing.kind === 'path'),
    };
    this.step = compiled.effect.step;
    this.url = compiled.url;
    this.imported = compiled.effect.imported;
    this.#compiled = compiled;
  }

  static async compile(effect: Effect, engine: Engine, getNoise: NoiseSupply, url?: string): Promise<EffectModel> {
    checkStepCount(effect.presimulation.length, effect.presimulation.step);
    const arena = new Arena(engine.heap);
    const compiled: CompiledEffect = { effect, roots: [], arena, url, hostInputs: [] };
    // Instances hold the compiled, so the kernels' data lasts as long as the model or any of them.
    arena.freeWith(compiled);
    [compiled.roots, compiled.parts] = await Promise.all([
      compileEmitters(effect, engine, arena, getNoise),
      effect.emitters.some(needsParts) ? import('../extras/optional-parts.js').catch(missingChunk('engine')) : undefined,
    ]);
    const inputs = withDescendants(compiled.roots).flatMap((kind) => kind.hostInputs);
    compiled.hostInputs = [...new Set(inputs.map(({ hostInput }) => hostInput!))];
    return new EffectModel(engine.name, compiled);
  }

  createInstance(options: InstanceOptions = {}): EffectInstance {
    if (!this.#compiled) throw new NeutrinoError('bad-argument', 'this model has been disposed', { url: this.url });
    return new EffectInstance(this.#compiled, options);
  }

  /** Frees its memory as soon as its instances are disposed too, not when all are collected. */
  dispose(): void {
    this.#compiled?.arena.release();
    this.#compiled = undefined;
  }
}
