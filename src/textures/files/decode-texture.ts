import { textArgument } from '../../support/arguments.js';
import { inFile, missingChunk, NeutrinoError } from '../../support/errors.js';
import { arrange } from './arrange.js';
import { FileView, mustBeDecoded, type StoredTexture } from './containers/container.js';
import { describeFile } from './describe-file.js';
import { containerOf } from './file-kind.js';
import type { GpuFamily } from '../gpu-families.js';
import { sideAt } from './pixel-formats.js';

export interface DecodedTexture {
  width: number;
  height: number;
  /** Level 0, top row first, with straight alpha. */
  rgba: Uint8Array;
}

/** Decodes a DDS, PVR, KTX, KTX2, Basis or Crunch file, told by its content. `url` is what errors call it. */
export async function decodeTexture(
  source: ArrayBuffer | ArrayBufferView,
  options?: { url?: string | URL },
): Promise<DecodedTexture> {
  const url = textArgument('url', typeof options === 'object' ? options?.url : undefined);
  try {
    return await decodeLevel(await readContainer(bytesOf(source), []), 0);
  } catch (error) {
    throw inFile(error, url);
  }
}

function bytesOf(source: ArrayBuffer | ArrayBufferView): Uint8Array {
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  if (source?.byteLength >= 0) return new Uint8Array(source);
  throw new NeutrinoError('bad-argument', "decodeTexture() takes a file's bytes");
}

export async function readContainer(bytes: Uint8Array, gpu: readonly GpuFamily[]): Promise<StoredTexture> {
  const load = containerOf(bytes);
  if (load) return (await load().catch(missingChunk('texture reader'))).read(new FileView(bytes), gpu);
  const reason = `this is not a DDS, PVR, KTX, KTX2, Basis or Crunch texture: ${describeFile(bytes)}`;
  throw new NeutrinoError('texture-failed', reason);
}

export async function decodeLevel(stored: StoredTexture, level: number): Promise<DecodedTexture> {
  const { format } = stored;
  if (!format.loadDecoder) {
    const advice = mustBeDecoded(stored)
      ? 'which its swizzle or its leftward orientation needs; save it without'
      : 'and needs WebGL2 on a GPU that has it';
    throw new NeutrinoError('unsupported', `${format.name} has no software decoder, ${advice}`);
  }
  const decode = await format.loadDecoder().catch(missingChunk('texture decoder'));
  const [width, height] = [sideAt(stored.width, level), sideAt(stored.height, level)];
  const rgba = await decode(stored.levels[level], width, height, format);
  return { width, height, rgba: await arrange(rgba, width, stored) };
}
