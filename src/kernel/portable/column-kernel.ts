import type { Expr } from '../../effect/expr.js';
import { resultsOf, type Program } from '../../effect/program.js';
import type { Heap } from '../heap.js';
import { AGE_COLUMNS, exchangeLayout, type ExchangeLayout } from '../kernel.js';
import type { Column } from './column-ops.js';
import { Machine } from './machine.js';

/** Particles per run of the machine: few enough that its columns stay in the cache. */
const CHUNK = 128;

/** A `Kernel` in plain TypeScript. Addresses in here count words. */
export class ColumnKernel {
  readonly #program: Program;
  readonly #heap: Heap;
  readonly #layout: ExchangeLayout;
  readonly #machine: Machine;
  readonly #ageHalves: Int32Array;
  readonly #stores: Column[];
  readonly #reports: Column[];
  readonly #dies: Column;
  #columns = 0;
  #stride = 0;
  #exchange = 0;

  constructor(program: Program, heap: Heap, noise: number) {
    const machine = new Machine(resultsOf(program), { precision: Float32Array, width: CHUNK, heap, noise });
    this.#program = program;
    this.#heap = heap;
    this.#layout = exchangeLayout(program);
    this.#machine = machine;
    this.#ageHalves = new Int32Array(machine.age.buffer);
    this.#stores = program.stores.map((expr) => machine.column(expr));
    this.#reports = program.reports.map((expr) => machine.column(expr));
    this.#dies = program.dies ? machine.column(program.dies) : new Float32Array(CHUNK);
  }

  run(columns: number, stride: number, total: number, exchange: number, records: number): number {
    this.#columns = columns / 4;
    this.#stride = stride / 4;
    this.#exchange = exchange / 4;
    let stored = 0;
    for (let first = 0; first < total; first += CHUNK) {
      const count = Math.min(CHUNK, total - first);
      this.#loadAge(first, count);
      for (const input of this.#machine.inputs) this.#load(input, first, count);
      this.#machine.run(count);
      this.#storeReports(first, count);
      stored =
        this.#program.kind === 'draw'
          ? this.#storeRecords(records / 4, first, count, total)
          : this.#storeSurvivors(stored, count);
    }
    return stored;
  }

  #groupOf(particle: number): number {
    return this.#exchange + this.#layout.groups + (particle >> 2) * this.#layout.groupSize;
  }

  #loadAge(first: number, count: number): void {
    const { i32, f64 } = this.#heap;
    const { age } = this.#machine;
    const { kind } = this.#program;
    for (let i = 0; i < count; i++) {
      if (kind === 'spawn') {
        age[i] = f64[this.#groupOf(first + i) / 2 + (i & 3)];
        continue;
      }
      this.#ageHalves[2 * i] = i32[this.#columns + first + i];
      this.#ageHalves[2 * i + 1] = i32[this.#columns + this.#stride + first + i];
      if (kind === 'update') age[i] += f64[this.#exchange / 2];
    }
  }

  #load(input: Expr, first: number, count: number): void {
    const { f32, f64 } = this.#heap;
    const { kind, fields, uniforms, lanes } = this.#program;
    const out = this.#machine.column(input);
    if (input.op === 'field') {
      const start = this.#columns + (AGE_COLUMNS + fields.indexOf(input.value)) * this.#stride + first;
      for (let i = 0; i < count; i++) out[i] = f32[start + i];
    } else if (input.op === 'dt') {
      if (kind === 'spawn') out.set(this.#machine.age);
      else out.fill(f64[this.#exchange / 2], 0, count);
    } else if (lanes.includes(input)) {
      const offset = this.#layout.lanes + 4 * lanes.indexOf(input);
      for (let i = 0; i < count; i++) out[i] = f32[this.#groupOf(first + i) + offset + (i & 3)];
    } else {
      out.fill(f32[this.#exchange + this.#layout.uniforms + uniforms.indexOf(input)], 0, count);
    }
  }

  #storeReports(first: number, count: number): void {
    const { f32 } = this.#heap;
    for (let report = 0; report < this.#reports.length; report++) {
      const values = this.#reports[report];
      const offset = this.#layout.reports + 4 * report;
      for (let i = 0; i < count; i++) f32[this.#groupOf(first + i) + offset + (i & 3)] = values[i];
    }
  }

  /** Returns how many particles are stored now. */
  #storeSurvivors(stored: number, count: number): number {
    const { f32, i32 } = this.#heap;
    const dies = this.#dies;
    let kept = 0;
    for (let column = 0; column < AGE_COLUMNS + this.#stores.length; column++) {
      const start = this.#columns + column * this.#stride + stored;
      kept = 0;
      if (column < AGE_COLUMNS) {
        for (let i = 0; i < count; i++) if (!dies[i]) i32[start + kept++] = this.#ageHalves[2 * i + column];
      } else {
        const values = this.#stores[column - AGE_COLUMNS];
        for (let i = 0; i < count; i++) if (!dies[i]) f32[start + kept++] = values[i];
      }
    }
    return stored + kept;
  }

  #storeRecords(records: number, first: number, count: number, total: number): number {
    const { f32 } = this.#heap;
    const size = this.#stores.length;
    const start = records + size * (this.#program.reversed ? total - 1 - first : first);
    const advance = this.#program.reversed ? -size : size;
    for (let word = 0; word < size; word++) {
      const values = this.#stores[word];
      for (let i = 0; i < count; i++) f32[start + i * advance + word] = values[i];
    }
    return first + count;
  }
}
