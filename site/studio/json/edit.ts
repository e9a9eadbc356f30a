// Changes to JSON text that leave the user's layout and comments as they are.
import { findNodeAtLocation, getNodeValue, type Node } from 'jsonc-parser';
import { parseJsonTree } from '../../../src/compiler/json/read/json-tree.js';
import { formatJson } from './format.js';
import { commentsIn, indentAt, join, split, type Container, type Member } from './members.js';
import { isObject, isSame, type Json, type JsonObject, type Path } from './value.js';

const sourceOf = (text: string, { offset, length }: Node): string => text.slice(offset, offset + length);

function replace(text: string, path: Path, rewrite: (node: Node) => string): string {
  const node = findNodeAtLocation(parseJsonTree(text), path)!;
  return text.slice(0, node.offset) + rewrite(node) + text.slice(node.offset + node.length);
}

/** The text with as few changes as make it hold this value. */
export const withValue = (text: string, value: Json): string =>
  replace(text, [], (node) => rewritten(text, node, value));

/** Puts a list's items in a new order, each with its comments. An index may be left out, or come twice. */
export function withOrder(text: string, path: Path, order: number[]): string {
  return replace(text, path, (node) => {
    const list = split(text, node);
    return join({ ...list, members: order.map((index) => list.members[index]) });
  });
}

function rewritten(text: string, node: Node, value: Json): string {
  if (isSame(getNodeValue(node), value)) return sourceOf(text, node);
  if (node.children?.length && node.type === 'object' && isObject(value)) return rewrittenObject(text, node, value);
  if (node.children?.length && node.type === 'array' && Array.isArray(value)) return rewrittenList(text, node, value);
  const indent = indentAt(text, node.offset);
  return linesOf(commentsIn(sourceOf(text, node)), `\n${indent}`) + formatJson(value, indent);
}

const linesOf = (comments: string[], newLine: string): string => comments.map((each) => each + newLine).join('');

function rewrittenObject(text: string, node: Node, value: JsonObject): string {
  const object = split(text, node);
  const oldKeys = node.children!.map(({ children }) => children![0].value as string);
  const entries = Object.entries(value);
  // A new key in the place of one that has gone, as when a point of a curve moves, keeps that one's comments.
  const isRenamed = (i: number): boolean => entries.length === oldKeys.length && !Object.hasOwn(value, oldKeys[i]);
  const members = entries.map(([key, item], i): Member => {
    const at = oldKeys.includes(key) ? oldKeys.lastIndexOf(key) : isRenamed(i) ? i : -1;
    if (at < 0) return newMember(text, node, `${JSON.stringify(key)}: `, item);
    const [keyNode, valueNode] = node.children![at].children!;
    const name = oldKeys[at] === key ? sourceOf(text, keyNode) : JSON.stringify(key);
    const colon = text.slice(keyNode.offset + keyNode.length, valueNode.offset);
    return Object.assign(object.members[at], { text: name + colon + rewritten(text, valueNode, item) });
  });
  return joinKeepingComments(text, node, object, members);
}

function rewrittenList(text: string, node: Node, value: Json[]): string {
  const list = split(text, node);
  const old = node.children!;
  const shift = old.length - value.length;
  const most = Math.min(old.length, value.length);
  // Items are added or taken away just before those that the two lists end with.
  let tail = 0;
  while (tail < most && isSame(getNodeValue(old.at(-1 - tail)!), value.at(-1 - tail))) tail++;
  const members = value.map((item, i): Member => {
    const at = i >= value.length - tail ? i + shift : i < most - tail ? i : -1;
    if (at < 0) return newMember(text, node, '', item);
    return Object.assign(list.members[at], { text: rewritten(text, old[at], item) });
  });
  return joinKeepingComments(text, node, list, members);
}

/** The blank that starts a line of a container's members, or nothing if they share the bracket's line. */
function newLineIn(text: string, node: Node): string {
  const last = node.children!.at(-1)!;
  return text.slice(node.offset, last.offset).includes('\n') ? `\n${indentAt(text, last.offset)}` : '';
}

function newMember(text: string, node: Node, key: string, value: Json): Member {
  const before = newLineIn(text, node);
  return { before, text: formatJson(value, before.slice(1) || indentAt(text, node.offset), key), after: '' };
}

/** The comments of members that have gone stay, at the end of their container. */
function joinKeepingComments(text: string, node: Node, container: Container, members: Member[]): string {
  const gone = container.members.filter((member) => !members.includes(member));
  const comments = gone.flatMap(({ before, text: own, after }) => commentsIn(before + own + after));
  const outer = `\n${indentAt(text, node.offset)}`;
  const kept = comments.map((comment) => (newLineIn(text, node) || `${outer}  `) + comment).join('');
  const close = kept && !/^[ \t]*\r?\n/.test(container.close) ? outer + container.close.trimStart() : container.close;
  return join({ ...container, members, close: kept + close });
}
