// Writes the noise volume as the file that `noise-src` and `initializeNoise` load.
import { generateNoise } from '../.build/src/sim/noise.js';

export const noiseFile = {
  name: 'noise-file',
  async generateBundle() {
    const cells = await generateNoise();
    const side = Buffer.alloc(4);
    side.writeUInt32LE(Math.round(Math.cbrt(cells.length)));
    const channels = new Uint8Array(cells.buffer).filter((_, i) => i % 4 < 3);
    this.emitFile({ type: 'asset', fileName: 'neutrinoparticles.noise.bin', source: Buffer.concat([side, channels]) });
  },
};
