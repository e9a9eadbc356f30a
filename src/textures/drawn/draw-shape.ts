import { missingChunk, NeutrinoError } from '../../support/errors.js';
import { repeatInSlices } from '../../support/slices.js';
import { BASIC_SHADERS, PIXEL, SIDE } from './basic-shapes.js';

export async function drawShape(name: string): Promise<ImageData> {
  const shaders = Object.hasOwn(BASIC_SHADERS, name)
    ? BASIC_SHADERS
    : (await import('./shapes.js').catch(missingChunk('drawn textures'))).SHADERS;
  if (!Object.hasOwn(shaders, name)) throw new NeutrinoError('texture-failed', `there is no drawn texture "${name}"`);
  const shader = shaders[name];
  const image = new ImageData(SIDE, SIDE);
  await repeatInSlices(SIDE, (row) => {
    for (let column = 0; column < SIDE; column++) {
      const x = (column + 0.5) * PIXEL - 1;
      const y = (row + 0.5) * PIXEL - 1;
      const pixel = row * SIDE + column;
      const shaded = shader(x, y, Math.hypot(x, y));
      const [alpha, brightness] = typeof shaded === 'number' ? [shaded, 1] : shaded;
      image.data.fill(255 * brightness, 4 * pixel, 4 * pixel + 3)[4 * pixel + 3] = 255 * alpha;
    }
  });
  return image;
}
