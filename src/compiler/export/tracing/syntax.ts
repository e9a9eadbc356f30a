import type { AnyNode, BinaryOperator, Function as FunctionNode } from 'acorn';
import type { Expr } from '../../ir/expr.js';
import { forEachChild } from '../parse.js';
import type { Numbers } from './values.js';

export const OPERATORS: Partial<Record<BinaryOperator, (a: Expr, b: Expr) => Expr>> = {
  '+': (a, b) => a.add(b),
  '-': (a, b) => a.sub(b),
  '*': (a, b) => a.mul(b),
  '/': (a, b) => a.div(b),
  '%': (a, b) => a.remainder(b),
  '<': (a, b) => a.less(b),
  '>': (a, b) => b.less(a),
  '<=': (a, b) => a.atMost(b),
  '>=': (a, b) => b.atMost(a),
  '==': (a, b) => a.equal(b),
  '===': (a, b) => a.equal(b),
  '!=': (a, b) => a.equal(b).not(),
  '!==': (a, b) => a.equal(b).not(),
};

/** The numbers in a literal such as `[[1, -2], [3, 4]]`, or undefined for any other node. */
export function literalNumbers(node: AnyNode | null): Numbers | undefined {
  if (node?.type === 'Literal') return typeof node.value === 'number' ? node.value : undefined;
  if (node?.type === 'UnaryExpression' && node.operator === '-') {
    const positive = literalNumbers(node.argument);
    return typeof positive === 'number' ? -positive : undefined;
  }
  if (node?.type !== 'ArrayExpression' || !node.elements.length) return undefined;
  const items = node.elements.map(literalNumbers);
  return items.every((item) => item !== undefined) ? items : undefined;
}

/** What exists from the start of a function: its `var` names, and its function declarations. */
export function hoistedIn({ body }: FunctionNode): Map<string, FunctionNode | undefined> {
  const hoisted = new Map<string, FunctionNode | undefined>();
  function visit(node: AnyNode): void {
    if (node.type === 'FunctionDeclaration') {
      if (node.id) hoisted.set(node.id.name, node);
    } else if (node.type === 'VariableDeclaration' && node.kind === 'var') {
      for (const { id } of node.declarations)
        if (id.type === 'Identifier' && !hoisted.has(id.name)) hoisted.set(id.name, undefined);
    } else if (node.type.endsWith('Statement') && node.type !== 'ExpressionStatement') {
      forEachChild(node, visit, undefined, undefined);
    }
  }
  visit(body);
  return hoisted;
}
