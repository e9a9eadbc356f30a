import type { Node } from 'jsonc-parser';
import { UNREADABLE } from '../../../support/decode-text.js';
import { LIMITS } from '../../../support/limits.js';

function withChildren(type: Node['type'], children: Node[]): Node {
  const parent = { type, children, offset: 0, length: 0 };
  for (const child of children) Object.assign(child, { parent });
  return parent;
}

/** A value as a tree with no places in it. */
export function treeOf(value: unknown, depth: number = 1): Node {
  if (!value || typeof value !== 'object') return { type: value === null ? 'null' : typeof value, value } as Node;
  if (depth > LIMITS.nesting) throw new RangeError('too deep');
  const below = (each: unknown): Node => treeOf(each, depth + 1);
  if (Array.isArray(value)) return withChildren('array', value.map(below));
  const entries = Object.entries(value).map((entry) => withChildren('property', entry.map(below)));
  return withChildren('object', entries);
}

/** @param others Matches all but the marks to count. Those in strings never count. */
const countMarks = (json: string, others: RegExp): number =>
  json
    .replace(/\\./g, '')
    .replace(/"[^"]*"/g, '')
    .replace(others, '').length;

const countKeys = (json: string): number => countMarks(json, /[^:]+/g);
export const countValues = (json: string): number => countMarks(json, /[^,[{]+/g);

/** For text that `JSON.parse` reads with nothing lost. Most effects are such, and then no parser is downloaded. */
export function plainTreeOf(text: string): Node | undefined {
  try {
    const value: unknown = JSON.parse(text);
    // Of a key that is given twice, `JSON.parse` keeps the last.
    return !text.includes(UNREADABLE) && countKeys(text) === countKeys(JSON.stringify(value))
      ? treeOf(value)
      : undefined;
  } catch {
    return undefined;
  }
}
