import type { Arena } from '../heap.js';
import type { Code, Local } from './encoder.js';

/** Data on a heap that kernels read several numbers of at once, with the code for that. Only effects that use it load that. */
export interface Sampler {
  readonly address: number;
  /** Writes the code for all the numbers at a point. */
  writeSample(code: Code, constants: Constants, point: readonly Local[]): Local[];
}

/** By the operation that reads each. */
export interface Samplers {
  noise?: Noise;
  obstacles?: Sampler;
}

export interface Noise extends Sampler {
  /** `sample` takes a point from here, and leaves the three channels in its place. */
  readonly point: Float32Array;
  sample(): void;
}

/** The read-only data of one module, placed in the heap as the code asks for it. */
export class Constants {
  readonly #arena: Arena;
  readonly #addresses = new Map<unknown, number>();

  constructor(
    arena: Arena,
    readonly samplers: Samplers,
  ) {
    this.#arena = arena;
  }

  // Vectors are loaded, because engines build a `v128.const` from several instructions.
  pushFloat(code: Code, value: number): Code {
    return code.constant(this.#place(value, 'f32', () => [value, value, value, value]));
  }

  pushInts(code: Code, ...lanes: [number] | [number, number, number, number]): Code {
    return code.constant(this.#place(lanes.join(), 'i32', () => [0, 1, 2, 3].map((lane) => lanes[lane] ?? lanes[0])));
  }

  pushDouble(code: Code, value: number): Code {
    return code.constant(this.#place(`double ${value}`, 'f64', () => [value, value]));
  }

  /** The last entry stands twice, so that any entry can be read together with the next. */
  table(entries: readonly number[]): number {
    return this.#place(entries, 'f32', () => [...entries, entries.at(-1)!]);
  }

  /** For each 4-bit mask of lanes, the swizzle that moves those lanes to the front and zeroes the rest. */
  packingSwizzles(): number {
    // Not called from a wrapper: webpack 5.114's minifier would inline it there, and give `mask` and `lane` one name.
    const swizzle = (_: unknown, mask: number): number[] => {
      const kept = [0, 1, 2, 3].filter((lane) => mask & (1 << lane)).map((lane) => 0x03020100 + 0x04040404 * lane);
      return [...kept, -1, -1, -1, -1].slice(0, 4);
    };
    return this.#place('packing', 'i32', () => Array.from({ length: 16 }, swizzle).flat());
  }

  #place(key: unknown, view: 'f32' | 'f64' | 'i32', make: () => number[]): number {
    let address = this.#addresses.get(key);
    if (address === undefined) {
      const values = make();
      const size = view === 'f64' ? 8 : 4;
      address = this.#arena.allocate(values.length * size);
      this.#arena.heap[view].set(values, address / size);
      this.#addresses.set(key, address);
    }
    return address;
  }
}
