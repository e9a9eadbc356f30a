import type { Expr, Graph } from '../ir/expr.js';
import { exp, log, pow } from '../ir/powers.js';
import { atan2, cos, sin } from '../ir/trig.js';

const TOKEN = /\$[\p{L}\p{M}\p{N}_]*|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|px(?:\/s2?\b)?|[a-z]+|\S/giu;
const DEEPEST = 50;

type Apply = (args: Expr[]) => Expr | undefined;

/** It takes as many numbers as `apply` has parameters. */
const fixed =
  (apply: (...args: Expr[]) => Expr): Apply =>
  (args) =>
    args.length === apply.length ? apply(...args) : undefined;

const FUNCTIONS = new Map<string, Apply>([
  ['min', (args) => args.reduce((least, arg) => least.min(arg))],
  ['max', (args) => args.reduce((most, arg) => most.max(arg))],
  ['sqrt', fixed((x) => x.sqrt())],
  ['abs', fixed((x) => x.abs())],
  ['floor', fixed((x) => x.floor())],
  ['ceil', fixed((x) => x.neg().floor().neg())],
  ['round', fixed((x) => x.round())],
  ['step', fixed((edge, x) => edge.atMost(x).toNumber())],
  ['sin', fixed(sin)],
  ['cos', fixed(cos)],
  ['atan', ([y, x = y.graph.constant(1), ...more]) => (more.length ? undefined : atan2(y, x))],
  ['exp', fixed(exp)],
  ['log', fixed(log)],
  ['pow', fixed(pow)],
]);

/**
 * Reads arithmetic such as `2 * min($width, 400)`. Throws a `SyntaxError` that says what is wrong.
 * @param unit The pixels in a unit of length, which a number with `px`, `px/s` or `px/s2` is divided by.
 */
export function readFormula(text: string, graph: Graph, valueOf: (name: string) => Expr, unit?: Expr): Expr {
  const tokens = text.match(TOKEN) ?? [];
  let at = 0;
  const take = (token: string): boolean => tokens[at] === token && Boolean(++at);

  function missing(what: string): never {
    throw new SyntaxError(`${what} should come ${at < tokens.length ? `in place of "${tokens[at]}"` : 'at its end'}`);
  }

  function sum(depth: number): Expr {
    for (let total = product(depth); ;) {
      if (take('+')) total = total.add(product(depth));
      else if (take('-')) total = total.sub(product(depth));
      else return total;
    }
  }

  function product(depth: number): Expr {
    for (let total = factor(depth); ;) {
      if (take('*')) total = total.mul(factor(depth));
      else if (take('/')) total = total.div(factor(depth));
      else return total;
    }
  }

  function factor(depth: number): Expr {
    if (depth > DEEPEST) throw new SyntaxError(`it is nested deeper than ${DEEPEST}`);
    if (take('-')) return factor(depth + 1).neg();
    if (take('(')) return closed(sum(depth + 1));
    const token = tokens[at] ?? '';
    if (/^\.?\d/.test(token)) {
      const number = graph.constant(Number(tokens[at++]));
      return unit && tokens[at]?.startsWith('px') && take(tokens[at]) ? number.div(unit) : number;
    }
    if (token.startsWith('$')) return valueOf(tokens[at++].slice(1));
    const apply = FUNCTIONS.get(token) ?? missing('a number, a $name or a function');
    at++;
    if (!take('(')) missing('"("');
    const args = [sum(depth + 1)];
    while (take(',')) args.push(sum(depth + 1));
    return closed(apply(args) ?? missing(`${/pow|step|atan/.test(token) ? 'two numbers' : 'one number'} for ${token}`));
  }

  const closed = (inside: Expr): Expr => (take(')') ? inside : missing('")"'));

  const result = sum(0);
  return at < tokens.length ? missing('+, -, * or /') : result;
}
