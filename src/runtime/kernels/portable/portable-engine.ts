import { mapInSlices } from '../../../support/slices.js';
import { Heap, PAGE, type Memory } from '../heap.js';
import type { Engine } from '../kernel.js';
import { ColumnKernel } from './column-kernel.js';
import { Transfers } from './transfers.js';

class PlainMemory implements Memory {
  buffer = new ArrayBuffer(PAGE);

  grow(pages: number): void {
    const grown = new Uint8Array(this.buffer.byteLength + pages * PAGE);
    grown.set(new Uint8Array(this.buffer));
    this.buffer = grown.buffer;
  }
}

export function createPortableEngine(): Engine {
  const heap = new Heap(new PlainMemory());
  const transfers = new Transfers(heap);
  return {
    name: 'portable',
    heap,
    compile: (programs, _arena, samplers) =>
      mapInSlices(programs, (program) => {
        const kernel = new ColumnKernel(program, heap, samplers, transfers);
        return kernel.run.bind(kernel);
      }),
  };
}
