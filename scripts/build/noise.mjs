// The noise volume, as the file that `noise-src` and `initializeNoise` load.
import { generateNoise } from '../../dist/lib/src/runtime/extras/noise/volume.js';

const cells = await generateNoise();
const side = Buffer.alloc(4);
side.writeUInt32LE(Math.round(Math.cbrt(cells.length)));
const channels = new Uint8Array(cells.buffer).filter((_, i) => i % 4 < 3);

export const files = { 'neutrinoparticles.noise.bin': Buffer.concat([side, channels]) };
