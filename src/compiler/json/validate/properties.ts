import type { Node } from 'jsonc-parser';
import { toHex } from './colours.js';
import type { Names } from './names.js';
import { entriesOf, memberOf, nameOf } from '../read/nodes.js';
import { plainText } from '../read/pasted-text.js';
import { NUMBER, UNIT } from './units.js';

const MEASURE = new RegExp(String.raw`^[+–-]?(?:\d+,\d+|${NUMBER})${UNIT}$`, 'i');
/** Hex may come without its #. */
const HEX = /^(0x)?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;

type Kinds = Omit<Names, 'unit' | 'hasParticle'>;

/** The keys whose value is `$name`, each with the keys that lead to it. */
function usesOf(node: Node, name: string, keys: string[] = []): string[][] {
  if (node.type === 'property') return usesOf(node.children![1], name, [...keys, nameOf(node.children![0])]);
  return node.children?.flatMap((child) => usesOf(child, name, keys)) ?? (node.value === `$${name}` ? [keys] : []);
}

function isColour(text: string): boolean {
  try {
    return Boolean(toHex(text));
  } catch {
    return false;
  }
}

/** `"333"` may be a number or a colour, and `["star"]` textures or colours. Those are told by their use. */
function kindOf(node: Node, uses: () => string[][]): keyof Kinds {
  const inTextures = (): string[][] => uses().filter((keys) => keys.includes('texture'));
  if (node.type === 'number') return 'numbers';
  if (node.type === 'object') return memberOf(node, 'textures') ? 'textureLists' : 'texts';
  if (node.type === 'array') {
    if (node.children![0]?.type === 'number') return 'colours';
    return inTextures().length ? 'textureLists' : 'colourLists';
  }
  const text = node.type === 'string' ? plainText(node.value as string) : '';
  // Beside a number or a colour of that name, { "text": "$name" } has always been plain text.
  const isText = (keys: string[]): boolean => keys.at(-1) !== 'text' || !(isColour(text) || MEASURE.test(text));
  if (node.type === 'string' && inTextures().some(isText)) return 'texts';
  const isHex = HEX.test(text) && (/[a-fx]/i.test(text) || uses().some((keys) => keys.includes('color')));
  return MEASURE.test(text) && !isHex ? 'numbers' : 'colours';
}

/** The names of an effect's properties, by kind. */
export function propertiesIn(tree: Node): Kinds {
  const kinds: Kinds = { numbers: [], colours: [], colourLists: [], texts: [], textureLists: [] };
  for (const [key, value] of entriesOf(memberOf(tree, 'properties')))
    kinds[kindOf(value, () => usesOf(tree, nameOf(key)))].push(nameOf(key));
  return kinds;
}
