import { scratchContext } from '../../textures/canvas.js';
import { copyImage } from '../../textures/copy-image.js';
import { repeatInSlices } from '../../support/slices.js';
import { ImageTexture } from '../../textures/image-texture.js';
import { type Texture, wholeOf, type Frame } from '../../textures/texture.js';
import { SharedLoads } from '../store/shared-loads.js';

const copies = new SharedLoads<ImageBitmap, Texture>(
  (bitmap) => Promise.resolve(new ImageTexture({ bitmaps: [bitmap] })),
  (texture) => texture.close(),
);

/** Equal pictures have the same fingerprint. A picture is read in strips, so that a large one does not hold the page up. */
async function fingerprintOf(bitmap: ImageBitmap): Promise<string> {
  const { width, height } = bitmap;
  const rows = Math.min(height, Math.ceil(2 ** 18 / width));
  const context = Object.assign(scratchContext(width, rows), { globalCompositeOperation: 'copy' });
  let [first, second] = [0, 0];
  await repeatInSlices(Math.ceil(height / rows), (strip) => {
    context.drawImage(bitmap, 0, -strip * rows);
    for (const pixel of new Int32Array(context.getImageData(0, 0, width, rows).data.buffer)) {
      first = Math.imul(first ^ pixel ^ (first >>> 15), 0x9e3779b1) + 1;
      second = Math.imul(second ^ pixel ^ (second >>> 13), 0x85ebca77) + 1;
    }
  });
  return `${width} ${height} ${first} ${second}`;
}

/** For a value of `textures` that is no address. It goes by shape, because a texture may come from another of the library's bundles. */
export async function frameFrom(given: ImageBitmapSource | Texture | Frame, signal: AbortSignal): Promise<Frame> {
  if ('kept' in Object(given)) return given as Frame;
  if ('isClosed' in Object(given)) return wholeOf(given as Texture);
  // A canvas may have changed by the time that another effect asks for it. So copies are shared by what they show.
  const bitmap = await copyImage(given as ImageBitmapSource);
  let texture: Texture | undefined;
  try {
    return wholeOf((texture = await copies.hold(bitmap, signal, undefined, await fingerprintOf(bitmap))));
  } finally {
    if (texture?.bitmaps?.[0] !== bitmap) bitmap.close();
  }
}
