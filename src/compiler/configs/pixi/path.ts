// A path is JavaScript arithmetic. It is parsed, and written again as one of our formulas.
import { FoldingGraph } from '../../ir/graph.js';
import { LARGEST, type Setting } from '../setting.js';
import { tidy } from '../values.js';
import { readFormula } from '../../json/formula.js';
import { quoted } from '../../json/read/nearest.js';

const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[a-z_]\w*|\*\*|\S/gi;
const FUNCTION = /^(?:function\s*\w*\s*\(\s*(\w*)\s*\)|\(?\s*(\w*)\s*\)?\s*=>)\s*(?:\{\s*return\b([^]*)\}|([^]*))$/;
const DEEPEST = 20;
/** Some functions repeat their argument, so a short path could come to a formula of any length. */
const LONGEST = 4000;

const CONSTANTS = ['E', 'LN2', 'LN10', 'LOG2E', 'LOG10E', 'PI', 'SQRT1_2', 'SQRT2'] as const;

/** The functions of `Math` as formulas, with A and B for the arguments. */
const FUNCTIONS = new Map(
  Object.entries({
    ...Object.fromEntries(
      'abs atan ceil cos exp floor log round sin sqrt'.split(' ').map((name) => [name, `${name}(A)`]),
    ),
    acos: 'atan(sqrt(1 - pow(A, 2)), A)',
    acosh: 'log(A + sqrt(pow(A, 2) - 1))',
    asin: 'atan(A, sqrt(1 - pow(A, 2)))',
    asinh: '((2 * step(0, A) - 1) * log(abs(A) + sqrt(pow(A, 2) + 1)))',
    atan2: 'atan(A, B)',
    atanh: '(log((1 + A) / (1 - (A))) / 2)',
    cbrt: '((2 * step(0, A) - 1) * pow(abs(A), 1 / 3))',
    cosh: '((exp(A) + 1 / exp(A)) / 2)',
    expm1: '(exp(A) - 1)',
    fround: '(A)',
    log10: '(log(A) / log(10))',
    log1p: 'log(1 + A)',
    log2: '(log(A) / log(2))',
    pow: 'pow(A, B)',
    // Noise along the way stands in for a fresh number in each frame.
    random: '(437.585 * sin(12.9898 * $travel) - floor(437.585 * sin(12.9898 * $travel)))',
    sign: '(step(0, A) - step(A, 0))',
    sinh: '((exp(A) - 1 / exp(A)) / 2)',
    tan: '(sin(A) / cos(A))',
    tanh: '(1 - 2 / (exp(2 * (A)) + 1))',
  }),
);

function call(name: string, args: string[]): string {
  if (args.length && /^(min|max)$/.test(name)) return `${name}(${args.join(', ')})`;
  if (args.length && name === 'hypot') return `sqrt(${args.map((arg) => `pow(${arg}, 2)`).join(' + ')})`;
  const pattern = FUNCTIONS.get(name) ?? 'A';
  const wanted = ['A', 'B'].filter((letter) => pattern.includes(letter)).length;
  if (args.length !== wanted)
    throw new SyntaxError(`${name}() takes ${['no number', 'one number', 'two numbers'][wanted]}`);
  return pattern.replace(/[AB]/g, (letter) => args[letter === 'A' ? 0 : 1]);
}

/** Throws a `SyntaxError` that says what is wrong. */
function rewritten(text: string, variable: string): string {
  const tokens = text.replaceAll('Math.', '').replace(/;\s*$/, '').match(TOKEN) ?? [];
  let at = 0;
  const take = (...options: string[]): string | undefined => (options.includes(tokens[at]) ? tokens[at++] : undefined);

  function missing(what: string): never {
    const where = at < tokens.length ? `in place of ${quoted(tokens[at])}` : 'at its end';
    throw new SyntaxError(`${what} should come ${where}`);
  }

  function arithmetic(depth: number): string {
    // Our formulas give these the same precedence, so they stay as they are.
    let total = power(depth);
    for (let sign; (sign = take('+', '-', '*', '/'));) {
      total += ` ${sign} ${power(depth)}`;
      if (total.length > LONGEST) throw new SyntaxError('it is too long');
    }
    return total;
  }

  function power(depth: number): string {
    if (depth > DEEPEST) throw new SyntaxError(`it is nested deeper than ${DEEPEST}`);
    const sign = take('+', '-');
    if (sign) return `${sign === '-' ? '-' : ''}${power(depth + 1)}`;
    const base = value(depth);
    if (base.length > LONGEST) throw new SyntaxError('it is too long');
    return take('**') ? `pow(${base}, ${power(depth + 1)})` : base;
  }

  function value(depth: number): string {
    const token = tokens[at] ?? '';
    if (take('(')) return closed(`(${arithmetic(depth + 1)})`);
    if (take(variable)) return '$travel';
    if (take(...CONSTANTS)) return String(tidy(Math[token as 'PI'], 8));
    if (/^\.?\d/.test(token) && Number.isFinite(Math.fround(Number(token)))) return String(Number(tokens[at++]));
    if (!take('min', 'max', 'hypot', ...FUNCTIONS.keys())) missing(`a number, ${variable} or one of Math's names`);
    if (!take('(')) missing('"("');
    const args = tokens[at] === ')' ? [] : [arithmetic(depth + 1)];
    while (take(',')) args.push(arithmetic(depth + 1));
    return closed(call(token, args));
  }

  const closed = (inside: string): string => (take(')') ? inside : missing('")"'));

  const formula = arithmetic(0);
  return at < tokens.length ? missing('+, -, * or /') : formula;
}

/** A path as our `weave`. A function that comes from a script is read as text, and is followed if it is plain arithmetic. */
export function readPath(setting: Setting): string | number {
  const text = setting.text('') || 'x';
  const [, named, arrow, body, short] = FUNCTION.exec(text) ?? [];
  try {
    const formula = rewritten(body ?? short ?? text, named || arrow || 'x');
    const graph = new FoldingGraph();
    const { isConstant, value } = readFormula(formula, graph, () => graph.input('property', 0));
    if (isConstant && !(Math.abs(value) <= LARGEST)) throw new SyntaxError(`it comes to ${value}`);
    return isConstant ? tidy(value) : formula;
  } catch (error) {
    if (FUNCTION.test(text))
      setting.warn('is left out, since code is never run; give a formula such as "sin(x / 10) * 20"');
    else setting.fail(`${quoted(text)} is not a formula of x: ${(error as Error).message}`);
    return 0;
  }
}
