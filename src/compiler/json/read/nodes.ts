import type { Node } from 'jsonc-parser';
import { NeutrinoError, type ErrorCode } from '../../../support/errors.js';
import { quoted } from './nearest.js';
import { INVISIBLE } from './pasted-text.js';

/** The keys and indices that lead to a value. */
export function pathOf(node: Node): (string | number)[] {
  const { parent } = node;
  if (!parent) return [];
  if (parent.type === 'object') return pathOf(parent);
  return [
    ...pathOf(parent),
    parent.type === 'array' ? parent.children!.indexOf(node) : (parent.children![0].value as string),
  ];
}

/** Something wrong at one place in the JSON. The message starts with its path. */
export class ValidationError extends Error {
  /** @param keys Those from the node to a value that is missing. */
  constructor(
    readonly node: Node,
    reason: string,
    keys: string[] = [],
  ) {
    const steps = [...pathOf(node), ...keys].map((step) =>
      /^[\p{L}$_][\p{L}\p{M}\p{N}_]*$/u.test(`${step}`) ? `.${step}` : `[${quoted(step)}]`,
    );
    super(`${steps.join('').replace(/^\./, '') || 'the effect'}: ${reason}`);
  }
}

/** An object's keys and values. */
export const entriesOf = (node?: Node): Node[][] =>
  node?.type === 'object' ? node.children!.map((entry) => entry.children!) : [];

export const nameOf = (key: Node): string => (key.value as string).replace(INVISIBLE, '').trim();

export const memberOf = (node: Node | undefined, name: string): Node | undefined =>
  entriesOf(node).find(([key]) => nameOf(key) === name)?.[1];

/** An error at an offset in the text. */
export function errorAt(text: string, offset: number, code: ErrorCode, reason: string): NeutrinoError {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return new NeutrinoError(code, reason, { line: lines.length, column: lines.at(-1)!.length + 1 });
}
