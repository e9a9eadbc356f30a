import { NeutrinoError } from '../../support/errors.js';
import { FreeRanges } from './free-ranges.js';

export const PAGE = 65536;
const ALIGNMENT = 16;
/** Addresses stay below 2 GB so that they are small, positive integers on both sides. */
const MAX_BYTES = 2 ** 31 - PAGE;

let bytesInUse = 0;

/** The bytes that both engines hold for all effects. */
export const memoryInUse = (): number => bytesInUse;

/** The part of `WebAssembly.Memory` that a heap needs. */
export interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): unknown;
}

/**
 * One memory for all the effects of an engine, since browsers allow a page only so many.
 * Growing it replaces the views, so they are read afresh after anything that allocates.
 */
export class Heap {
  f32!: Float32Array;
  f64!: Float64Array;
  i32!: Int32Array;
  /** How many models and instances have an arena on it. */
  users = 0;
  onUnused?: () => void;
  #used = 0;
  readonly #memory: Memory;
  readonly #free = new FreeRanges();

  constructor(memory: Memory) {
    this.#memory = memory;
    // Not from zero, because a kernel may read up to one vector before its columns.
    this.#free.give(ALIGNMENT, MAX_BYTES);
    this.#refreshViews();
  }

  /** The address of that many zeroed bytes. */
  allocate(bytes: number): number {
    const size = aligned(bytes);
    const address = this.#free.take(size);
    if (address === undefined) throw outOfMemory();
    // Memory beyond the end is zero already, and leaving it untouched keeps it out of RAM.
    this.i32.fill(0, address / 4, (address + size) / 4);
    this.#reach(address, address + size);
    this.#count(size);
    return address;
  }

  free(address: number, bytes: number): void {
    this.#count(-aligned(bytes));
    this.#free.give(address, address + aligned(bytes));
  }

  /** For a heap that is let go: what stays on it for good, as the noise does, no longer counts. */
  retire(): void {
    this.onUnused = undefined;
    this.#count(-this.#used);
  }

  copy(from: number, to: number, bytes: number): void {
    this.i32.copyWithin(to / 4, from / 4, (from + bytes) / 4);
  }

  #count(bytes: number): void {
    this.#used += bytes;
    bytesInUse += bytes;
  }

  /** Grows the memory to hold a block, or gives the block back. */
  #reach(start: number, end: number): void {
    const size = this.i32.byteLength;
    if (end <= size) return;
    try {
      this.#memory.grow(Math.ceil((Math.min(Math.max(end, size * 1.25), MAX_BYTES) - size) / PAGE));
    } catch (cause) {
      this.#free.give(start, end);
      throw outOfMemory(cause);
    }
    this.#refreshViews();
  }

  #refreshViews(): void {
    const { buffer } = this.#memory;
    this.f32 = new Float32Array(buffer);
    this.f64 = new Float64Array(buffer);
    this.i32 = new Int32Array(buffer);
  }
}

/** The blocks that one model or instance holds, freed together. */
export class Arena {
  readonly #sizes = new Map<number, number>();
  #holders = 1;
  #isFreed = false;

  constructor(readonly heap: Heap) {
    heap.users++;
  }

  allocate(bytes: number): number {
    const address = this.heap.allocate(bytes);
    this.#sizes.set(address, bytes);
    return address;
  }

  /** Does nothing for address 0, which stands for no block. */
  free(address: number): void {
    const bytes = this.#sizes.get(address);
    if (bytes === undefined) return;
    this.#sizes.delete(address);
    this.heap.free(address, bytes);
  }

  /** Its maker is the first holder. */
  hold(): void {
    this.#holders++;
  }

  /** The last holder to let go frees everything. */
  release(): void {
    if (!--this.#holders) this.freeAll();
  }

  freeAll(): void {
    if (this.#isFreed) return;
    this.#isFreed = true;
    for (const address of this.#sizes.keys()) this.free(address);
    if (!--this.heap.users) this.heap.onUnused?.();
  }

  /** Frees everything once `owner` is garbage. */
  freeWith(owner: object): void {
    collected.register(owner, this);
  }
}

const collected = new FinalizationRegistry<Arena>((arena) => arena.freeAll());

const aligned = (bytes: number): number => Math.max(1, Math.ceil(bytes / ALIGNMENT)) * ALIGNMENT;

const outOfMemory = (cause?: unknown): NeutrinoError =>
  new NeutrinoError('limit', 'the particles need more memory than there is (at most 2 GB for all effects)', { cause });
