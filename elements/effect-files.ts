import { fetchFile } from '../src/assets/fetch-file.js';
import { SharedLoads } from '../src/assets/shared-loads.js';
import { loadTexture, type Texture } from '../src/assets/texture.js';
import { compileEffect, loadExportReader } from '../src/compile.js';
import { messageOf, NeutrinoError } from '../src/errors.js';
import type { EffectModel } from '../src/sim/model.js';

export interface LoadedEffect {
  model: EffectModel;
  /** By texture index. Those that no emitter draws are left out. */
  textures: Texture[];
}

const textures = new SharedLoads(loadTexture);
const models = new SharedLoads(async (url, signal) => {
  // The parser downloads alongside the file. If that fails, `compileEffect` says so.
  loadExportReader().catch(() => {});
  const file = await fetchFile(url, signal);
  return { model: await compileEffect(await file.blob.arrayBuffer(), { url }), location: file.url };
});

/** Loads an effect and its textures, sharing them with all who hold the same files. `signal` lets go of them. */
export async function loadEffect(
  src: string,
  textureBase: string | undefined,
  base: string,
  signal: AbortSignal,
): Promise<LoadedEffect> {
  const url = resolve(src, base);
  const { model, location } = await models.hold(url, signal);
  // A blob: or data: address has no folder, so the page's stands in.
  const home = /^(blob|data):/.test(location) ? base : location;
  const folders =
    textureBase === undefined
      ? [home, resolve('../textures/', home)]
      : [resolve(textureBase.replace(/[^/]$/, '$&/'), base)];

  const loaded: Texture[] = [];
  await Promise.all(
    model.drawnTextures.map(
      async (index) => (loaded[index] = await findTexture(model.textures[index], folders, url, signal)),
    ),
  );
  return { model, textures: loaded };
}

async function findTexture(
  name: string,
  folders: readonly string[],
  effectUrl: string,
  signal: AbortSignal,
): Promise<Texture> {
  const failed = (reason: string, cause?: unknown): NeutrinoError =>
    new NeutrinoError('texture-failed', reason, { url: effectUrl, cause });
  if (!name)
    throw failed(
      "its textures are named by code, which is never run. Write this.textures as a list of names, such as ['spark.png']",
    );

  // The editor writes file paths, in which "#", "?" and "%" are just letters.
  const path = /^(https?|data|blob):/.test(name) ? name : name.split(/[\\/]/).map(encodeURIComponent).join('/');
  const failures: unknown[] = [];
  for (const url of new Set(folders.map((folder) => resolve(path, folder)))) {
    try {
      return await textures.hold(url, signal);
    } catch (error) {
      failures.push(error);
    }
  }
  throw failed(
    `its texture "${name}" did not load; texture-base names the folder to look in. Tried ${failures.map(messageOf).join('; ')}`,
    failures[0],
  );
}

function resolve(url: string, base: string): string {
  try {
    return new URL(url, base).href;
  } catch (cause) {
    throw new NeutrinoError('fetch-failed', 'this is not a valid address', { url, cause });
  }
}
