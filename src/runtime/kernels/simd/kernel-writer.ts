import type { Operation } from '../../../plan/operation.js';
import { resultsOf, type Program } from '../../../plan/program.js';
import { schedule } from '../../../plan/schedule.js';
import { AGE_COLUMNS, exchangeLayout, type ExchangeLayout } from '../kernel.js';
import type { Constants } from './constants.js';
import { Code, type Local } from './encoder.js';
import { ExpressionWriter, type KernelFrame } from './expressions.js';
import { transpose } from './gather.js';
import { Opcode, Simd, ValueType } from './opcodes.js';

/** The parameters of a `Kernel`. All but `Stride` and `Exchange` move along as the kernel works. */
const enum Parameter {
  Columns,
  Stride,
  Count,
  Exchange,
  Group,
  Out,
}

export function writeKernel(program: Program, constants: Constants): Code {
  return new KernelWriter(program, constants).write();
}

/** Wraps a program's expressions in the loop over its particles, with the loads and stores. */
class KernelWriter implements KernelFrame {
  readonly #code = new Code();
  readonly #program: Program;
  readonly #constants: Constants;
  readonly #layout: ExchangeLayout;
  readonly #expressions: ExpressionWriter;
  /** The step's length and the age, each as two vectors of two float64. */
  #dt!: Local[];
  #age!: Local[];

  constructor(program: Program, constants: Constants) {
    this.#program = program;
    this.#constants = constants;
    this.#layout = exchangeLayout(program);
    this.#expressions = new ExpressionWriter(this.#code, constants, this);
  }

  write(): Code {
    const code = this.#code;
    const { kind, reversed, reports } = this.#program;
    const total = code.get(Parameter.Count).keep(ValueType.I32);
    const start = code.get(Parameter.Out).keep(ValueType.I32);
    const sharedDt = code.get(Parameter.Exchange).memory(Simd.Load64Splat, 0).keep();
    this.#dt = [sharedDt, sharedDt];
    if (reversed)
      code
        .get(Parameter.Columns, total)
        .int(4)
        .op(Opcode.I32Mul)
        .op(Opcode.I32Add)
        .int(16)
        .op(Opcode.I32Sub)
        .set(Parameter.Columns);

    const steps = schedule(resultsOf(this.#program));
    const shared = new Set<unknown>();
    for (const step of steps) {
      if (step.op === 'loop' || !this.#isShared(step, shared)) continue;
      shared.add(step);
      this.#expressions.write(step);
    }

    code.repeat(() => {
      this.#loadAge();
      for (const step of steps) if (!shared.has(step)) this.#expressions.write(step);
      for (const [i, report] of reports.entries()) {
        code.get(Parameter.Group);
        this.#expressions.push(report).memory(Simd.Store, 4 * this.#layout.reports + 16 * i);
      }
      if (kind === 'spawn') {
        this.#storeColumns(this.#columnValues());
        code.increase(Parameter.Out, 16);
      } else if (kind === 'update') this.#storeSurvivors();
      else this.#storeRecords();

      code.increase(Parameter.Columns, reversed ? -16 : 16).increase(Parameter.Group, 4 * this.#layout.groupSize);
      code.increase(Parameter.Count, -4).get(Parameter.Count).int(0).op(Opcode.I32Greater);
    });
    return kind === 'update'
      ? code.get(Parameter.Out, start).op(Opcode.I32Sub).int(2).op(Opcode.I32ShiftRight)
      : code.get(total);
  }

  input(expr: Operation): Local {
    const { fields, uniforms, lanes } = this.#program;
    if (expr.op === 'dt') return this.#narrow(this.#dt);
    if (expr.op === 'age') return this.#narrow(this.#age);
    if (expr.op === 'field') return this.#loadColumn(AGE_COLUMNS + fields.indexOf(expr.value));
    if (lanes.includes(expr))
      return this.#code
        .get(Parameter.Group)
        .memory(Simd.Load, 4 * this.#layout.lanes + 16 * lanes.indexOf(expr))
        .keep();
    return this.#code
      .get(Parameter.Exchange)
      .memory(Simd.Load32Splat, 4 * (this.#layout.uniforms + uniforms.indexOf(expr)))
      .keep();
  }

  pushOccupied(): void {
    const [a, b, c, d] = this.#laneOrder;
    this.#constants.pushInts(this.#code, a, b, c, d).get(Parameter.Count).simd(Simd.I32Splat).simd(Simd.I32Less);
  }

  outlived(pushLimit: (half: number) => void): Local {
    const [low, high] = this.#age.map((age, half) => {
      pushLimit(half);
      return this.#code.get(age).simd(Simd.F64Less).keep();
    });
    return this.#code.shuffle(low, high, [0, 2, 4, 6]).keep();
  }

  get #laneOrder(): number[] {
    return this.#program.reversed ? [3, 2, 1, 0] : [0, 1, 2, 3];
  }

  /** Whether an expression is the same for all particles, and so is computed once, before the loop. */
  #isShared(expr: Operation, shared: ReadonlySet<unknown>): boolean {
    if (expr.op === 'dt') return this.#program.kind !== 'spawn';
    if (expr.args.length) return expr.op !== 'outlived' && expr.args.every((arg) => shared.has(arg));
    return expr.op === 'constant' || this.#program.uniforms.includes(expr);
  }

  #narrow(doubles: Local[]): Local {
    const [low, high] = doubles.map((pair) => this.#code.get(pair).simd(Simd.F32FromF64).keep());
    return this.#code.shuffle(low, high, [0, 1, 4, 5]).keep();
  }

  #loadColumn(column: number): Local {
    const offset = this.#code.get(Parameter.Stride).int(column).op(Opcode.I32Mul);
    return offset.get(Parameter.Columns).op(Opcode.I32Add).memory(Simd.Load, 0).keep();
  }

  #loadAge(): void {
    const code = this.#code;
    if (this.#program.kind === 'spawn') {
      this.#age = this.#dt = [0, 16].map((offset) => code.get(Parameter.Group).memory(Simd.Load, offset).keep());
      return;
    }
    const [low, high] = [this.#loadColumn(0), this.#loadColumn(1)];
    this.#age = [0, 2].map((lane) => {
      code.shuffle(low, high, [lane, lane + 4, lane + 1, lane + 5]);
      if (this.#program.kind === 'update') code.get(this.#dt[0]).simd(Simd.F64Add);
      return code.keep();
    });
  }

  #columnValues(): Local[] {
    const code = this.#code;
    const ageHalves = [0, 1].map((half) =>
      code.shuffle(this.#age[0], this.#age[1], [half, half + 2, half + 4, half + 6]).keep(),
    );
    return [...ageHalves, ...this.#program.stores.map((expr) => this.#expressions.local(expr))];
  }

  #storeColumns(values: readonly Local[], swizzle?: Local): void {
    const code = this.#code;
    const address = code.get(Parameter.Out).keep(ValueType.I32);
    for (const value of values) {
      code.get(address, value);
      if (swizzle !== undefined) code.get(swizzle).simd(Simd.Swizzle);
      code.memory(Simd.Store, 0).get(address, Parameter.Stride).op(Opcode.I32Add).set(address);
    }
  }

  /** Packs the living to the front as it stores them, so that removal costs no pass of its own. */
  #storeSurvivors(): void {
    const code = this.#code;
    this.pushOccupied();
    const survivors = this.#expressions
      .push(this.#program.dies!)
      .simd(Simd.AndNot)
      .simd(Simd.I32Bitmask)
      .keep(ValueType.I32);
    const values = this.#columnValues();
    const swizzles = this.#constants.packingSwizzles();
    // Mostly all four live, and then nothing needs to move.
    code
      .get(survivors)
      .int(0b1111)
      .op(Opcode.I32Sub)
      .choose(
        () =>
          this.#storeColumns(
            values,
            code.get(survivors).int(4).op(Opcode.I32ShiftLeft).memory(Simd.Load, swizzles).keep(),
          ),
        () => this.#storeColumns(values),
      );
    code
      .get(Parameter.Out, survivors)
      .op(Opcode.I32CountOnes)
      .int(4)
      .op(Opcode.I32Mul)
      .op(Opcode.I32Add)
      .set(Parameter.Out);
  }

  /** Records are written front to back in whole vectors; what spills from one is overwritten by the next. */
  #storeRecords(): void {
    const words = this.#program.stores.map((expr) => this.#expressions.local(expr));
    const pieces: Local[][] = [];
    for (let first = 0; first < words.length; first += 4)
      pieces.push(
        transpose(
          this.#code,
          [0, 1, 2, 3].map((i) => words[first + i] ?? words[first]),
        ),
      );
    for (const [record, lane] of this.#laneOrder.entries()) {
      for (const [i, piece] of pieces.entries()) {
        this.#code.get(Parameter.Out, piece[lane]).memory(Simd.Store, 4 * words.length * record + 16 * i);
      }
    }
    this.#code.increase(Parameter.Out, 16 * words.length);
  }
}
