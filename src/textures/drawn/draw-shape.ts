import { missingChunk, NeutrinoError } from '../../support/errors.js';
import { repeatInSlices } from '../../support/slices.js';
import { BASIC_SHADERS, PIXEL, SIDE } from './basic-shapes.js';

export async function drawShape(name: string): Promise<ImageData> {
  const shaders = Object.hasOwn(BASIC_SHADERS, name)
    ? BASIC_SHADERS
    : (await import('./shapes.js').catch(missingChunk('drawn textures'))).SHADERS;
  if (!Object.hasOwn(shaders, name)) throw new NeutrinoError('texture-failed', `there is no drawn texture "${name}"`);
  const shader = shaders[name];
  const data = new Uint8ClampedArray(4 * SIDE * SIDE);
  await repeatInSlices(SIDE, (row) => {
    for (let column = 0; column < SIDE; column++) {
      const x = (column + 0.5) * PIXEL - 1;
      const y = (row + 0.5) * PIXEL - 1;
      const at = 4 * (row * SIDE + column);
      const shaded = shader(x, y, Math.sqrt(x * x + y * y));
      data[at] = data[at + 1] = data[at + 2] = typeof shaded === 'number' ? 255 : 255 * shaded[1];
      data[at + 3] = 255 * (typeof shaded === 'number' ? shaded : shaded[0]);
    }
  });
  return new ImageData(data, SIDE);
}
