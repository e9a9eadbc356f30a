import type { Op, Type } from '../../plan/operation.js';
import { NeutrinoError } from '../../support/errors.js';
import { grouped, LIMITS } from '../../support/limits.js';
import type { Stopwatch } from '../../support/stopwatch.js';
import type { Expr, Graph } from '../ir/expr.js';
import { closeLoop, loopVariable } from '../ir/loop.js';
import { SIGNATURES } from './format.js';
import type { JsonPart } from './json-part.js';

/** What all the emitters of a file share. `tables` has the graph's index for each of the file's. */
export interface FileContext {
  graph: Graph;
  tables: readonly number[];
  stopwatch: Stopwatch;
}

const OPS = [...(Object.keys(SIGNATURES) as (keyof typeof SIGNATURES)[]), 'variable', 'while'] as const;

/**
 * An emitter's expressions. A `variable` opens a loop or joins the open one, and `while` closes it, given its condition
 * and each variable's next value. From then on a variable stands for its last value, and the loop's other nodes are gone.
 */
export class NodeList {
  readonly #exprs: (Expr | undefined)[] = [];
  /** The places of the open loop's variables, and of all that depends on them. */
  readonly #variables: number[] = [];
  readonly #inLoop = new Set<number>();

  /** @param counts How many there are of each kind of input. */
  constructor(
    nodes: JsonPart,
    private readonly counts: Partial<Record<Op, number>>,
    private readonly context: FileContext,
  ) {
    const items = nodes.items();
    if (items.length > LIMITS.operationsPerKernel)
      throw new NeutrinoError(
        'limit',
        `${nodes.path} has more than the limit of ${grouped(LIMITS.operationsPerKernel)} operations`,
      );
    for (const node of items) this.#exprs.push(this.#read(node));
    if (this.#variables.length) nodes.refuse('a list in which each loop is closed');
  }

  at(place: JsonPart, type?: Type): Expr {
    const expr = this.#exprs[place.index(this.#exprs.length)];
    return expr && (!type || expr.type === type) ? expr : place.refuse(`the place of a ${type ?? 'value'} in scope`);
  }

  #read(node: JsonPart): Expr | undefined {
    const { graph, tables } = this.context;
    if (typeof node.value === 'boolean') return graph.boolean(node.value);
    if (!Array.isArray(node.value)) return graph.constant(node.number());
    const op = node.items(1)[0].oneOf(OPS);
    if (op === 'variable') return this.#openLoop(node);
    if (op === 'while') return void this.#closeLoop(node);

    const kinds = [...SIGNATURES[op]];
    const parts = node.items(kinds.length + 1, kinds.length + 1).slice(1);
    const isTable = op === 'lookup' || op === 'blend';
    const index =
      kinds[0] === '#' ? (kinds.shift(), parts.shift()!.index(isTable ? tables.length : this.counts[op]!)) : 0;
    const typeOf = (kind: string): Type =>
      kind === 'x' ? this.at(parts[1]).type : kind === 'b' ? 'boolean' : 'number';
    const args = parts.map((part, i) => this.at(part, typeOf(kinds[i])));
    if (parts.some(({ value }) => this.#inLoop.has(value as number))) this.#inLoop.add(this.#exprs.length);
    return graph.make(op, args, isTable ? tables[index] : index);
  }

  #openLoop(node: JsonPart): Expr {
    const [, place] = node.items(2, 2);
    const first = this.at(place, 'number');
    if (this.#inLoop.has(place.value as number)) place.refuse('the place of a number from before the loop');
    this.#variables.push(this.#exprs.length);
    this.#inLoop.add(this.#exprs.length);
    return loopVariable(first);
  }

  #closeLoop(node: JsonPart): void {
    const places = this.#variables.splice(0);
    const [, condition, ...nexts] = node.items(places.length + 2, places.length + 2);
    const next = new Map(places.map((place, i) => [this.#exprs[place]!, this.at(nexts[i], 'number')]));
    const exits = closeLoop(this.at(condition, 'boolean'), next);
    for (const place of this.#inLoop) this.#exprs[place] = undefined;
    this.#inLoop.clear();
    places.forEach((place, i) => (this.#exprs[place] = exits[i]));
    this.context.stopwatch.check();
  }
}
