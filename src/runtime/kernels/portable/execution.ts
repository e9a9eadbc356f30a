import { MAX_LOOP_TURNS } from '../../../plan/operation.js';
import { workMeter } from '../work-meter.js';
import type { ColumnStep } from './instructions.js';
import type { ColumnOp, Operands } from './operands.js';
import { Mask, R, UNIFORM_LANES, type Register } from './registers.js';

/** An operation with its registers. It repeats its first argument for those that it lacks. */
export interface Bound extends Record<'out' | 'a' | 'b' | 'c', Register> {
  run: ColumnOp;
  withUniformA: ColumnOp;
  withUniformB: ColumnOp;
  kind: ColumnStep['kind'];
  /** Only a sample has more than `out`. */
  otherOuts: Register[];
}

export interface BoundLoop {
  variables: {
    variable: Register;
    first: Register;
    /** These put its next value in a spare register, as that value may be another variable's current one. */
    ofSome: Bound;
    ofAll: Bound;
    /** The register of its next value, if no other variable needs that. Taking it saves `ofAll`. */
    ownNext?: Register;
  }[];
  test: Bound[];
  running: Register;
  body: Bound[];
  work: number;
}

const operands: Operands = { out: 0, a: 0, b: 0, c: 0, maskA: 0, maskB: 0, maskC: 0 };

/** Uniform arguments give a uniform result, for the price of four lanes. */
function compute(bound: Bound, start: number, end: number): void {
  const { out, otherOuts, a, b, c } = bound;
  const run = a.mask === Mask.Uniform ? bound.withUniformA : b.mask === Mask.Uniform ? bound.withUniformB : bound.run;
  operands.out = out.place = out.home;
  operands.a = a.place;
  operands.b = b.place;
  operands.c = c.place;
  out.mask = (operands.maskA = a.mask) | (operands.maskB = b.mask) | (operands.maskC = c.mask);
  for (let i = 0; i < otherOuts.length; i++) otherOuts[i].mask = out.mask;
  if (out.mask === Mask.Uniform) run(operands, 0, UNIFORM_LANES);
  else run(operands, start, end);
}

/** Most tests come out the same for all lanes, and then the selects that follow cost nothing. */
export function runAll(instructions: readonly Bound[], start: number, end: number): void {
  for (let i = 0; i < instructions.length; i++) {
    const each = instructions[i];
    const { kind, out, a } = each;
    if (kind === 'choice' && a.mask === Mask.Uniform) out.pointAt(R[a.place] ? each.b : each.c);
    else compute(each, start, end);
    if (kind === 'test') out.narrow(start, end);
  }
}

export function runLoop({ variables, test, running, body, work }: BoundLoop, count: number): void {
  for (const { variable, first } of variables) variable.pointAt(first);
  for (let turn = 0; turn < MAX_LOOP_TURNS; turn++) {
    runAll(test, 0, count);
    const { place, mask } = running;
    if (mask === Mask.Uniform && !R[place]) return;
    // The few particles that take more turns are mostly of one age, and so stand together.
    let start = 0,
      end = count;
    while (start < end && !R[place + (start & mask)]) start++;
    if (start === end) return;
    while (!R[place + ((end - 1) & mask)]) end--;
    // Even the fewest particles can take seconds here, if a turn is long.
    workMeter.add(work * UNIFORM_LANES);
    runAll(body, start & ~3, end);

    const allRun = mask === Mask.Uniform;
    for (const { ofSome, ofAll, ownNext } of variables) {
      if (!allRun) compute(ofSome, 0, count);
      else if (!ownNext) compute(ofAll, 0, count);
    }
    for (const { variable, ofAll, ownNext } of variables) variable.takeOver(allRun && ownNext ? ownNext : ofAll.out);
  }
}
