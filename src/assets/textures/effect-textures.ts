import { isDrawn } from '../../plan/drawn-name.js';
import type { Recipe } from '../../plan/texture-name.js';
import type { EffectModel } from '../../runtime/sim/model.js';
import { inFile, messageOf, missingChunk, NeutrinoError } from '../../support/errors.js';
import { sharedByBundles } from '../../support/shared-by-bundles.js';
import type { Atlas } from '../../textures/atlas.js';
import { wholeOf, type Frame, type Texture } from '../../textures/texture.js';
import { loadEngine } from '../effects/load-engine.js';
import { hasPath, namesFor, pathToUrl, resolveUrl } from '../store/address.js';
import type { AssetContext } from '../store/asset-type.js';
import { firstOf } from '../store/first-of.js';
import { inParts, inTurns, type OnProgress } from '../store/progress.js';
import type { Choice } from './choose-file.js';

/** By a texture's name in the effect, with or without its folders and extension, or by its index. */
export type TextureSources = Readonly<
  Record<string, string | URL | ImageBitmapSource | Texture | Frame | null | undefined>
>;

/** Where an effect's textures may be. Addresses are relative to `base`, which is by default the page's. */
export interface TextureOptions extends Choice {
  base?: string | URL;
  textureBase?: string | URL;
  textures?: TextureSources;
  atlas?: string | URL | Atlas;
}

interface Search extends TextureOptions {
  /** The address of the effect's file. */
  location?: string;
  /** Makes a texture fit for the renderer. If it throws, the next file is tried. */
  prepare?: (texture: Texture) => Promise<void>;
}

type Context = Pick<AssetContext, 'signal' | 'hold' | 'onProgress' | 'concurrency'>;

/** The file that each list of addresses came to for a model, so that later effects do not try the wrong ones again. */
const found = sharedByBundles('found textures', () => new WeakMap<EffectModel, Map<string, string>>());

/** Reads what `recipeName` writes. */
function recipeIn(name: string): Recipe | undefined {
  const [, kind, parts] = /^(sheet|silhouette):([\d,]+)$/.exec(name) ?? [];
  return kind ? { kind: kind as Recipe['kind'], parts: parts.split(',').map(Number) } : undefined;
}

const isAddress = (value: unknown): value is string | URL => typeof value === 'string' || value instanceof URL;

/** The textures that a model draws with, by index. */
export async function findTextures(model: EffectModel, search: Search, context: Context): Promise<Frame[]> {
  const { formats, gpu, pixelRatio, atlas: given, base } = search;
  const [onAtlas, ...listeners] = inParts(model.drawnTextures.length + 1, context.onProgress);
  const atlas = isAddress(given)
    ? await context.hold<Atlas>({ src: resolveUrl(given, base), type: 'atlas', formats, gpu, pixelRatio }, onAtlas)
    : given;
  if (atlas && !atlas.frame)
    throw new NeutrinoError('bad-argument', 'the atlas must be an address, or an atlas from the loader');
  const frames: Frame[] = [];
  await inTurns(model.drawnTextures, context.concurrency, async (index, place) => {
    frames[index] = await findTexture(model, index, { ...search, atlas }, context, listeners[place]);
  });
  return frames;
}

async function findTexture(
  model: EffectModel,
  index: number,
  search: Search & { atlas?: Atlas },
  context: Context,
  onProgress: OnProgress,
): Promise<Frame> {
  const { textures = {}, atlas, base } = search;
  const name = model.textures[index];
  const fail =
    (what: string) =>
    (cause: unknown): never => {
      throw new NeutrinoError('texture-failed', `${what} ${messageOf(cause)}`, { url: model.url, cause });
    };
  const prepared = async (frame: Frame): Promise<Frame> => (await search.prepare?.(frame.texture), frame);
  const recipe = model.texturesAre === 'urls' ? recipeIn(name) : undefined;
  // A recipe's parts come before it, so none can be made of itself.
  if (recipe?.parts.every((part) => part < index)) {
    const listeners = inParts(recipe.parts.length, onProgress);
    const [{ holdMade }, ...parts] = await Promise.all([
      import('./made-textures.js').catch(missingChunk('sheet maker')),
      ...recipe.parts.map((part, i) => findTexture(model, part, search, context, listeners[i])),
    ]);
    return holdMade(recipe, parts, model.textures, context.signal);
  }
  const key = [...namesFor(name), index].find((each) => Object.hasOwn(textures, each) && textures[each]);
  const given = key === undefined ? undefined : textures[key];
  if (given && !isAddress(given)) {
    const { frameFrom } = await import('./given-frame.js').catch(missingChunk('image copier'));
    return frameFrom(given, context.signal)
      .then(prepared)
      .catch(fail(`textures["${key}"] cannot be used:`));
  }

  // Pixi takes the name of a frame wherever it takes an address.
  const frameName = !given ? name : model.imported && typeof given === 'string' ? given : undefined;
  const packed = frameName === undefined ? undefined : atlas?.frame(frameName);
  if (packed) return prepared(packed).catch(fail(`the atlas's "${name}" cannot be used:`));
  if (!given && isDrawn(name)) return (await loadEngine()).drawings.hold(name, context.signal);
  if (!given && !name)
    fail('its textures are named by code, which is never run.')('Give them by index in the textures property');

  const addresses = await withFormats(given ? [resolveUrl(given, base)] : addressesOf(name, model, search), search);
  const known = found.get(model) ?? found.set(model, new Map()).get(model)!;
  const load = async (src: string): Promise<Frame> => {
    const frame = wholeOf(await context.hold<Texture>({ src, type: 'texture-file', gpu: search.gpu }, onProgress));
    await prepared(frame).catch((error: unknown) => Promise.reject(inFile(error, src)));
    known.set(addresses.join(), src);
    return frame;
  };

  const hint = atlas?.frames.size
    ? `, and the atlas has only ${[...atlas.frames.keys()].slice(0, 20).join(', ')}`
    : '; texture-base names the folder to look in';
  const label = (model.imported && isAddress(given) ? given.toString() : name) || index;
  const inOrder = [...new Set([known.get(addresses.join()) ?? addresses[0], ...addresses])];
  return firstOf(inOrder, load).catch(fail(`its texture "${label}" did not load${given ? '' : hint}. Tried`));
}

async function withFormats(addresses: string[], choice: Choice): Promise<string[]> {
  if (!choice.formats) return addresses;
  const { candidatesFor } = await import('./choose-file.js').catch(missingChunk('loader'));
  return addresses.flatMap((address) => candidatesFor(address, choice));
}

function addressesOf(name: string, { texturesAre, imported }: EffectModel, search: Search): string[] {
  const { base, location = '', textureBase } = search;
  const home = resolveUrl(hasPath(location) ? location : '', base);
  const given = textureBase?.toString();
  // Other libraries look beside the page.
  const usual = imported ? [resolveUrl('', base), home] : [home, resolveUrl('../textures/', home)];
  // The editor exports to one folder, and keeps textures in another.
  if (!imported && /\/export_js\//.test(home)) usual.reverse();
  const folders = given === undefined ? usual : [resolveUrl(given.replace(/[^/]$/, '$&/'), base)];
  return folders.map((folder) => resolveUrl(texturesAre === 'urls' ? name : pathToUrl(name), folder));
}
