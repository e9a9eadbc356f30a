import type { Generator } from '../effect/effect.js';
import type { Heap } from '../kernel/heap.js';
import { Machine } from '../kernel/portable/machine.js';
import { isInRow, offsetInRow, Row } from './row.js';
import { drawFrom, type Taus88 } from './taus88.js';

/** Sets the pace and the burst in the row at `at`. */
export type PaceRule = (rows: Float64Array, at: number, streams: readonly Taus88[]) => void;

/** A generator's rate or spacing is worked out in float64 on both engines, so that its shots are the editor's. */
export function compilePace({ pace, burst, draws }: Generator, heap: Heap, noise: number): PaceRule {
  const machine = new Machine([pace, burst], { precision: Float64Array, width: 1, heap, noise });
  const [paces, bursts] = [machine.column(pace), machine.column(burst)];
  const drawn = new Float32Array(draws.length);
  const inputs = machine.inputs.map((input) => ({
    column: machine.column(input),
    isRandom: input.op === 'stepRandom',
    index: isInRow(input) ? offsetInRow(input) : input.op === 'dt' ? Row.Remaining : input.value,
  }));

  return (rows, at, streams) => {
    drawFrom(streams, drawn, 0);
    for (const { column, isRandom, index } of inputs) column[0] = isRandom ? drawn[index] : rows[at + index];
    machine.run(1);
    rows[at + Row.Pace] = paces[0];
    rows[at + Row.Burst] = bursts[0];
  };
}
