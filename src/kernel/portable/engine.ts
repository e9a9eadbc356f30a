import { Heap, PAGE, type Memory } from '../heap.js';
import type { Engine } from '../kernel.js';
import { ColumnKernel } from './column-kernel.js';
import { WIDEST } from './column-ops.js';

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
  const staging = heap.allocate(4 * WIDEST);
  return {
    name: 'portable',
    heap,
    compile: (programs, _arena, noise) =>
      Promise.resolve(
        programs
          .map((program) => new ColumnKernel(program, heap, noise, staging))
          .map((kernel) => kernel.run.bind(kernel)),
      ),
  };
}
