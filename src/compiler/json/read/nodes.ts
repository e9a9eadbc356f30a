import { getNodePath, type Node } from 'jsonc-parser';
import { quoted } from './nearest.js';
import { INVISIBLE } from './pasted-text.js';

/** Something wrong at one place in the JSON. The message starts with its path. */
export class ValidationError extends Error {
  /** @param keys Those from the node to a value that is missing. */
  constructor(
    readonly node: Node,
    reason: string,
    keys: string[] = [],
  ) {
    const steps = [...getNodePath(node), ...keys].map((step) =>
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
