import type { Node } from 'jsonc-parser';
import { checkCount, MOST_PROPERTIES } from '../limits.js';
import { toHex } from './colours.js';
import type { Names } from './names.js';
import { entriesOf, memberOf, nameOf } from '../read/nodes.js';
import { plainText } from '../read/pasted-text.js';
import { NUMBER, UNIT } from './units.js';

const MEASURE = new RegExp(String.raw`^[+–-]?(?:\d+,\d+|${NUMBER})${UNIT}$`, 'i');
/** Hex may come without its #. */
const HEX = /^(0x)?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;

type Kinds = Pick<Names, 'numbers' | 'colours' | 'colourLists' | 'texts' | 'places' | 'textureLists'>;

/** Adds to the list of each `$name` the keys that lead to a value which is just that name. */
function findUses(node: Node, uses: Map<unknown, string[][]>, keys: string[] = []): void {
  if (node.type === 'property') return findUses(node.children![1], uses, [...keys, nameOf(node.children![0])]);
  for (const child of node.children ?? []) findUses(child, uses, keys);
  uses.get(node.value)?.push(keys);
}

function isColour(text: string): boolean {
  try {
    return Boolean(toHex(text));
  } catch {
    return false;
  }
}

/** `"333"` may be a number or a colour, and `["star"]` textures or colours. Those are told by their use. */
function kindOf(node: Node, uses: string[][]): keyof Kinds {
  const inTextures = uses.filter((keys) => keys.includes('texture'));
  if (node.type === 'number') return 'numbers';
  if (node.type === 'object')
    return memberOf(node, 'textures') ? 'textureLists' : memberOf(node, 'places') ? 'places' : 'texts';
  if (node.type === 'array') {
    if (node.children![0]?.type === 'number') return 'colours';
    return inTextures.length ? 'textureLists' : 'colourLists';
  }
  const text = node.type === 'string' ? plainText(node.value as string) : '';
  // Beside a number or a colour of that name, { "text": "$name" } has always been plain text.
  const isText = (keys: string[]): boolean => keys.at(-1) !== 'text' || !(isColour(text) || MEASURE.test(text));
  if (node.type === 'string' && inTextures.some(isText)) return 'texts';
  const isHex = HEX.test(text) && (/[a-fx]/i.test(text) || uses.some((keys) => keys.includes('color')));
  return MEASURE.test(text) && !isHex ? 'numbers' : 'colours';
}

/** The names of an effect's properties, by kind. */
export function propertiesIn(tree: Node): Kinds {
  const kinds: Kinds = { numbers: [], colours: [], colourLists: [], texts: [], places: [], textureLists: [] };
  const entries = entriesOf(memberOf(tree, 'properties'));
  checkCount(entries.length, MOST_PROPERTIES, 'properties');
  const uses = new Map<unknown, string[][]>(entries.map(([key]) => [`$${nameOf(key)}`, []]));
  findUses(tree, uses);
  for (const [key, value] of entries) kinds[kindOf(value, uses.get(`$${nameOf(key)}`)!)].push(nameOf(key));
  return kinds;
}
