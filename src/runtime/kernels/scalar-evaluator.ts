import type { Op, Operation } from '../../plan/operation.js';
import type { Step } from '../../plan/schedule.js';
import type { Noise } from './simd/constants.js';

/** `out`, `a`, `b` and `c` are places among the values. */
export interface Instruction extends Record<'out' | 'a' | 'b' | 'c', number> {
  op: Op | 'copy' | 'loop';
  table: Float64Array;
  /** Set for a loop. */
  run?(): void;
}

/** Works out expressions one number at a time, in float64. The caller sets the values of `inputs` before each run. */
export class ScalarEvaluator {
  readonly inputs: Operation[] = [];
  readonly values: Float64Array;
  readonly #places = new Map<unknown, number>();
  readonly #tables = new Map<readonly number[], Float64Array>();
  readonly #instructions: Instruction[];

  constructor(
    steps: readonly Step[],
    private readonly noise?: Noise,
  ) {
    this.#instructions = this.translate(steps);
    this.values = Float64Array.from(this.#places.keys(), (key) =>
      (key as Operation).op === 'constant' ? (key as Operation).value : 0,
    );
  }

  /** Any object can have a place. */
  placeOf(key: object): number {
    if (!this.#places.has(key)) this.#places.set(key, this.#places.size);
    return this.#places.get(key)!;
  }

  run(instructions: Instruction[] = this.#instructions): void {
    const { values } = this;
    for (let i = 0; i < instructions.length; i++) {
      const { op, out, table } = instructions[i];
      const a = values[instructions[i].a],
        b = values[instructions[i].b],
        c = values[instructions[i].c];
      // One switch, since a function per operation would box its fractions.
      // prettier-ignore
      switch (op) {
        case 'mul': values[out] = a * b; break;
        case 'add': values[out] = a + b; break;
        case 'sub': values[out] = a - b; break;
        case 'div': values[out] = a / b; break;
        case 'select': values[out] = a ? b : c; break;
        case 'less': values[out] = +(a < b); break;
        case 'min': values[out] = b < a ? b : a; break;
        case 'max': values[out] = a < b ? b : a; break;
        case 'neg': values[out] = -a; break;
        case 'abs': values[out] = Math.abs(a); break;
        case 'sqrt': values[out] = Math.sqrt(a); break;
        case 'floor': values[out] = Math.floor(a); break;
        case 'trunc': values[out] = Math.trunc(a); break;
        case 'atMost': values[out] = +(a <= b); break;
        case 'equal': values[out] = +(a === b); break;
        case 'and': values[out] = a & b; break;
        case 'or': values[out] = a | b; break;
        case 'not': values[out] = 1 - a; break;
        case 'copy': values[out] = a; break;
        case 'loop': instructions[i].run!(); break;
        case 'noise': {
          const { point } = this.noise!;
          point[0] = a; point[1] = b; point[2] = c;
          this.noise!.sample();
          values[out] = point[table[0]];
          break;
        }
        default: {
          const at = a > 0 ? Math.min(a, table.length - 1) | 0 : 0;
          values[out] = op === 'lookup' ? table[at] : table[at] + (table[Math.min(at + 1, table.length - 1)] - table[at]) * b;
        }
      }
    }
  }

  instruction(
    op: Instruction['op'],
    result: object,
    args: readonly object[],
    table: readonly number[] = [],
  ): Instruction {
    const [a, b = a, c = a] = args.map((arg) => this.placeOf(arg));
    const entries = this.#tables.get(table) ?? this.#tables.set(table, Float64Array.from(table)).get(table)!;
    return { op, out: this.placeOf(result), a, b, c, table: entries };
  }

  translate(steps: readonly Step[]): Instruction[] {
    return steps.flatMap((step) => {
      if (step.op === 'loop') return step.translateFor(this) as Instruction[];
      const { op, args, value, table } = step;
      if (args.length) return this.instruction(op, step, args, table ?? [value]);
      this.placeOf(step);
      if (step.op !== 'constant') this.inputs.push(step);
      return [];
    });
  }
}
