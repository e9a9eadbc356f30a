import type { Op } from '../../../plan/operation.js';
import { resultsOf, type Program } from '../../../plan/program.js';
import { schedule } from '../../../plan/schedule.js';
import type { Arena, Heap } from '../../kernels/heap.js';
import { exchangeLayout, type ExchangeLayout, type Kernel } from '../../kernels/kernel.js';
import { mostWorkOf, WORK_PER_CHECK, workMeter } from '../../kernels/work-meter.js';
import type { EmitterStep } from '../stepping/pose.js';
import { isInRow, offsetInRow } from './row.js';

/** A kernel with its exchange block. All instances of a model share it, as they step one at a time. */
export class BoundKernel {
  readonly heap: Heap;

  readonly #kernel: Kernel;
  readonly #arena: Arena;
  readonly #layout: ExchangeLayout;
  /** Where in a row each uniform is. */
  readonly #uniforms: Int32Array;
  readonly #reversed: boolean;
  /** How far the output moves on per particle. */
  readonly #outBytes: number;
  readonly #workPerParticle: number;
  /** The most particles in one call of the kernel, which nothing can interrupt. */
  readonly #slice: number;
  #address: number;
  #capacity = 0;

  constructor(
    readonly program: Program,
    kernel: Kernel,
    arena: Arena,
  ) {
    this.heap = arena.heap;

    this.#kernel = kernel;
    this.#arena = arena;
    this.#layout = exchangeLayout(program);
    this.#uniforms = Int32Array.from(program.uniforms, offsetInRow);
    this.#reversed = Boolean(program.reversed);
    this.#outBytes = program.kind === 'draw' ? 4 * program.stores.length : 4;
    this.#workPerParticle = program.stores.length + mostWorkOf(schedule(resultsOf(program)));
    this.#slice = 4 * Math.ceil(WORK_PER_CHECK / this.#workPerParticle / 4);
    this.#address = arena.allocate(4 * this.#layout.groups);
  }

  /** Where an input is, counted from `lanesOf` a particle, or -1 if the kernel has no lane for it. */
  laneFor(op: Op, value: number): number {
    const index = this.program.lanes.findIndex((input) => input.op === op && input.value === value);
    return index < 0 ? -1 : this.#layout.lanes + 4 * index;
  }

  /** For the lanes that come from a row, pairs of the offset there and the lane. */
  rowLanes(isWanted: (offset: number) => boolean = () => true): Int32Array {
    const inputs = this.program.lanes.filter((input) => isInRow(input) && isWanted(offsetInRow(input)));
    return Int32Array.from(inputs.flatMap((input) => [offsetInRow(input), this.laneFor(input.op, input.value)]));
  }

  /** Makes room for the lanes and reports of that many particles. */
  reserve(count: number): void {
    if (count > this.#capacity && this.#layout.groupSize) this.#grow(count);
  }

  /** Where in `heap.f32` a particle's lanes count from. */
  lanesOf(particle: number): number {
    return this.#groupOf(particle) + (particle & 3);
  }

  /** Copies some `rowLanes` from the row at `at`. */
  setLanes(pairs: Int32Array, particle: number, rows: Float64Array, at: number): void {
    const { f32 } = this.heap;
    const lanes = this.lanesOf(particle);
    for (let i = 0; i < pairs.length; i += 2) f32[lanes + pairs[i + 1]] = rows[at + pairs[i]];
  }

  /** As `setLanes`, for the last particles, from `first` to `end`. */
  fillLanes(pairs: Int32Array, first: number, end: number, rows: Float64Array, at: number): void {
    let particle = first;
    for (; particle < end && (particle & 3 || end - particle < 2); particle++) this.setLanes(pairs, particle, rows, at);
    const { f32 } = this.heap;
    for (; particle < end; particle += 4) {
      const group = this.#groupOf(particle);
      for (let i = 0; i < pairs.length; i += 2) {
        const lane = group + pairs[i + 1];
        f32[lane] = f32[lane + 1] = f32[lane + 2] = f32[lane + 3] = rows[at + pairs[i]];
      }
    }
  }

  /** Where in `heap.f32` a particle's first report is. The next is four words on. */
  reportsOf(particle: number): number {
    return this.lanesOf(particle) + this.#layout.reports;
  }

  /** Where in `heap.f64` the length of a newborn's first step goes. */
  firstStepOf(particle: number): number {
    return (this.#groupOf(particle) >> 1) + (particle & 3);
  }

  setStep({ dt }: EmitterStep): void {
    this.heap.f64[this.#address >> 3] = dt;
  }

  /** Runs the kernel with the uniforms in the first row. */
  run(rows: Float64Array, columns: number, stride: number, count: number, out: number): number {
    const { f32 } = this.heap;
    const uniforms = this.#uniforms;
    const start = (this.#address >> 2) + this.#layout.uniforms;
    for (let i = 0; i < uniforms.length; i++) f32[start + i] = rows[uniforms[i]];

    let left = 0;
    for (let done = 0; done < count; done += this.#slice) {
      const size = Math.min(this.#slice, count - done);
      const first = this.#reversed ? count - done - size : done;
      workMeter.add(size * this.#workPerParticle);
      const groups = 4 * this.#groupOf(first);
      left += this.#kernel(columns + 4 * first, stride, size, this.#address, groups, out + left * this.#outBytes);
    }
    return left;
  }

  #grow(count: number): void {
    const capacity = 4 * Math.ceil(Math.max(count, 1.5 * this.#capacity) / 4);
    const address = this.#arena.allocate(this.#bytesFor(capacity));
    this.heap.copy(this.#address, address, this.#bytesFor(this.#capacity));
    this.#arena.free(this.#address);
    this.#address = address;
    this.#capacity = capacity;
  }

  #groupOf(particle: number): number {
    return (this.#address >> 2) + this.#layout.groups + (particle >> 2) * this.#layout.groupSize;
  }

  #bytesFor(capacity: number): number {
    return 4 * this.#layout.groups + capacity * this.#layout.groupSize;
  }
}
