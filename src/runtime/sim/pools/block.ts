import type { Arena } from '../../kernels/heap.js';

/** Room in the heap for a kernel's records. Growing it loses what it held. */
export class Block {
  address = 0;
  #floats = 0;

  constructor(private readonly arena: Arena) {}

  reserve(floats: number): void {
    if (floats <= this.#floats) return;
    const room = Math.ceil(1.25 * floats);
    const address = this.arena.allocate(4 * room + 16);
    this.arena.free(this.address);
    this.address = address;
    this.#floats = room;
  }
}
