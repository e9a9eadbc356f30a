// The value that a key gets when it is added, or changes its form. It must be valid, and should make a visible change.
import { isObject, listIn, type Json, type JsonObject } from '../json/value.js';
import { formsOf, recognise, valuesOf, type Form } from './forms.js';
import { ADDRESS_KEYS, describe, type Schema } from './schema.js';

/** What a starter may refer to. */
export interface Surroundings {
  /** The address of an image that can be loaded. */
  image: string;
  /** The names of the properties that hold text or textures. */
  textureLists: string[];
  /** The names of the properties that hold places. */
  places: string[];
}

const BY_QUANTITY: Partial<Record<string, number>> = {
  length: 40,
  place: 0,
  speed: 100,
  acceleration: 200,
  angle: 30,
  turning: 90,
  count: 50,
  spinning: 90,
};

const HEART = 'M12 21 3.5 12.5a5.3 5.3 0 0 1 8.5-6 5.3 5.3 0 0 1 8.5 6Z';

/** By key, or by an object's title and key, where the schema's default would change nothing or it has none. */
const CHOSEN: Partial<Record<string, Json>> = {
  name: 'particles',
  rate: 50,
  spacing: 10,
  direction: 0,
  offset: [[-40, 40], 0],
  blend: 'additive',
  stretch: 0.05,
  inherit: 0.5,
  d: HEART,
  path: HEART,
  font: 'bold sans-serif',
  from: [-100, 0],
  to: [100, 0],
  columns: 2,
  chance: 0.5,
  perClick: 4,
  weave: '20 * sin($travel / 30)',
  velocity: [100, 0],
  'CohesionSpec.strength': 2,
  fps: 12,
  overLife: { alpha: [1, 1, 0] },
  trail: { rate: 20, life: 0.5, size: 8, overLife: { alpha: [1, 0] } },
  onDeath: { burst: 12, life: 0.6, speed: [40, 140], size: 8, overLife: { alpha: [1, 0] } },
  'EmitterSpec.speed': 100,
  'EmitterSpec.target': { position: [150, -150] },
  'TextSpec.text': '✨',
  'TextShape.text': 'Hello',
  'PathShape.size': 200,
  'ImageShape.size': 200,
  'TextShape.size': 300,
  'RectangleShape.width': 200,
  'AttractorSpec.radius': 200,
  'VortexSpec.radius': 200,
  glow: 12,
  facing: 'ground',
  plane: 'ground',
  space: '3d',
  map: 'earth',
  'SphereShape.layout': 'even',
  'SphereShape.spin': 20,
  'SphereShape.radius': 120,
  'SourceShape.cell': 4,
  'SourceShape.morph': 1,
  'ObstaclesSpec.stick': 3,
  'ObstaclesSpec.friction': 0.2,
  'FlipbookSpec.start': 0,
  'FloorSpec.friction': 0.2,
  'RibbonSpec.width': [8, 0],
  'RibbonSpec.alpha': [1, 0],
  'OverLifeSpec.color': ['#ffd166', '#ff3d7f'],
};

const chosenFor = (owner: Schema, key: string): Json | undefined => CHOSEN[`${owner.title}.${key}`] ?? CHOSEN[key];

/** A place for a value: a key of an object. */
export interface Slot {
  owner: Schema;
  key: string;
  surroundings: Surroundings;
}

function firstNumber(
  { owner, key }: Slot,
  { quantity = 'factor', minimum = -Infinity, maximum = Infinity }: Schema,
): number {
  const stated = /(\d[\d,.]*) by default/.exec(describe(owner, key))?.[1].replaceAll(',', '');
  return Math.min(maximum, Math.max(minimum, Number(stated ?? BY_QUANTITY[quantity] ?? 1)));
}

/** A value for a key that had none. */
export function starter(slot: Slot, schema: Schema = slot.owner.properties![slot.key]): Json {
  const forms = formsOf(schema);
  const chosen = chosenFor(slot.owner, slot.key) ?? (ADDRESS_KEYS.has(slot.key) ? slot.surroundings.image : undefined);
  if (chosen !== undefined && recognise(chosen, forms)) return chosen;
  return starterAs(forms.find(({ type }) => type === 'disc') ?? forms[0], slot);
}

/** The first single value in a range, a choice, a list or a curve. */
function firstIn(value: Json | undefined): Json | undefined {
  if (Array.isArray(value)) return firstIn(value[0]);
  if (!isObject(value)) return value;
  const [key] = Object.keys(value);
  return key?.endsWith('%') || Array.isArray(value.choice) ? firstIn(value[key]) : value;
}

/** A value in a given form, which keeps what it can of the one before. */
export function starterAs(form: Form, slot: Slot, before?: Json): Json {
  const { kind, schema, type } = form;
  const first = firstIn(before);
  const like = (part: Schema, value = first): Json =>
    value !== undefined && recognise(value, formsOf(part)) && !isWordFor(value, part) ? value : starter(slot, part);

  switch (kind) {
    case 'number':
      return first !== undefined && recognise(first, [form]) && !isWordFor(first, schema)
        ? first
        : firstNumber(slot, schema);
    case 'colour':
      return typeof first === 'string' ? first : '#ff7a45';
    case 'word':
      return typeof first === 'string' && schema.enum!.includes(first) ? first : schema.enum![0];
    case 'flag':
      return true;
    case 'text':
      if (typeof first === 'string') return first;
      if (schema.format === 'places-property') return `$${slot.surroundings.places[0]}`;
      return schema.format === 'texture-property' ? `$${slot.surroundings.textureLists[0]}` : 'text';
    case 'range': {
      const from = like(schema.items!);
      const most = formsOf(schema.items!)[0].schema.maximum ?? Infinity;
      return typeof from === 'number'
        ? [from / 2, Math.min(most, from ? from * 1.5 : firstNumber(slot, schema.items!))]
        : [from, from];
    }
    case 'point':
      if (typeof first !== 'number') return [0, 0];
      return slot.key === 'gravity' ? [0, first] : [first, 0];
    case 'list':
      return [like(schema.items!)];
    case 'choice': {
      const one = like(schema.properties!.choice.items!);
      return { choice: [one, listIn(before)[1] ?? one] };
    }
    case 'curve': {
      const start = like(valuesOf(schema));
      return [start, formsOf(valuesOf(schema))[0].kind === 'colour' ? start : 0];
    }
    case 'object': {
      if (isObject(first) && recognise(first, [form])) return first;
      const chosen = chosenFor(slot.owner, slot.key);
      if (isObject(chosen)) return chosen;
      const object = { ...objectFor(schema, slot, type ? first : undefined), ...(type && { type }) };
      // A texture becomes the first of a choice, or of an animation's frames.
      const [key = ''] = schema.required ?? [];
      const items = schema.properties?.[key]?.items;
      return items ? { ...object, [key]: [like(items)] } : object;
    }
  }
}

/** Such as `forever`, which is no number and so no end of a range. */
const isWordFor = (value: Json, schema: Schema): boolean =>
  typeof value === 'string' && /^[a-z]+$/.test(value) && formsOf(schema)[0].kind === 'number';

function objectFor(schema: Schema, { surroundings }: Slot, before?: Json): JsonObject {
  const { required = [], requiresAny = [], properties = {}, title = '' } = schema;
  const wanted = (key: string): boolean =>
    required.includes(key) || key === requiresAny[0] || (key === 'size' && title.endsWith('Shape'));
  const entries = Object.keys(properties)
    .filter(wanted)
    .map((key) => [key, (isObject(before) ? before[key] : undefined) ?? starter({ owner: schema, key, surroundings })]);
  return Object.fromEntries(entries) as JsonObject;
}

/** An object with one more key, and any others that this one needs. */
export function withStarter(object: JsonObject, slot: Slot): JsonObject {
  const keys = [...(slot.owner.dependencies?.[slot.key] ?? []), slot.key].filter((key) => !(key in object));
  return { ...object, ...Object.fromEntries(keys.map((key) => [key, starter({ ...slot, key })])) };
}
