import type { Heap } from '../heap.js';
import { M, Mask, R, WIDEST, WORTH_A_BLOCK, type Register } from './registers.js';

/** Copies runs of lanes between the heap and the registers, rounded up to four lanes. Addresses count words. */
export class Transfers {
  readonly #heap: Heap;
  // A block can be copied between arrays only from a view, and making one per column would be garbage.
  readonly #staging: number;
  #stagingView?: Float32Array;
  #viewed?: Float32Array;
  /** Views of `R`, by the place at which each starts. */
  readonly #registerViews = new Map<number, Float32Array>();

  constructor(heap: Heap) {
    this.#heap = heap;
    this.#staging = heap.allocate(4 * WIDEST) >> 2;
  }

  /** @param step How far each four lanes are from the four before. */
  load(from: number, step: number, { place }: Register, count: number): void {
    const { f32 } = this.#heap;
    for (let i = 0; i < count; i += 4, from = (from + step) | 0) {
      const to = (place + i) & M;
      R[to] = f32[from];
      R[to + 1] = f32[from + 1];
      R[to + 2] = f32[from + 2];
      R[to + 3] = f32[from + 3];
    }
  }

  /** Stores the lanes from `first` on. */
  store({ place, mask }: Register, first: number, to: number, step: number, count: number): void {
    const { f32 } = this.#heap;
    const start = mask === Mask.Uniform ? place : place + first;
    for (let i = 0; i < count; i += 4, to = (to + step) | 0) {
      const from = (start + (i & mask)) & M;
      f32[to] = R[from];
      f32[to + 1] = R[from + 1];
      f32[to + 2] = R[from + 2];
      f32[to + 3] = R[from + 3];
    }
  }

  /** @param width The lanes that the register has room for. */
  loadColumn(from: number, register: Register, count: number, width: number): void {
    if (count < WORTH_A_BLOCK || width < WIDEST) return this.load(from, 4, register, count);
    const { f32 } = this.#heap;
    if (this.#viewed !== f32) this.#stagingView = (this.#viewed = f32).subarray(this.#staging, this.#staging + WIDEST);
    f32.copyWithin(this.#staging, from, from + count);
    R.set(this.#stagingView!, register.place);
  }

  storeColumn(register: Register, first: number, to: number, count: number): void {
    const { place, mask } = register;
    if (count < WORTH_A_BLOCK || mask === Mask.Uniform) return this.store(register, first, to, 4, count);
    const { f32 } = this.#heap;
    let view = this.#registerViews.get(place);
    if (!view) this.#registerViews.set(place, (view = R.subarray(place, place + WIDEST)));
    if (count === WIDEST) return f32.set(view, to);
    f32.set(view, this.#staging);
    f32.copyWithin(to, this.#staging + first, this.#staging + first + count);
  }

  /** Moves part of a column towards its start. */
  move(from: number, to: number, count: number): void {
    const { i32 } = this.#heap;
    if (from === to) return;
    if (count >= WORTH_A_BLOCK / 2) i32.copyWithin(to, from, from + count);
    else for (let i = 0; i < count; i++) i32[to + i] = i32[from + i];
  }
}
