import type { EffectSource } from '../../compiler/source.js';
import type { EffectModel } from '../../runtime/sim/model.js';
import { isObject, toJson } from '../../support/arguments.js';
import { describe } from '../../support/describe.js';
import { tidy } from '../../support/quantities.js';
import { sharedByBundles } from '../../support/shared-by-bundles.js';
import type { GpuFamily } from '../../textures/gpu-families.js';
import type { Frame, Texture } from '../../textures/texture.js';
import type { CrossOrigin } from '../store/cross-origin.js';
import type { OnProgress } from '../store/progress.js';
import type { TextureOptions, TextureSources } from '../textures/effect-textures.js';

/** Whatever `compileEffect` takes or returns. */
export type ModelSource = EffectSource | EffectModel | Promise<EffectModel>;

/** Which effect to play. Equal values of one kind are the same effect. An `object` is a JSON effect, as text. */
export type Origin =
  { kind: 'src' | 'preset' | 'script' | 'object'; value: string } | { kind: 'model'; value: ModelSource };

/** An effect, and where its textures are. */
export interface Source {
  origin: Origin;
  textureBase?: string;
  formats?: string;
  atlas?: TextureOptions['atlas'];
  textures: TextureSources;
  crossOrigin?: CrossOrigin;
  /** Which of `obstacles`, `source` and `depth` it has. A preset may have a variant for each. */
  surroundings?: string;
}

/** The properties that say what to play. */
export interface SourceOptions {
  /** Whatever `compileEffect` takes or returns. */
  model?: ModelSource | null | undefined;
  /** The address of a JSON effect, an export or a compiled export. */
  src?: string | URL | null | undefined;
  /** The name of a built-in effect. */
  preset?: string | null | undefined;
  textureBase?: string | URL | null | undefined;
  textureFormats?: string | readonly string[] | null | undefined;
  atlas?: TextureOptions['atlas'] | null | undefined;
  textures?: TextureSources | readonly TextureSources[string][] | string | null | undefined;
  /** With `use-credentials`, the requests for all its files carry cookies to other origins too. */
  crossOrigin?: string | null | undefined;
}

/** The textures that a renderer can draw. */
export interface TextureSupport {
  /** The compressed formats that it takes as they are. */
  readonly families: readonly GpuFamily[];
  accepts(texture: Texture): boolean;
}

export interface LoadRequest {
  /** What addresses are relative to, by default the page or the worker. */
  base?: string;
  /** Lets go of the files. */
  signal: AbortSignal;
  onProgress: OnProgress;
  renderer(): Promise<TextureSupport | undefined> | undefined;
}

export interface LoadedEffect {
  model: EffectModel;
  /** By texture index. Those that no emitter draws are left out. */
  textures: Frame[];
}

/** Goes by shape, because a model may come from another of the library's bundles. */
export const isModel = (value: unknown): value is EffectModel => 'simulate' in Object(value);

/** The effect's name in an error. */
export function nameOf({ kind, value }: Origin): string | undefined {
  return kind === 'src' ? value : kind === 'script' ? 'the inline <script>' : undefined;
}

/**
 * @param hasDepth Whether it may be seen from any side.
 * @param inlineScript Gives the text of a JSON effect, for when the options name none.
 */
export function sourceOf(
  options: SourceOptions,
  hasDepth?: boolean,
  inlineScript?: () => string | undefined,
): Source | undefined {
  const origin = originOf(options, inlineScript);
  // The textures are copied, so that a change in place shows when the object is bound again.
  return (
    origin && {
      origin,
      textureBase: options.textureBase == null ? undefined : describe(options.textureBase),
      formats: options.textureFormats == null ? undefined : describe(options.textureFormats),
      atlas: options.atlas || undefined,
      textures: texturesOf(options.textures),
      crossOrigin: /^use-credentials$/i.test(describe(options.crossOrigin)) ? 'use-credentials' : undefined,
      surroundings: surroundingsIn(options, hasDepth),
    }
  );
}

export const surroundingsIn = (options: object, hasDepth?: boolean): string =>
  ['obstacles', 'source'].filter((name) => Reflect.get(options, name)).join() + (hasDepth ? ' depth' : '');

/** A list goes by index, and so does text with addresses in it. */
export function texturesOf(given: SourceOptions['textures']): TextureSources {
  const list = typeof given === 'string' ? given.match(/data:\S+|[^\s,]+/g) : given instanceof URL ? [given] : given;
  return { ...(list as TextureSources) };
}

function originOf({ model, src, preset }: SourceOptions, inlineScript?: () => string | undefined): Origin | undefined {
  if (model instanceof URL) return { kind: 'src', value: model.href };
  if (model) return asText(model) ?? { kind: 'model', value: model };
  // A bundler turns an imported JSON file into an object.
  if (isObject(src)) return originOf({ model: src as ModelSource });
  if (src) return { kind: 'src', value: describe(src) };
  if (preset) return { kind: 'preset', value: tidy(describe(preset)) };
  const text = inlineScript?.();
  return text ? { kind: 'script', value: text } : undefined;
}

/** Frameworks make an object literal anew at every render, and that should not restart the effect. */
function asText(model: ModelSource): Origin | undefined {
  try {
    return isObject(model) && !isModel(model) ? { kind: 'object', value: toJson(model) } : undefined;
  } catch {
    // Compiling it says what is wrong.
    return undefined;
  }
}

export const isSameEffect = (a?: Source, b?: Source): boolean =>
  a?.origin.kind === b?.origin.kind && a?.origin.value === b?.origin.value;

export function hasSameTextures(a?: Source, b?: Source): boolean {
  const [first, second] = [a?.textures ?? {}, b?.textures ?? {}];
  const comparable = (value: unknown): unknown => (value instanceof URL ? value.href : value);
  const isSameEntry = (key: string): boolean => comparable(first[key]) === comparable(second[key]);
  const isSameOption = (name: keyof Source): boolean => comparable(a?.[name]) === comparable(b?.[name]);
  return (
    (a?.origin.kind !== 'preset' || isSameOption('surroundings')) &&
    (['textureBase', 'formats', 'atlas', 'crossOrigin'] as const).every(isSameOption) &&
    Object.keys({ ...first, ...second }).every(isSameEntry)
  );
}

export const hasOwnTextures = ({ atlas, textures }: Source): boolean =>
  Boolean(atlas) || Object.keys(textures).length > 0;

type NoiseOffer = EventTarget & { noiseSrc?: string | URL | null };

/** The stages and scenes in use. The first with a `noiseSrc` supplies the noise for all. */
export const noiseOffers = /* @__PURE__ */ sharedByBundles('noise offers', () => new Set<NoiseOffer>());
