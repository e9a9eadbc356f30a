import { parse, type AnyNode, type Function as FunctionNode, type MemberExpression, type Program } from 'acorn';
import { SAVE_AS_UTF8, UNREADABLE } from '../../support/decode-text.js';
import { LIMITS } from '../../support/limits.js';
import type { Pieces } from '../../support/slices.js';

import { ExportError } from './export-error.js';

export interface ParsedExport {
  /** The function that builds the effect's model. */
  model: FunctionNode;
  /** Every property name in the file. Minifiers leave these alone. */
  propertyNames: ReadonlySet<string>;
}

interface ParseError extends SyntaxError {
  pos: number;
  raisedAt: number;
}

const tooDeep = (offset: number): ExportError =>
  new ExportError(`the code is nested deeper than the limit of ${LIMITS.nesting}`, 'limit', offset);
const notAnEffect = (reason: string): ExportError => new ExportError(reason, 'not-an-effect', 0);

export function* parseExport(text: string): Pieces<ParsedExport> {
  const propertyNames = new Set<string>();
  let model: FunctionNode | undefined;

  function visit(node: AnyNode, owner: FunctionNode | undefined, depth: number): void {
    if (depth > LIMITS.nesting) throw tooDeep(node.start);
    if (node.type === 'MemberExpression') propertyNames.add(keyOf(node) ?? '');
    else if (node.type === 'Identifier' || node.type === 'Literal') return;
    if (node.type === 'AssignmentExpression' && node.left.type === 'MemberExpression' && keyOf(node.left) === 'qd')
      model ??= owner;
    const inner = node.type === 'FunctionDeclaration' || node.type === 'FunctionExpression' ? node : owner;
    forEachChild(node, visit, inner, depth + 1);
  }
  const program = parseProgram(text);
  yield;
  visit(program, undefined, 0);

  if (!model)
    throw notAnEffect(
      'this is not a JavaScript export from the NeutrinoParticles editor: no function in it sets up an effect (this.qd)',
    );
  return { model, propertyNames };
}

/** The name in `a.name` or `a['name']`. */
export function keyOf({ property, computed }: MemberExpression): string | undefined {
  if (!computed) return property.type === 'Identifier' ? property.name : undefined;
  return property.type === 'Literal' && typeof property.value === 'string' ? property.value : undefined;
}

/** Passes `a` and `b` on and makes no list of children, or the walk would cost half as much as the parse. */
export function forEachChild<A, B>(node: AnyNode, visit: (child: AnyNode, a: A, b: B) => void, a: A, b: B): void {
  for (const key in node) {
    const value = node[key as keyof AnyNode] as unknown as AnyNode | (AnyNode | null)[] | null;
    if (typeof value !== 'object' || !value) continue;
    if (Array.isArray(value)) {
      for (const item of value) if (item) visit(item, a, b);
    } else if (value.type) visit(value, a, b);
  }
}

function parseProgram(text: string): Program {
  const failures: ParseError[] = [];
  for (const sourceType of ['script', 'module'] as const) {
    try {
      return parse(text, { ecmaVersion: 'latest', sourceType });
    } catch (error) {
      failures.push(error as ParseError);
    }
  }
  // The reading that got further is the one that the author meant.
  const { message, pos, raisedAt } = failures[1].pos > failures[0].pos ? failures[1] : failures[0];
  if (/stack/i.test(message)) throw tooDeep(pos ?? 0);
  if (text[pos] === UNREADABLE) throw new ExportError(`this name ${SAVE_AS_UTF8}`, 'syntax', pos);
  const isCutOff = raisedAt >= text.trimEnd().length || message.startsWith('Unterminated comment');
  const reason = message.replace(/ \(\d+:\d+\)$/, '');
  throw new ExportError(
    isCutOff ? `the file is cut off: it ends in the middle of its code (${reason})` : `syntax error: ${reason}`,
    'syntax',
    pos,
  );
}
