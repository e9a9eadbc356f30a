import type { Operation } from '../../../plan/operation.js';
import type { EmitterPlan } from '../../../plan/plan.js';
import { schedule } from '../../../plan/schedule.js';
import { ScalarEvaluator } from '../../kernels/scalar-evaluator.js';
import type { Noise } from '../../kernels/simd/constants.js';
import { mostWorkOf, workMeter } from '../../kernels/work-meter.js';
import { isInRow, offsetInRow, Row } from '../pools/row.js';
import { RandomNumbers, type Streams } from './random-numbers.js';

/** Sets the generator's figures in the row at `at`. */
export type EmissionRule = (rows: Float64Array, at: number, streams: Streams) => void;

/** How much longer an operation takes here than in a kernel. */
const SCALAR_WORK = 8;

/** Where in a row each of a generator's `figures` goes. */
const OFFSETS = [Row.RateOrSpacing, Row.Burst, Row.TimeLimit, Row.Cell, Row.Morph, Row.Spin];

/**
 * A generator's rate or spacing is worked out in float64 on both engines, so that its shots are the editor's.
 * One that never changes needs no rule.
 */
export function emissionRuleOf(
  emitter: EmitterPlan,
  figures: (Operation | undefined)[],
  noise?: Noise,
): EmissionRule | undefined {
  const { randoms } = emitter.generator;
  const given = figures.filter((figure) => figure !== undefined);
  // A source may lower the burst in a row, so that is set anew each time.
  if (!emitter.source && !figures[5] && !randoms.length && given.every(({ op }) => op === 'constant')) return undefined;
  const steps = schedule(given);
  const work = SCALAR_WORK * mostWorkOf(steps);
  const evaluator = new ScalarEvaluator(steps, noise);
  const random = new RandomNumbers(randoms, (i) => i);
  const { values } = evaluator;
  const outputs = figures.flatMap((figure, i) =>
    figure ? { offset: OFFSETS[i], place: evaluator.placeOf(figure) } : [],
  );
  const drawn = new Float32Array(randoms.length);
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
