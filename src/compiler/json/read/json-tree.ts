import { createScanner, getNodeValue, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { SAVE_AS_UTF8, UNREADABLE } from '../../../support/decode-text.js';

import { LIMITS } from '../../../support/limits.js';
import { errorAt } from './nodes.js';
import { plainJson } from './pasted-text.js';

const ADVICE: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'this is no JSON value; keys, text and numbers with units need double quotes',
  PropertyNameExpected: 'a key in double quotes should come here',
  ValueExpected: 'a value should come here',
  ColonExpected: 'a colon should come here',
  CommaExpected: 'a comma should come before this',
  CloseBraceExpected: 'a } should come here',
  CloseBracketExpected: 'a ] should come here',
  EndOfFileExpected: 'the JSON has ended, but more follows',
  UnexpectedEndOfString: 'this text has no closing quote',
};

function parse(text: string): { tree?: Node; errors: ParseError[] } {
  checkNesting(text);
  const errors: ParseError[] = [];
  return { tree: parseTree(text, errors, { allowTrailingComma: true }), errors };
}

/** JSON with comments, trailing commas and the marks of pasting, as a tree that knows where each value stands. */
export function parseJsonTree(given: string): Node {
  const text = plainJson(given);
  const { tree, errors } = parse(text);
  checkReadable(text);
  if (!errors.length) return tree!;
  // A string may open with a plain quote and close with a smart one.
  const straightened = parse(plainJson(given.replace(/[“”„]/g, '"')));
  if (!straightened.errors.length) return straightened.tree!;
  const [{ error, offset, length }] = errors;
  const name = printParseErrorCode(error);
  const isCutOff = offset + length >= text.trimEnd().length && (!length || name.startsWith('UnexpectedEnd'));
  const reason = /\d,\d$/.test(text.slice(offset - 2, offset + 1))
    ? 'a decimal number needs a point, not a comma'
    : (ADVICE[name] ?? name.replace(/\B[A-Z]/g, ' $&').toLowerCase());
  throw errorAt(text, offset, 'syntax', isCutOff ? `the JSON is cut off: ${reason}` : reason);
}

export const parseLooseJson = (text: string): unknown => getNodeValue(parseJsonTree(text));

/** A comment may have any bytes, but a key or a text that has lost letters would play wrongly. */
function checkReadable(text: string): void {
  if (!text.includes(UNREADABLE)) return;
  for (const scanner = createScanner(text, true); scanner.getPosition() < text.length;) {
    scanner.scan();
    const offset = scanner.getTokenOffset();
    if (text.slice(offset, scanner.getPosition()).includes(UNREADABLE))
      throw errorAt(text, offset, 'syntax', `this ${SAVE_AS_UTF8}`);
  }
}

/** The parser recurses, so depth is measured before it runs. */
function checkNesting(text: string): void {
  const scanner = createScanner(text, true);
  for (let depth = 0; scanner.getPosition() < text.length;) {
    scanner.scan();
    const offset = scanner.getTokenOffset();
    if (text[offset] === '{' || text[offset] === '[') depth++;
    else if (text[offset] === '}' || text[offset] === ']') depth = Math.max(0, depth - 1);
    if (depth > LIMITS.nesting)
      throw errorAt(text, offset, 'limit', `the JSON is nested deeper than the limit of ${LIMITS.nesting}`);
  }
}
