import {
  nameOf,
  sourceOf,
  type LoadedEffect,
  type ModelSource,
  type Source,
  type SourceOptions,
} from '../assets/effects/effect-source.js';
import { loadWithHeadStart } from '../assets/effects/head-start.js';
import type { OnProgress } from '../assets/store/progress.js';
import type { Draw } from '../render/sprites/draw-plan.js';
import { describe } from '../support/describe.js';
import { inFile, NeutrinoError } from '../support/errors.js';
import { emptyDraws } from './drawing/empty-draws.js';
import { Holders } from './holders.js';
import { byName, TEXTURE_SUPPORT, withHostTextures, type HostTextures, type TextureOptions } from './host-textures.js';
import { preloadLists, type PreloadedLists } from './preloaded-lists.js';

/** A preset's name, an address, a JSON effect, or an effect that is loaded or compiled already. */
export type EffectInput = string | URL | ModelSource | EffectAsset;

type AnyTextureOptions = TextureOptions<unknown, unknown>;

/** A word with no dot and no slash is no address. */
export const isPresetName = (given: unknown): boolean => typeof given === 'string' && /^\s*[\w-]+\s*$/.test(given);

function originOf(given: EffectInput): SourceOptions {
  if (isPresetName(given)) return { preset: given as string };
  if (typeof given === 'string' && given) return /^\s*\{|\n/.test(given) ? { model: given } : { src: given };
  if (typeof given === 'object' && given) return { model: given as ModelSource };
  const reason = `an effect is a preset's name, an address, a JSON effect or a model, not "${describe(given)}"`;
  throw new NeutrinoError('bad-argument', reason);
}

export function sourceFor(given: EffectInput, options: AnyTextureOptions, host: HostTextures): Source {
  if (!(given instanceof EffectAsset))
    return sourceOf(withHostTextures({ ...options, ...originOf(given) }, host), host.hasDepth)!;
  const { source } = given;
  const preset = source.origin.kind === 'preset' ? source.origin.value : undefined;
  const textures = { ...byName(given.options), ...byName(options) };
  const merged = { ...given.options, ...options, textures, preset };
  return { ...sourceOf({ ...withHostTextures(merged, host), src: '.' })!, origin: source.origin };
}

/** A loaded effect with its textures, as a host's loader gives it. Any number of effects can start from it at once. */
export class EffectAsset {
  readonly #life = new AbortController();
  readonly #holders: Holders;

  private constructor(
    readonly source: Source,
    readonly options: AnyTextureOptions,
    /** None once the asset is destroyed. */
    public loaded: LoadedEffect | undefined,
    readonly lists: PreloadedLists | undefined,
    hold: AbortController,
  ) {
    this.#holders = new Holders(() => hold.abort());
    this.holdUntil(this.signal);
  }

  static async load(
    given: EffectInput,
    options: AnyTextureOptions,
    host: HostTextures,
    onProgress: OnProgress = () => {},
  ): Promise<EffectAsset> {
    const [source, hold] = [sourceFor(given, options, host), new AbortController()];
    try {
      const request = { signal: hold.signal, onProgress, renderer: () => Promise.resolve(TEXTURE_SUPPORT) };
      const loaded = await loadWithHeadStart(source, request);
      // Its effects start at once, so they must have nothing to wait for.
      await loaded.model.whenCompiled();
      return new EffectAsset(source, options, loaded, await preloadLists(loaded.model, hold.signal), hold);
    } catch (error) {
      hold.abort();
      throw inFile(error, nameOf(source.origin));
    }
  }

  /** Aborted when the asset is destroyed. */
  get signal(): AbortSignal {
    return this.#life.signal;
  }

  /** What is on the GPU for it is kept until these are aborted. */
  get holders(): AbortSignal[] {
    return [this.signal];
  }

  /** See `emptyDraws`. */
  get emptyDraws(): Draw[] {
    const { loaded, lists } = this;
    return emptyDraws(
      loaded?.model.looks ?? [],
      (batch) => lists?.defaults.frameFor(batch, 0) ?? loaded!.textures[batch.look.texture],
    );
  }

  /** Keeps its files for an effect that plays them. */
  holdUntil(signal: AbortSignal): void {
    this.#holders.add([signal]);
  }

  /** Lets go of its files. Effects that were made from it play on. */
  destroy(): void {
    this.loaded = undefined;
    this.#life.abort();
  }
}
