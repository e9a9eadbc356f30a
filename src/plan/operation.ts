/** Operations whose result follows from their arguments alone. Booleans are 0 and 1. */
export const ARITHMETIC_OPS = [
  'add',
  'sub',
  'mul',
  'div',
  'min',
  'max',
  'select',
  'less',
  'floor',
  'neg',
  'abs',
  'sqrt',
  'trunc',
  'atMost',
  'equal',
  'and',
  'or',
  'not',
] as const;
export type ArithmeticOp = (typeof ARITHMETIC_OPS)[number];

/**
 * | op | arguments | `value` | result |
 * |---|---|---|---|
 * | `lookup` | index | table | the entry; the index is clamped |
 * | `blend` | index, fraction | table | between that entry and the next |
 * | `noise` | x, y, z | channel | 0 to 255 |
 * | `obstacles` | index, a whole number | 0 to 3 | the word that far after it in the obstacles' `Table` |
 * | `dt`, `age` | | | the step's length; the particle's age at its end |
 * | `outlived` | limit | | `age > limit`, compared in float64 |
 * | `carried` | first value | variable | a loop variable during one turn |
 * | `exit` | variable, condition, then pairs of variable and next value | loop | the variable once the condition fails |
 */
export type Op =
  | ArithmeticOp
  | 'constant'
  | InputKind
  | 'dt'
  | 'age'
  | 'outlived'
  | 'lookup'
  | 'blend'
  | 'noise'
  | 'obstacles'
  | 'carried'
  | 'exit';

/**
 * Inputs, with their index in `value`:
 * - `field`: the particle's state before this step
 * - `emitter`: an `EmitterVariable`
 * - `property`: one component of the emitter's properties
 * - `birthRandom`, `stepRandom`: the nth number drawn for this particle at birth, or in this step
 * - `leaderRandom`: the nth number drawn for the first particle of this particle's shot
 * - `pixel`: a `Pixel` part of the place in the source that this particle is born on
 * - `contact`: a `Contact` part of what collisions do to this particle in this step
 * - `pending`: a front end's placeholder, which it replaces before it hands the effect on
 */
export type InputKind =
  'field' | 'emitter' | 'property' | 'birthRandom' | 'stepRandom' | 'leaderRandom' | 'pixel' | 'contact' | 'pending';

export type Type = 'number' | 'boolean';

/** A loop stops after this many turns, whatever its condition says. */
export const MAX_LOOP_TURNS = 1000;

/** One step of arithmetic, or one input. Equal operations are one object. */
export interface Operation {
  /** Greater than the id of every argument. */
  readonly id: number;
  readonly op: Op;
  /** Engines need it only for constants. */
  readonly type?: Type;
  readonly args: readonly Operation[];
  readonly value: number;
  /** What a `lookup` or a `blend` reads. */
  readonly table?: readonly number[];
  /** Set if its plan has any loop. */
  readonly loops?: Loops;
}

/**
 * An operation as a plan lists it, in a form that compresses well. A number or a boolean is a constant, and arithmetic
 * goes by its place in `ARITHMETIC_OPS`. An argument above 0 says how far back in the list it stands. Constants and inputs
 * are used again and again from afar, so for a far one of those it is minus its place.
 */
export type ListedOperation =
  number | boolean | [arithmetic: number, ...args: number[]] | [op: Op, value: number, ...args: number[]];

/** Turns a plan's list into operations that hold their arguments. */
export function linkOperations(
  list: readonly ListedOperation[],
  tables: readonly (readonly number[])[],
  loops?: Loops,
): Operation[] {
  const operations: Operation[] = [];
  for (const [id, item] of list.entries()) {
    const [first, ...args] = typeof item === 'object' ? item : (['constant', Number(item)] as const);
    const op = typeof first === 'number' ? ARITHMETIC_OPS[first] : first;
    const value = op === first ? args.shift()! : 0;
    operations.push({
      id,
      op,
      type: typeof item === 'boolean' ? 'boolean' : undefined,
      args: args.map((arg) => operations[arg > 0 ? id - arg : -arg]),
      value,
      loops,
      table: op === 'lookup' || op === 'blend' ? tables[value] : undefined,
    });
  }
  return operations;
}

/** Everything that the roots depend on, arguments first. What it leaves out is dead code. */
export function reachable<Each extends { readonly id: number; readonly args: readonly Each[] }>(
  roots: Iterable<Each>,
  follow: (operation: Each) => readonly Each[] = ({ args }) => args,
): Each[] {
  const found = new Set(roots);
  for (const operation of found) for (const next of follow(operation)) found.add(next);
  return [...found].sort((a, b) => a.id - b.id);
}

/** The operations of one loop. */
export interface LoopParts {
  op: 'loop';
  /** Each variable with its next value. */
  variables: Map<Operation, Operation>;
  /** What `condition` needs, and what else a turn needs. */
  test: Operation[];
  condition: Operation;
  body: Operation[];
  /** Each stands for the last value of its first argument. */
  exits: Operation[];
}

/** A loop brings the code that runs it, since few effects have any. */
export interface Loop extends LoopParts {
  /** The most work that it can take for one particle. */
  work: number;
  writeSimd(writer: object): void;
  translateFor(evaluator: object): object[];
}

export interface Loops {
  withLoops(needed: readonly Operation[]): (Operation | Loop)[];
}
