import { AGE_COLUMNS } from '../../runtime/kernels/kernel.js';
import type { Pool } from '../../runtime/sim/pools/pool.js';
import type { Player } from '../player.js';

type Value = number | boolean | Float64Array | Float32Array | Int32Array;

const copyOf = (value: Value): Value => (typeof value === 'object' ? value.slice() : value);

const fieldsOf = <Owner extends object>(owner: Owner | undefined, ...keys: (keyof Owner)[]): [object, PropertyKey][] =>
  owner ? keys.map((key) => [owner, key]) : [];

/** All that steps change in a player that stands still, besides its particles. */
function stateOf(player: Player): [object, PropertyKey][] {
  const { pools, timeline } = player.simulation;
  const { context, obstacles } = pools;
  return [
    ...fieldsOf(player, 'time', 'plays', 'playStart', 'settling'),
    ...fieldsOf(timeline, 'clock', 'leftOver', 'lastStep', 'lag'),
    ...fieldsOf(context, 'liveParticles'),
    ...Object.values(context.streams).flatMap((stream) => fieldsOf(stream, 'words')),
    ...fieldsOf(obstacles?.state, ...(Object.keys(obstacles?.state ?? {}) as never[])),
    ...pools.all.flatMap((pool) => [
      ...fieldsOf(pool, 'rows', 'leavingPerStep'),
      ...fieldsOf(pool.groups, 'table', 'order', 'count', 'known', 'older'),
      ...fieldsOf(pool.source, 'nextCell', 'hasNewCells'),
    ]),
  ];
}

const widthOf = ({ kind }: Pool): number => AGE_COLUMNS + kind.update.program.fields.length;

/** A copy of a player at one moment, which it can go back to. */
export class Snapshot {
  readonly bytes: number;
  readonly #fields: [object, PropertyKey][];
  readonly #values: Value[];
  /** By pool: its columns, one right after the other. */
  readonly #particles: Int32Array[];

  constructor(private readonly player: Player) {
    const { all, context } = player.simulation.pools;
    const { i32 } = context.arena.heap;
    this.#fields = stateOf(player);
    this.#values = this.#fields.map(([owner, key]) => copyOf(Reflect.get(owner, key) as Value));
    this.#particles = all.map((pool) => {
      const { address, stride, count } = pool.columns;
      const words = new Int32Array(count * widthOf(pool));
      for (let at = 0, from = address >> 2; at < words.length; at += count, from += stride >> 2)
        words.set(i32.subarray(from, from + count), at);
      return words;
    });
    const sizes = [...this.#values, ...this.#particles].map((each) => (typeof each === 'object' ? each.byteLength : 8));
    this.bytes = sizes.reduce((sum, size) => sum + size);
  }

  restore(): void {
    const { all, context, inputs, rest } = this.player.simulation.pools;
    for (const [i, [owner, key]] of this.#fields.entries()) Reflect.set(owner, key, copyOf(this.#values[i]));
    inputs.forgetClicks();
    for (const [i, pool] of all.entries()) {
      const [words, { columns }] = [this.#particles[i], pool];
      const count = words.length / widthOf(pool);
      columns.count = 0;
      if (count) columns.reserve(count);
      columns.count = count;
      for (let at = 0, to = columns.address >> 2; at < words.length; at += count, to += columns.stride >> 2)
        context.arena.heap.i32.set(words.subarray(at, at + count), to);
      pool.setHostInputs(inputs.values);
    }
    rest.disturb();
  }
}
