import type { Effect } from '../../compiler/ir/effect.js';
import { isDrawn } from '../../plan/texture-name.js';
import type { EffectSpec } from '../../compiler/json/types.js';
import type { EffectModel } from '../../runtime/sim/model.js';
import { missingChunk } from '../../support/errors.js';
import type { GpuFamily } from '../../textures/gpu-families.js';
import { wholeOf, type Frame, type Texture } from '../../textures/texture.js';
import type { Asset } from '../store/asset-type.js';
import { compileWith, readEffect, readPreset } from './compile.js';
import { isModel, type Origin, type Source } from './effect-source.js';
import { loadDrawnTextures, prefetch } from './lazy-code.js';
import { pageStoreWith } from '../store/page-store.js';
import { between, type OnProgress } from '../store/progress.js';
import { SharedLoads } from '../store/shared-loads.js';
import { sharedNoise } from './shared-noise.js';
import type { LoadedEffect } from '../loader/effect.js';
import { model as modelType, type FetchedModel } from './effect-file.js';

/** What a renderer can draw. */
export interface TextureSupport {
  /** The compressed formats that it takes as they are. */
  readonly families: readonly GpuFamily[];
  accepts(texture: Texture): boolean;
}

export interface Request {
  /** What addresses are relative to, by default the page or the worker. */
  base?: string;
  /** Lets go of the files. */
  signal: AbortSignal;
  onProgress: OnProgress;
  renderer(): Promise<TextureSupport | undefined> | undefined;
}

interface HeldModel extends Partial<FetchedModel> {
  model: EffectModel;
  /** A model that the user compiled is the user's to dispose. */
  isOurs?: boolean;
}

/** A page whose textures are all drawn never needs it. */
const loadTextureFiles = (): Promise<typeof import('../textures/texture-files.js')> =>
  import('../textures/texture-files.js').catch(missingChunk('loader'));

async function compile(effect: Promise<Effect>, onProgress: OnProgress): Promise<HeldModel> {
  return { model: await compileWith(effect, {}, () => sharedNoise(onProgress)), isOurs: true };
}

const free = ({ model, isOurs }: HeldModel): void => void (isOurs && model.dispose());

/** The effects that are no file. */
const given = new SharedLoads<Source, HeldModel>(async ({ origin, crossOrigin }, _signal, onProgress) => {
  if (origin.kind === 'preset') return compile(readPreset(origin.value), onProgress);
  const source = origin.kind === 'object' ? (JSON.parse(origin.value) as EffectSpec) : await origin.value;
  return isModel(source)
    ? { model: source, location: source.url, isOurs: false }
    : compile(readEffect(source, { crossOrigin }), onProgress);
}, free);

/** The effects that named no image, each with the names of those that it was given. */
const dressed = new WeakMap<EffectModel, SharedLoads<string[], HeldModel>>();

async function withGivenTextures(held: HeldModel, { textures }: Source, signal: AbortSignal): Promise<HeldModel> {
  const { imported, url } = held.model;
  const names = Object.keys(textures).filter((name) => textures[name]);
  if (!imported?.withTextures || !names.length) return held;
  const load = async (each: string[]): Promise<HeldModel> => ({
    model: await compileWith(imported.withTextures!(each), { url }),
    isOurs: true,
  });
  if (!dressed.has(held.model)) dressed.set(held.model, new SharedLoads(load, free));
  return { ...held, ...(await dressed.get(held.model)!.hold(names, signal, undefined, JSON.stringify(names))) };
}

const hasOwnTextures = ({ atlas, textures }: Source): boolean => Boolean(atlas) || Object.keys(textures).length > 0;

function mayHaveImageFiles({ kind, value }: Origin): boolean {
  return kind === 'src' || (kind !== 'preset' && typeof value === 'string' && /"url"|\.png/.test(value));
}

async function holdModel(source: Source, { base, signal }: Request, onProgress: OnProgress): Promise<HeldModel> {
  const {
    origin: { kind, value },
    crossOrigin,
  } = source;
  const key = typeof value === 'string' ? `${kind} ${crossOrigin} ${value}` : value;
  if (kind !== 'src') return given.hold(source, signal, onProgress, key);
  const asset = { src: value, type: 'model', getNoise: sharedNoise };
  return pageStoreWith(modelType).hold(asset, { base, crossOrigin, signal, onProgress });
}

async function holdTextures(
  { model, location }: HeldModel,
  source: Source,
  request: Request,
  onProgress: OnProgress,
): Promise<Frame[]> {
  const { base, signal } = request;
  if (!hasOwnTextures(source) && model.textures.every(isDrawn)) {
    const { drawings } = await loadDrawnTextures();
    return Promise.all(model.textures.map((name) => drawings.hold(name, signal)));
  }

  const [{ findTextures, TEXTURE_TYPES }, renderer] = await Promise.all([loadTextureFiles(), request.renderer()]);
  const store = pageStoreWith(...TEXTURE_TYPES);
  const prepare = async (texture: Texture): Promise<void> =>
    renderer?.accepts(texture) === false ? texture.decode() : undefined;
  const hold = <Result>(asset: Asset, onPart?: OnProgress): Promise<Result> =>
    store.hold(asset, { signal, onProgress: onPart, crossOrigin: source.crossOrigin });
  return findTextures(
    model,
    { ...source, base, location, prepare, gpu: renderer?.families },
    { signal, hold, onProgress, concurrency: Infinity },
  );
}

/** One image file, as plain pixels. */
export async function holdImage(src: string, base: string | undefined, signal: AbortSignal): Promise<Frame> {
  const { TEXTURE_TYPES } = await loadTextureFiles();
  const texture = await pageStoreWith(...TEXTURE_TYPES).hold<Texture>({ src, type: 'texture-file' }, { base, signal });
  await texture.decode();
  return wholeOf(texture);
}

/** Loads an effect and its textures, sharing them with all who hold the same files. */
export async function loadEffect(source: Source, request: Request): Promise<LoadedEffect> {
  if (hasOwnTextures(source) || mayHaveImageFiles(source.origin)) prefetch(loadTextureFiles);
  if (source.formats) prefetch(() => import('../textures/choose-file.js'));
  const onModelProgress = between(0, 0.7, request.onProgress);
  const held = await withGivenTextures(await holdModel(source, request, onModelProgress), source, request.signal);
  onModelProgress(1);
  return {
    model: held.model,
    textures: await holdTextures(held, source, request, between(0.7, 1, request.onProgress)),
  };
}
