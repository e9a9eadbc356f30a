import type { ArithmeticOp, Operation } from '../../../plan/operation.js';
import type { Step } from '../../../plan/schedule.js';
import type { Constants, Samplers } from './constants.js';
import type { Code, Local } from './encoder.js';
import { blend, lookup } from './gather.js';
import { Simd } from './opcodes.js';

const INSTRUCTIONS: Record<Exclude<ArithmeticOp, 'select'>, Simd> = {
  add: Simd.F32Add,
  sub: Simd.F32Sub,
  mul: Simd.F32Mul,
  div: Simd.F32Div,
  min: Simd.F32PseudoMin,
  max: Simd.F32PseudoMax,
  neg: Simd.F32Neg,
  abs: Simd.F32Abs,
  sqrt: Simd.F32Sqrt,
  floor: Simd.F32Floor,
  trunc: Simd.F32Trunc,
  less: Simd.F32Less,
  atMost: Simd.F32AtMost,
  equal: Simd.F32Equal,
  and: Simd.And,
  or: Simd.Or,
  not: Simd.Not,
};

const isZero = ({ op, value }: Operation): boolean => op === 'constant' && value === 0;

/** What expressions need from the kernel around them. */
export interface KernelFrame {
  /** Loads an expression that has no arguments and is no constant. */
  input(expr: Operation): Local;
  /** Pushes a mask of the lanes that hold a particle. */
  pushOccupied(): void;
  /** A mask of the lanes whose age is over a limit, which `pushLimit` gives as float64 for each half of the lanes. */
  outlived(pushLimit: (half: number) => void): Local;
}

/** Writes the code of expressions, four lanes wide. Booleans are masks. */
export class ExpressionWriter {
  readonly code: Code;
  readonly #constants: Constants;
  readonly frame: KernelFrame;
  readonly locals = new Map<Operation, Local>();
  readonly #samples: Record<string, Local[]> = {};

  constructor(code: Code, constants: Constants, frame: KernelFrame) {
    this.code = code;
    this.#constants = constants;
    this.frame = frame;
  }

  write(step: Step): void {
    if (step.op === 'loop') step.writeSimd(this);
    else if (step.op !== 'constant') this.locals.set(step, this.#compute(step));
  }

  /** Pushes expressions that are written already. Constants are loaded anew each time, which spares registers. */
  push(...expressions: Operation[]): Code {
    for (const expr of expressions) {
      if (expr.op !== 'constant') this.code.get(this.locals.get(expr)!);
      else if (expr.type === 'boolean') this.#constants.pushInts(this.code, -expr.value);
      else this.#constants.pushFloat(this.code, expr.value);
    }
    return this.code;
  }

  local(expr: Operation): Local {
    return this.locals.get(expr) ?? this.push(expr).keep();
  }

  #compute(expr: Operation): Local {
    const { op, args, value, table } = expr;
    const [code, constants] = [this.code, this.#constants];
    switch (op) {
      case 'select':
        // Most processors take three instructions for a select.
        if (isZero(args[2])) return this.push(args[1], args[0]).simd(Simd.And).keep();
        if (isZero(args[1])) return this.push(args[2], args[0]).simd(Simd.AndNot).keep();
        return this.push(args[1], args[2], args[0]).simd(Simd.BitSelect).keep();
      case 'lookup':
        return lookup(code, constants, table!, this.local(args[0]));
      case 'blend':
        return blend(code, constants, table!, this.local(args[0]), this.local(args[1]));
      case 'noise':
      case 'obstacles':
        return this.#sample(op, args)[value];
      case 'outlived':
        return this.frame.outlived((half) => this.#pushAsDoubles(args[0], half));
      default:
        if (!args.length) return this.frame.input(expr);
        return this.push(...args)
          .simd(INSTRUCTIONS[op as keyof typeof INSTRUCTIONS])
          .keep();
    }
  }

  #pushAsDoubles(expr: Operation, half: number): void {
    if (expr.op === 'constant') this.#constants.pushDouble(this.code, expr.value);
    else
      this.code.shuffle(this.local(expr), this.local(expr), half ? [2, 3, 2, 3] : [0, 1, 2, 3]).simd(Simd.F64FromF32);
  }

  #sample(op: keyof Samplers, point: readonly Operation[]): Local[] {
    const key = op + point.map(({ id }) => id).join();
    return (this.#samples[key] ??= this.#constants.samplers[op]!.writeSample(
      this.code,
      this.#constants,
      point.map((part) => this.local(part)),
    ));
  }
}
