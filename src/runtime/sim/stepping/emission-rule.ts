import type { Emitter } from '../../../compiler/ir/effect.js';
import type { Expr } from '../../../compiler/ir/expr.js';
import { schedule } from '../../../plan/schedule.js';
import type { Heap } from '../../kernels/heap.js';
import { ScalarEvaluator } from '../../kernels/scalar-evaluator.js';
import { mostWorkOf, workMeter } from '../../kernels/work-meter.js';
import { Draws, type Streams } from './random-numbers.js';
import { isInRow, offsetInRow, Row } from '../pools/row.js';

/** Sets the generator's figures in the row at `at`. */
export type PaceRule = (rows: Float64Array, at: number, streams: Streams) => void;

/** How much longer an operation takes here than in a kernel. */
const SCALAR_WORK = 8;

/** What a generator works out at the start of each step, by its place in a row. */
export function figuresOf({ generator: { pace, burst, end }, source }: Emitter): Map<Row, Expr> {
  const figures = new Map([
    [Row.Pace, pace],
    [Row.Burst, burst],
  ]);
  if (end) figures.set(Row.TimeLimit, end);
  if (source?.cell) figures.set(Row.Cell, source.cell);
  return figures;
}

/**
 * A generator's rate or spacing is worked out in float64 on both engines, so that its shots are the editor's.
 * One that never changes needs no rule.
 */
export function compilePace(emitter: Emitter, heap: Heap, noise: number): PaceRule | undefined {
  const { draws } = emitter.generator;
  const figures = figuresOf(emitter);
  // A source may lower the burst in a row, so that is set anew each time.
  if (!emitter.source && !draws.length && [...figures.values()].every(({ isConstant }) => isConstant)) return undefined;
  const steps = schedule([...figures.values()]);
  const work = SCALAR_WORK * mostWorkOf(steps);
  const evaluator = new ScalarEvaluator(steps, heap, noise);
  const random = new Draws(draws, (i) => i);
  const { values } = evaluator;
  const outputs = [...figures].map(([offset, figure]) => ({ offset, place: evaluator.placeOf(figure) }));
  const drawn = new Float32Array(draws.length);
  const inputs = evaluator.inputs.map((input) => ({
    place: evaluator.placeOf(input),
    isRandom: input.op === 'stepRandom',
    index: isInRow(input) ? offsetInRow(input) : input.op === 'dt' ? Row.Remaining : input.value,
  }));
  let isKnown = false;

  return (rows, at, streams) => {
    random.draw(streams, drawn, 0);
    // Thousands of sub-emitters ask in turn, mostly with the same inputs.
    for (let i = 0; i < inputs.length; i++) {
      const { place, isRandom, index } = inputs[i];
      const value = isRandom ? drawn[index] : rows[at + index];
      isKnown &&= value === values[place];
      values[place] = value;
    }
    if (!isKnown) {
      workMeter.add(work);
      evaluator.run();
      isKnown = true;
    }
    for (let i = 0; i < outputs.length; i++) rows[at + outputs[i].offset] = values[outputs[i].place];
  };
}
