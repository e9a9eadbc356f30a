import type { EffectSource } from '../../compiler/source.js';
import { isDrawn } from '../../plan/drawn-name.js';
import type { EffectModel } from '../../runtime/sim/model.js';
import { missingChunk } from '../../support/errors.js';
import { inParts } from '../store/progress.js';
import { SharedLoads } from '../store/shared-loads.js';
import { compileSource } from './compile-source.js';
import type { FetchedModel } from './effect-file.js';

import { loadEngine } from './load-engine.js';
import { hasOwnTextures, isModel, type LoadedEffect, type LoadRequest, type Source } from './effect-source.js';

const loadFileReaders = (): Promise<typeof import('./file-readers.js')> =>
  import('./file-readers.js').catch(missingChunk('loader'));

interface HeldModel extends Partial<FetchedModel> {
  model: EffectModel;
  /** A model that the user compiled is the user's to dispose. */
  isOurs?: boolean;
}

const free = ({ model, isOurs }: HeldModel): void => void (isOurs && model.dispose());

/** The effects that are neither a file nor a preset. */
const given = new SharedLoads<Source, HeldModel>(async ({ origin, crossOrigin }, _signal, onProgress) => {
  const source = origin.kind === 'object' ? (JSON.parse(origin.value) as object) : await origin.value;
  if (isModel(source)) return { model: source, location: source.url, isOurs: false };
  const getNoise = async (): Promise<Int32Array> => (await loadFileReaders()).sharedNoise(onProgress);
  return { model: await compileSource(source as EffectSource, { crossOrigin, getNoise }), isOurs: true };
}, free);

/** The rest of `loadEffect`, for an effect or textures that the user brings. */
export async function loadUsersEffect(source: Source, request: LoadRequest): Promise<LoadedEffect> {
  const { origin, crossOrigin } = source;
  const { signal } = request;
  const [onModel, onTextures] = inParts(2, request.onProgress);
  const key = typeof origin.value === 'string' ? `${origin.kind} ${crossOrigin} ${origin.value}` : origin.value;
  const held = await (origin.kind === 'src'
    ? (await loadFileReaders()).holdEffectFile(source, { ...request, onProgress: onModel })
    : given.hold(source, signal, onModel, key));
  const { location } = held;
  let { model } = held;
  const names = Object.keys(source.textures).filter((name) => source.textures[name]);
  if (model.imported?.withTextures && names.length) {
    const { holdWithTextures } = await import('./given-textures.js').catch(missingChunk('loader'));
    model = await holdWithTextures(model, names, signal);
  }
  model.whenCompiled().then(
    () => onModel(1),
    () => {},
  );
  const textures = await (hasOwnTextures(source) || !model.textures.every(isDrawn)
    ? (await loadFileReaders()).holdTextures(model, { ...source, location }, { ...request, onProgress: onTextures })
    : (await loadEngine()).drawnTexturesOf(model, signal));
  return { model, textures };
}
