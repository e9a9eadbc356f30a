import { pauseIfDue, repeatInSlices } from '../../support/slices.js';
import { scratchContext } from '../canvas.js';
import type { GpuFamily } from '../gpu-families.js';
import { ImageTexture } from '../image-texture.js';
import { type Texture, toBitmap } from '../texture.js';
import { mustBeDecoded, type StoredTexture } from './containers/container.js';
import { decodeLevel, readContainer, type DecodedTexture } from './decode-texture.js';
import { gpuBlocksOf } from './gpu-blocks.js';

const PIXELS_AT_ONCE = 2 ** 18;

/** A texture is decoded at once if the GPU lacks its format. What has no decoder stays as it is, for whoever can use it. */
export async function readCompressedTexture(
  bytes: Uint8Array,
  gpu: readonly GpuFamily[],
  resolution: number,
): Promise<Texture> {
  const stored = await readContainer(bytes, gpu);
  // Basis is turned into what the GPU has. Its plain pixels are best had from the file itself.
  const decode = async (): Promise<ImageBitmap[]> => bitmapsOf(gpu.length ? await readContainer(bytes, []) : stored);
  const isForGpu = gpu.some((family) => stored.format.uploads[family]) || !stored.format.loadDecoder;
  const staysAsItIs = (isForGpu && !mustBeDecoded(stored)) || typeof createImageBitmap === 'undefined';
  if (!staysAsItIs) return new ImageTexture({ bitmaps: await bitmapsOf(stored), resolution });
  return new ImageTexture({
    compressed: { ...stored, decode, onGpu: (...gpu) => gpuBlocksOf(stored, ...gpu) },
    resolution,
  });
}

async function bitmapsOf(stored: StoredTexture): Promise<ImageBitmap[]> {
  const bitmaps = [];
  for (const level of stored.levels.keys()) bitmaps.push(await bitmapOf(await decodeLevel(stored, level)));
  return bitmaps;
}

/** `createImageBitmap` copies and premultiplies in one task, so a large picture goes to a canvas strip by strip. */
async function bitmapOf({ width, height, rgba }: DecodedTexture): Promise<ImageBitmap> {
  const pixels = new ImageData(new Uint8ClampedArray(rgba.buffer as ArrayBuffer), width, height);
  const rows = Math.ceil(PIXELS_AT_ONCE / width);
  if (height <= rows || typeof OffscreenCanvas === 'undefined') return toBitmap(pixels);
  const context = scratchContext(width, height);
  await repeatInSlices(Math.ceil(height / rows), (strip) =>
    context.putImageData(pixels, 0, 0, 0, strip * rows, width, rows),
  );
  await pauseIfDue();
  // WebKit would upload the bitmap of `transferToImageBitmap` with straight alpha.
  return toBitmap(context.canvas);
}
