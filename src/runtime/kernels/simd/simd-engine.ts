import { mapInSlices } from '../../../support/slices.js';
import { Heap } from '../heap.js';
import type { Engine, Kernel } from '../kernel.js';
import { Constants } from './constants.js';
import { Code, encodeModule } from './encoder.js';
import { writeKernel } from './kernel-writer.js';
import { Simd } from './opcodes.js';

/** Rejects where WebAssembly is missing, lacks SIMD, or is forbidden by a Content-Security-Policy. */
export async function createSimdEngine(): Promise<Engine> {
  const probe = await WebAssembly.compile(encodeModule([new Code().int(0).simd(Simd.I32Splat).simd(Simd.AnyTrue)]));
  const memory = new WebAssembly.Memory({ initial: 4 });
  // WebKit applies a Content-Security-Policy only here.
  new WebAssembly.Instance(probe, { heap: { memory } });
  return {
    name: 'simd',
    heap: new Heap(memory),
    async compile(programs, arena, samplers) {
      const constants = new Constants(arena, samplers);
      const bytes = encodeModule(await mapInSlices(programs, (program) => writeKernel(program, constants)));
      const { instance } = await WebAssembly.instantiate(bytes, { heap: { memory } });
      return programs.map((_, index) => instance.exports[index] as Kernel);
    },
  };
}
