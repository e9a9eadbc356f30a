import { reachable, type Operation } from '../../../plan/operation.js';
import type { Program } from '../../../plan/program.js';
import type { Heap } from '../heap.js';
import { AGE_COLUMNS, exchangeLayout, type ExchangeLayout } from '../kernel.js';
import type { Samplers } from '../simd/constants.js';
import { Translator } from './instructions.js';
import { Machine } from './machine.js';
import { AGES, M, Mask, R, WIDEST, type Register } from './registers.js';
import type { Transfers } from './transfers.js';

const AGE_HALVES = new Int32Array(AGES.buffer);
/** The lanes of a chunk that live on, when some do not. */
const SURVIVORS = new Int32Array(WIDEST);

/** An input's register, and which column, uniform or lane input it comes from. */
interface Port {
  register: Register;
  index: number;
}

/** A `Kernel` in plain TypeScript. Addresses in here count words. */
export class ColumnKernel {
  readonly #program: Program;
  readonly #heap: Heap;
  readonly #layout: ExchangeLayout;
  readonly #machine: Machine;
  readonly #inputs: Record<'fields' | 'lanes' | 'uniforms' | 'dt', Port[]>;
  /** A store that only passes a column on has no register, and that column as its index. */
  readonly #stores: { register?: Register; index: number }[];
  readonly #reports: Register[];
  readonly #dies?: Register;
  readonly #needsAges: boolean;
  readonly #transfers: Transfers;
  #columns = 0;
  #stride = 0;
  #exchange = 0;
  #groups = 0;

  constructor(program: Program, heap: Heap, samplers: Samplers, transfers: Transfers) {
    const { kind, fields, lanes, uniforms, stores, reports, dies } = program;
    const columnOf = ({ op, value }: Operation): number => (op === 'field' ? fields.indexOf(value) : -1);
    const isPassedOn = (store: Operation, i: number): boolean =>
      kind === 'draw' ? store.op === 'field' : columnOf(store) === i;
    const results = [...stores.filter((store, i) => !isPassedOn(store, i)), ...reports, ...(dies ? [dies] : [])];
    const isShared = (input: Operation): boolean => (input.op === 'dt' ? kind !== 'spawn' : uniforms.includes(input));
    const translator = new Translator(results, isShared, heap, samplers);
    const machine = (this.#machine = new Machine(translator, results));
    const portsBy = (indexOf: (input: Operation) => number): Port[] =>
      translator.inputs
        .map((input) => ({ register: machine.registerOf(input), index: indexOf(input) }))
        .filter(({ index }) => index >= 0);

    this.#program = program;
    this.#heap = heap;
    this.#transfers = transfers;
    this.#needsAges = kind !== 'draw' || reachable(results).some(({ op }) => op === 'age' || op === 'outlived');
    this.#layout = exchangeLayout(program);
    this.#inputs = {
      fields: portsBy(columnOf),
      lanes: portsBy((input) => lanes.indexOf(input)),
      uniforms: portsBy((input) => uniforms.indexOf(input)),
      dt: portsBy(({ op }) => (op === 'dt' ? 0 : -1)),
    };
    this.#stores = stores.map((store, i) => ({
      register: isPassedOn(store, i) ? undefined : machine.registerOf(store),
      index: columnOf(store),
    }));
    this.#reports = reports.map((report) => machine.registerOf(report));
    this.#dies = dies && machine.registerOf(dies);
  }

  run(columns: number, stride: number, total: number, exchange: number, groups: number, out: number): number {
    this.#groups = groups >> 2;
    this.#columns = columns >> 2;
    this.#stride = stride >> 2;
    this.#exchange = exchange >> 2;
    this.#setUp();
    const { width } = this.#machine;
    const isDraw = this.#program.kind === 'draw';
    let stored = 0;
    for (let first = 0; first < total; first += width) {
      const count = Math.min(width, total - first);
      if (this.#needsAges) this.#loadAges(first, count);
      this.#loadInputs(first, count);
      this.#machine.run(count);
      this.#storeReports(first, count);
      if (isDraw) this.#storeRecords(out >> 2, first, count, total);
      else stored += this.#storeSurvivors(first, ((out - columns) >> 2) + stored, count);
    }
    return isDraw ? total : stored;
  }

  #groupOf(particle: number): number {
    return this.#groups + (particle >> 2) * this.#layout.groupSize;
  }

  #startOf(column: number): number {
    return this.#columns + (AGE_COLUMNS + column) * this.#stride;
  }

  #setUp(): void {
    const { f32, f64 } = this.#heap;
    this.#machine.loadConstants();
    for (const { register, index } of this.#inputs.uniforms) {
      const { place } = register;
      R[place] = R[place + 1] = R[place + 2] = R[place + 3] = f32[this.#exchange + this.#layout.uniforms + index];
    }
    for (const { register } of this.#inputs.dt) {
      const { place } = register;
      R[place] = R[place + 1] = R[place + 2] = R[place + 3] = f64[this.#exchange >> 1];
    }
    this.#machine.setUp();
  }

  #loadAges(first: number, count: number): void {
    const { i32, f64 } = this.#heap;
    const { kind } = this.#program;
    if (kind === 'spawn') {
      for (let i = 0; i < count; i++) AGES[i] = f64[(this.#groupOf(first + i) >> 1) + (i & 3)];
      for (const { register } of this.#inputs.dt) for (let i = 0; i < count; i++) R[register.place + i] = AGES[i];
      return;
    }
    const low = this.#columns + first;
    const high = low + this.#stride;
    for (let i = 0; i < count; i++) {
      AGE_HALVES[2 * i] = i32[low + i];
      AGE_HALVES[2 * i + 1] = i32[high + i];
    }
    const dt = f64[this.#exchange >> 1];
    if (kind === 'update') for (let i = 0; i < count; i++) AGES[i] += dt;
  }

  #loadInputs(first: number, count: number): void {
    const { lanes, groupSize } = this.#layout;
    for (const { register, index } of this.#inputs.fields)
      this.#transfers.loadColumn(this.#startOf(index) + first, register, count, this.#machine.width);
    for (const { register, index } of this.#inputs.lanes)
      this.#transfers.load(this.#groupOf(first) + lanes + 4 * index, groupSize, register, count);
  }

  #storeReports(first: number, count: number): void {
    const { reports, groupSize } = this.#layout;
    for (let i = 0; i < this.#reports.length; i++)
      this.#transfers.store(this.#reports[i], 0, this.#groupOf(first) + reports + 4 * i, groupSize, count);
  }

  /** Packs the living of the chunk from `first` to the columns at `to`, and returns how many they are. */
  #storeSurvivors(first: number, to: number, count: number): number {
    const dies = this.#dies;
    if (!dies || (dies.mask === Mask.Uniform && !R[dies.place])) return this.#storeRun(first, 0, to, count);
    const { place, mask } = dies;
    let kept = 0;
    for (let i = 0; i < count; i++) if (!R[(place + (i & mask)) & M]) SURVIVORS[kept++] = i;
    // Mostly it is the oldest that die, and the rest can move as blocks.
    return SURVIVORS[0] === count - kept
      ? this.#storeRun(first, count - kept, to, kept)
      : this.#storeScattered(first, to, kept);
  }

  /** Stores the `kept` lanes that follow the first `dead`. */
  #storeRun(first: number, dead: number, to: number, kept: number): number {
    const { i32 } = this.#heap;
    const low = this.#columns + to;
    const high = low + this.#stride;
    for (let i = 0; i < kept; i++) {
      i32[low + i] = AGE_HALVES[2 * (dead + i)];
      i32[high + i] = AGE_HALVES[2 * (dead + i) + 1];
    }
    for (let column = 0; column < this.#stores.length; column++) {
      const { register } = this.#stores[column];
      const start = this.#startOf(column);
      if (register) this.#transfers.storeColumn(register, dead, start + to, kept);
      else this.#transfers.move(start + first + dead, start + to, kept);
    }
    return kept;
  }

  /** Stores the lanes in `SURVIVORS`. */
  #storeScattered(first: number, to: number, kept: number): number {
    const { f32, i32 } = this.#heap;
    const low = this.#columns + to;
    const high = low + this.#stride;
    for (let i = 0; i < kept; i++) {
      i32[low + i] = AGE_HALVES[2 * SURVIVORS[i]];
      i32[high + i] = AGE_HALVES[2 * SURVIVORS[i] + 1];
    }
    for (let column = 0; column < this.#stores.length; column++) {
      const { register } = this.#stores[column];
      const start = this.#startOf(column);
      if (register) {
        const { place, mask } = register;
        for (let i = 0; i < kept; i++) f32[start + to + i] = R[(place + (SURVIVORS[i] & mask)) & M];
      } else for (let i = 0; i < kept; i++) f32[start + to + i] = f32[start + first + SURVIVORS[i]];
    }
    return kept;
  }

  #storeRecords(records: number, first: number, count: number, total: number): void {
    const { f32 } = this.#heap;
    const size = this.#stores.length;
    const start = records + size * (this.#program.reversed ? total - 1 - first : first);
    const advance = this.#program.reversed ? -size : size;
    for (let word = 0; word < size; word++) {
      const { register, index } = this.#stores[word];
      if (register) spread(R, register.place, register.mask, f32, start + word, advance, count);
      else spread(f32, this.#startOf(index) + first, Mask.Varying, f32, start + word, advance, count);
    }
  }
}

/** Copies lanes to places that are `advance` apart. */
function spread(
  source: Float32Array,
  from: number,
  mask: Mask,
  target: Float32Array,
  to: number,
  advance: number,
  count: number,
): void {
  let i = 0;
  for (; i + 4 <= count; i += 4) {
    const at = (from + (i & mask)) | 0;
    target[to] = source[at];
    target[(to = (to + advance) | 0)] = source[at + 1];
    target[(to = (to + advance) | 0)] = source[at + 2];
    target[(to = (to + advance) | 0)] = source[at + 3];
    to = (to + advance) | 0;
  }
  for (; i < count; i++, to += advance) target[to] = source[from + (i & mask)];
}
