import type { OnProgress } from '../../src/assets/fetch-file.js';
import { SharedLoads } from '../../src/assets/shared-loads.js';
import { loadTexture, textureFrom, type Texture } from '../../src/assets/texture.js';
import { drawTexture } from '../../src/draw-texture.js';
import { messageOf, NeutrinoError } from '../../src/errors.js';
import { isDrawn } from '../../src/formats/spec/texture-name.js';
import type { EffectModel } from '../../src/sim/model.js';

/** By a texture's name in the effect, with or without its folders and extension, or by its index. */
export type TextureSources = Readonly<Record<string, string | URL | ImageBitmapSource | null | undefined>>;

/** Where an effect's textures may be. */
interface Places {
  /** The addresses of the page and of the effect's file. */
  base: string;
  location?: string;
  textureBase?: string;
  textures: TextureSources;
}

const close = ({ bitmap }: Texture): void => bitmap.close();
const files = new SharedLoads(loadTexture, close);
const drawings = new SharedLoads(
  async (name: string) => ({ ...(await textureFrom(await drawTexture(name))), isSmooth: true }),
  close,
);
/** Where a model's textures turned out to be, so that later effects do not try the wrong folder again. */
const foundAt = new WeakMap<EffectModel, Set<string>>();

export function resolveUrl(url: string, base: string): string {
  try {
    return new URL(url, base).href;
  } catch (cause) {
    throw new NeutrinoError('fetch-failed', 'this is not a valid address', { url, cause });
  }
}

/** The textures that a model draws with, by index. `signal` lets go of them. */
export async function loadTextures(
  model: EffectModel,
  places: Places,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<Texture[]> {
  const textures: Texture[] = [];
  const done = model.drawnTextures.map(() => 0);
  await Promise.all(
    model.drawnTextures.map(async (index, place) => {
      const progressed = (fraction: number): void => {
        done[place] = fraction;
        onProgress(done.reduce((sum, part) => sum + part) / done.length);
      };
      textures[index] = await findTexture(model, index, places, signal, progressed);
    }),
  );
  return textures;
}

const keysFor = (name: string): string[] => {
  const file = name.replace(/.*[\\/:]/, '');
  return [name, file, file.replace(/\.\w+$/, '')];
};

async function findTexture(
  model: EffectModel,
  index: number,
  places: Places,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<Texture> {
  const {
    url,
    textures: { [index]: name },
  } = model;
  const failed = (reason: string, cause?: unknown): NeutrinoError =>
    new NeutrinoError('texture-failed', reason, { url, cause });
  const key = [...keysFor(name), index].find((each) => Object.hasOwn(places.textures, each) && places.textures[each]);
  const given = key === undefined ? undefined : places.textures[key];
  if (!given && !name)
    throw failed('its textures are named by code, which is never run. Give them by index in the textures property');

  if (given && typeof given !== 'string' && !(given instanceof URL)) {
    return holdCopy(given, signal).catch((cause: unknown) => {
      throw failed(`textures["${key}"] cannot be used: ${messageOf(cause)}`, cause);
    });
  }
  if (!given && isDrawn(name)) return drawings.hold(name, signal);
  const failures: unknown[] = [];
  const found = foundAt.get(model) ?? new Set();
  foundAt.set(model, found);
  const addresses = given ? [resolveUrl(String(given), places.base)] : [...addressesOf(name, model, places)];
  for (const address of addresses.sort((a, b) => Number(found.has(b)) - Number(found.has(a)))) {
    try {
      const texture = await files.hold(address, signal, onProgress);
      found.add(address);
      return texture;
    } catch (error) {
      failures.push(error);
    }
  }
  const hint = given ? '' : '; texture-base names the folder to look in';
  throw failed(
    `its texture "${name || index}" did not load${hint}. Tried ${failures.map(messageOf).join('; ')}`,
    failures[0],
  );
}

/** Not shared, since a canvas may have changed by the time that another effect asks for it. */
async function holdCopy(image: ImageBitmapSource, signal: AbortSignal): Promise<Texture> {
  const texture = await textureFrom(image);
  if (signal.aborted) close(texture);
  else signal.addEventListener('abort', () => close(texture), { once: true });
  return texture;
}

function addressesOf(name: string, { texturesAre }: EffectModel, { base, location, textureBase }: Places): Set<string> {
  // A blob: or data: address has no folder, so the page's stands in.
  const home = !location || /^(blob|data):/.test(location) ? base : resolveUrl(location, base);
  const folders =
    textureBase === undefined
      ? [home, resolveUrl('../textures/', home)]
      : [resolveUrl(textureBase.replace(/[^/]$/, '$&/'), base)];
  const path =
    texturesAre === 'urls' || /^(https?|data|blob):/.test(name)
      ? name
      : name.split(/[\\/]/).map(encodeURIComponent).join('/');
  return new Set(folders.map((folder) => resolveUrl(path, folder)));
}
