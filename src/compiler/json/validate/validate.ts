import type { Node } from 'jsonc-parser';
import { checkCount, LimitedGraph } from '../limits.js';
import { checkEmitter } from './check-emitter.js';
import type { Names } from './names.js';
import { hintFor, nearest, quoted } from '../read/nearest.js';
import { entriesOf, memberOf, nameOf, ValidationError } from '../read/nodes.js';
import type { EffectSpec, Scalar } from '../normal-types.js';
import { checkLimits, rangeIn, readScalar } from './numbers.js';
import { plainText } from '../read/pasted-text.js';
import { pointIn } from './points.js';
import { propertiesIn } from './properties.js';
import type { Schema } from './schema-parts.js';
import { DEFINITIONS, EFFECT } from './schema.js';
import { directionIn, readString } from './strings.js';

/** Checks a tree against the schema, and returns its value with each part in its normal form. */
export function validate(tree: Node): EffectSpec {
  const names: Names = { ...propertiesIn(tree), unit: 1, graph: new LimitedGraph() };
  const unit = memberOf(tree, 'unit');
  if (unit) names.unit = read(unit, EFFECT.properties!.unit, names) as Scalar;
  return read(tree, EFFECT, names) as EffectSpec;
}

/** The patterns that read a formula go over all of it before any operation is counted. */
const LONGEST_TEXT = 200_000;

const resolved = (schema: Schema): Schema => (schema.$ref ? DEFINITIONS[schema.$ref.split('/')[2]] : schema);
const optionsOf = (schema: Schema): Schema[] => resolved(schema).anyOf?.flatMap(optionsOf) ?? [resolved(schema)];
const withArticle = (type?: string): string =>
  ({ array: 'a list', object: 'an object', string: 'text', integer: 'a whole number', boolean: 'true or false' })[
    type!
  ] ?? `a ${type}`;
const shown = (node: Node): string => (node.children ? withArticle(node.type) : quoted(node.value));
const wordOf = ({ type, value }: Node): unknown =>
  type === 'string' ? plainText(value as string).toLowerCase() : value;

function read(node: Node, given: Schema, around: Names): unknown {
  if (given.kinds) return readProperty(node, given.kinds, around);
  const names = given.scope ? { ...around, hasParticle: given.scope === 'particle' } : around;
  try {
    const value = node.type === 'string' ? readText(node, given, names) : readOther(node, given, names);
    if (value !== undefined) return value;
  } catch (error) {
    throw error instanceof SyntaxError ? new ValidationError(node, error.message) : error;
  }
  const { $comment, type } = resolved(given);
  const wanted = (type !== 'object' && $comment) || withArticle(type);
  throw new ValidationError(node, `must be ${wanted}, not ${shown(node)}`);
}

function readProperty(node: Node, kinds: Record<string, Schema>, names: Names): unknown {
  const name = nameOf(node.parent!.children![0]);
  const [kind, schema] = Object.entries(kinds).find(([each]) => names[each as 'numbers'].includes(name))!;
  // A colour may follow those before it, so that none can follow itself.
  const all = entriesOf(node.parent!.parent).map(([key]) => nameOf(key));
  const earlier = new Set(all.slice(0, all.indexOf(name)));
  const isEarlier = (other: string): boolean => earlier.has(other);
  const [colours, colourLists] = [names.colours.filter(isEarlier), names.colourLists.filter(isEarlier)];
  const value = read(node, schema, { ...names, colours, colourLists });
  return kind === 'textureLists' && Array.isArray(value) ? { textures: value } : value;
}

/** Reads a value that is not text. Undefined if no option of the schema takes its type. */
function readOther(node: Node, given: Schema, names: Names): unknown {
  const options = optionsOf(given);
  const point = options.find(({ role }) => role === 'point');
  if (point && node.type === 'object') {
    const properties = { x: point.items!, y: point.items!, z: point.items! };
    const { x, y, z } = readObject(node, { properties, required: ['x', 'y'] }, names);
    return z === undefined ? [x, y] : [x, y, z];
  }
  const fitting = options.filter(({ type }) => (type === 'integer' ? 'number' : type) === node.type);
  const [schema] = fitting;
  if (!schema) return undefined;
  if (node.type === 'object') return readObject(node, fitting.length > 1 ? chooseFor(node, fitting) : schema, names);
  // Only a colour may be two kinds of list: its channels, or a range.
  if (node.type === 'array')
    return readList(node, node.children![0]?.type === 'number' ? schema : fitting.at(-1)!, names);
  if (schema.enum) return readAmong(node, schema.enum);
  return node.type === 'number' ? checkLimits(node.value as number, schema) : node.value;
}

/** Text may stand for a value of any kind. None if it stands for none that the schema takes. */
function readText(node: Node, given: Schema, names: Names): unknown {
  const text = node.value as string;
  const options = optionsOf(given);
  const [schema] = options;
  const word = wordOf(node) as string;
  if (options.some(({ type }) => type === 'boolean') && /^(true|false)$/.test(word)) return word === 'true';
  if (options.some((each) => each.enum?.includes('pointer')) && /^(pointer|mouse|cursor)$/.test(word)) return 'pointer';
  if (options.some((each) => each.enum?.includes('click')) && word === 'click') return word;
  if (schema.format === 'life' && /^(for ?ever|infinit[ey])$/.test(word)) return 'forever';
  const number = options.find(({ quantity }) => quantity);
  if (number) checkCount(text.length, LONGEST_TEXT, 'characters in a formula');
  const pair = options.find(({ role }) => role === 'point' || role === 'range');
  const parts =
    pair?.role === 'point'
      ? pointIn(text, pair.items!.quantity === 'place', Boolean(number))
      : pair && number && rangeIn(text, number);
  if (parts) return parts.map((value) => read({ ...node, value }, pair!.items!, names));

  if (number && schema.quantity !== 'anything') return readNumber(text, number, names);
  if (number && names.numbers.includes(nameOf(node.parent!.children![0]))) return readNumber(text, number, names);

  const short = options.find(({ shorthand }) => shorthand?.test(text));
  if (short) return { [short.required![0]]: read(node, short.properties![short.required![0]], names) };

  const string = options.find(({ type }) => type === 'string');
  if (!string) return undefined;
  const { enum: words, format, minLength = 0, maxLength = Infinity } = string;
  // Text that does not look like a misspelt name may be meant as another of the options, so it gets their error.
  if (words)
    return options.length === 1 || /^[a-z]*$/.test(word) || words.includes(word) ? readAmong(node, words) : undefined;
  if (text.length < minLength) throw new SyntaxError('must not be empty');
  if (text.length > maxLength) throw new SyntaxError(`must be at most ${maxLength} characters`);
  return readString(text, format, names);
}

function readNumber(text: string, schema: Schema, names: Names): Scalar {
  const direction = schema.format === 'direction' ? directionIn(text) : undefined;
  // The unit itself is always in pixels.
  const value = direction ?? readScalar(text, schema, schema.quantity === 'pixels' ? { ...names, unit: 1 } : names);
  if (schema.enum && !schema.enum.includes(value))
    throw new SyntaxError(`must be ${schema.enum.join()}, not ${quoted(text)}`);
  return value;
}

/** Objects are told apart by their `type`, else by the keys that they have. */
function chooseFor(node: Node, options: Schema[]): Schema {
  const keys = entriesOf(node).map(([key]) => nameOf(key));
  const listed = options.find(({ title }) => title === 'ListedTextureSpec');
  if (listed && memberOf(node, 'choice')?.type === 'string') return listed;
  const types = options.flatMap(({ properties }) => properties!.type?.enum ?? []);
  const typeNode = memberOf(node, 'type');
  if (types.length && !typeNode) throw new SyntaxError(`needs a "type": ${types.join(', ')}`);
  const type = types.length ? readAmong(typeNode!, types) : undefined;
  const known = options.flatMap(({ properties }) => Object.keys(properties!));
  const likely = nearest(keys[0] ?? 'url', known);
  if (!type && !likely) return options.find(({ required }) => !required?.length) ?? options[0];
  return options.find(({ properties }) => (type ? properties!.type.enum!.includes(type) : likely! in properties!))!;
}

function readObject(node: Node, schema: Schema, names: Names): Record<string, unknown> {
  const values = new Map<string, unknown>();
  for (const [key, value] of entriesOf(node)) {
    if (values.has(nameOf(key))) throw new ValidationError(key, 'this key is given twice');
    values.set(nameOf(key), read(value, schemaOfMember(key, schema), names));
  }
  const needed = [...values.keys()].flatMap((key) =>
    Object.hasOwn(schema.dependencies ?? {}, key) ? schema.dependencies![key] : [],
  );
  const missing = [...(schema.required ?? []), ...needed].find((key) => !values.has(key));
  if (missing) throw new SyntaxError(`needs "${missing}"${missing === 'version' ? ': 1' : ''}`);
  if (schema.requiresAny?.every((key) => !values.has(key)))
    throw new SyntaxError(`needs ${schema.requiresAny.map(quoted).join(' or ')}`);
  if (values.size < (schema.minProperties ?? 0)) throw new SyntaxError('must not be empty');
  const object = Object.fromEntries(values);
  if (schema.title !== 'EmitterSpec') return object;
  checkEmitter(object, node, names);
  return withListedText(object, names);
}

/** `{ "text": "$name" }` draws from a text property of that name, if there is one. */
function withListedText(emitter: Record<string, unknown>, { texts }: Names): Record<string, unknown> {
  const { text, ...others } = Object(emitter.texture) as { text?: string };
  return texts.some((name) => text === `$${name}`) ? { ...emitter, texture: { choice: text, ...others } } : emitter;
}

function schemaOfMember(key: Node, { properties, patternProperties, $comment }: Schema): Schema {
  const name = nameOf(key);
  if (properties && Object.hasOwn(properties, name)) return properties[name];
  if (properties?.choice && /^(min|max|from|to)$/.test(name))
    throw new ValidationError(key, 'there is no such key; a range is [from, to]');
  if (properties) throw new ValidationError(key, `there is no such key${hintFor(name, Object.keys(properties))}`);
  const [[pattern, schema]] = Object.entries(patternProperties!);
  if (new RegExp(pattern, 'u').test(name)) return schema;
  throw new ValidationError(key, `the key must be ${$comment}`);
}

function readList(node: Node, schema: Schema, names: Names): unknown {
  const { items, minItems = 0, maxItems = Infinity, role, format, $comment } = schema;
  const { length } = node.children!;
  if (length < minItems || length > maxItems) {
    if ($comment) throw new SyntaxError(`has ${length} item${length === 1 ? '' : 's'}, but must be ${$comment}`);
    throw new SyntaxError(length ? `must have at most ${maxItems} items` : 'must not be empty');
  }
  const values = node.children!.map((item) => read(item, items!, names));
  return role === 'channels' ? readString(values.join(', '), format, names) : values;
}

function readAmong(node: Node, allowed: readonly (string | number)[]): string | number {
  const word = allowed.find((each) => each === wordOf(node));
  if (word !== undefined) return word;
  const guess = node.type === 'string' ? hintFor(node.value as string, allowed.map(String)) : '';
  const wanted = `${allowed.length > 1 ? 'one of ' : ''}${allowed.join(', ')}`;
  throw new ValidationError(node, `must be ${wanted}, not ${shown(node)}${guess}`);
}
