// The ways in which the schema lets a value be written. Each kind has one control.
import { switchable } from '../../../src/compiler/json/validate/schema-parts.js';
import { DIRECTIONS } from '../../../src/compiler/json/build/shapes/shapes.js';
import { isObject, textOf, type Json } from '../json/value.js';
import { labelOf, optionsOf, resolved, type Schema } from './schema.js';

export type Kind =
  'number' | 'word' | 'flag' | 'text' | 'colour' | 'range' | 'point' | 'list' | 'curve' | 'choice' | 'object';

export interface Form {
  kind: Kind;
  label: string;
  schema: Schema;
  /** For a shape: the `type` that this form is. */
  type?: string;
}

/** Words that a number's key takes too. */
const WORDS: Partial<Record<string, string[]>> = { direction: DIRECTIONS, life: ['forever'] };
const LABELS: Partial<Record<string, string>> = {
  ListedTextureSpec: 'Property',
  TextureChoiceSpec: 'Choice',
  PerCurve: 'For each curve',
};

const isColour = ({ format }: Schema): boolean => /color|tint/.test(format ?? '');
export const isTextureName = (schema: Schema): boolean => schema.enum?.includes('dot') ?? false;
export const valuesOf = (curve: Schema): Schema => Object.values(curve.patternProperties!)[0];
const isCurve = ({ patternProperties = {} }: Schema): boolean => Object.keys(patternProperties)[0]?.endsWith('%$');

function formsOfOption(schema: Schema, others: Schema[]): Form[] {
  const form = (kind: Kind, label: string): Form[] => [{ kind, label, schema }];
  const { type, role, title = 'Settings', properties } = schema;
  if (type === 'number' || type === 'integer') {
    const words = WORDS[schema.format ?? ''];
    const label = words?.length === 1 ? labelOf(words[0]) : 'Word';
    return [...form('number', 'Number'), ...(words ? [{ kind: 'word' as const, label, schema: { enum: words } }] : [])];
  }
  if (type === 'boolean') return form('flag', 'On or off');
  if (schema.enum)
    return form(
      'word',
      isTextureName(schema) ? 'Built in' : schema.enum.length > 1 ? 'Word' : labelOf(String(schema.enum[0])),
    );
  if (type === 'string') return isColour(schema) ? form('colour', 'Color') : form('text', 'Text');
  if (role === 'range') return form('range', 'Range');
  if (role === 'point') return form('point', 'X and Y');
  // The control for a colour reads its channels too, and the one for a curve reads a list.
  if (type === 'array') return role === 'channels' || others.some(isCurve) ? [] : form('list', 'Several');
  if (isCurve(schema)) return form('curve', 'Curve');
  if (title === 'Choice') return form('choice', 'Choice');
  const types = title.endsWith('Shape') ? properties!.type.enum!.map(String) : undefined;
  if (types) return types.map((each) => ({ kind: 'object', label: labelOf(each), schema, type: each }));
  const isOneOfMany = others.some(({ items }) => items && resolved(items) === schema);
  const isTexture = others.some(isTextureName);
  return form('object', LABELS[title] ?? (isOneOfMany ? 'One' : isTexture ? title.replace(/Spec$/, '') : 'Detailed'));
}

export function formsOf(schema: Schema): Form[] {
  const options = optionsOf(schema);
  const forms = options.flatMap((option) => formsOfOption(option, options));
  // `true` is an object with no keys, and `false` is no key at all.
  return resolved(schema).$comment === switchable({}).$comment ? [forms[1]] : forms;
}

const OWN_WORDS: Partial<Record<string, number>> = { up: 0, right: 90, down: 180, left: 270 };

/** The form that a value has, and the value as that form's control takes it. None if it has no form that is allowed. */
export function recognise(value: Json, forms: Form[]): [Form, Json] | undefined {
  const of = (kind: Kind, test: (form: Form) => unknown = () => true, as: Json = value): [Form, Json] | undefined => {
    const form = forms.find((each) => each.kind === kind && test(each));
    return form && [form, as];
  };
  if (value === true || value === 'true') return of('flag', undefined, true) ?? of('object', undefined, {});
  if (value === false || value === 'false') return of('flag', undefined, false);
  if (typeof value === 'number') return of('number');
  if (typeof value === 'string') {
    const short = forms.find(({ schema }) => schema.shorthand?.test(value));
    const degrees = Object.hasOwn(OWN_WORDS, value) ? OWN_WORDS[value] : undefined;
    return (
      of('word', ({ schema }) => schema.enum!.includes(value)) ??
      of('number', ({ schema }) => schema.format === 'direction' && degrees !== undefined, degrees) ??
      (short && [short, { [short.schema.required![0]]: value }]) ??
      of('number') ??
      of('colour') ??
      of('text')
    );
  }
  if (Array.isArray(value)) {
    const areChannels = typeof value[0] === 'number' && value.length > 2;
    const isPair = (): boolean => value.length === 2;
    return (
      of('colour', () => areChannels, value.map(textOf).join(', ')) ??
      of('range', isPair) ??
      of('point', () => isPair() || value.length === 3) ??
      of('curve') ??
      of('list')
    );
  }
  if (!isObject(value)) return undefined;
  const fits = ({ properties = {} }: Schema, key: string, member: Json): unknown =>
    Object.hasOwn(properties, key) && (key !== 'choice' || recognise(member, formsOf(properties[key])));
  return (
    of('point', () => 'x' in value && 'y' in value, [value.x, value.y, ...('z' in value ? [value.z] : [])]) ??
    of('choice', () => Array.isArray(value.choice)) ??
    of('object', ({ type }) => type !== undefined && type === value.type) ??
    of('object', ({ type, schema }) => !type && Object.entries(value).every((entry) => fits(schema, ...entry))) ??
    of('curve') ??
    of('object', ({ type, schema }) => !type && (schema.required ?? []).every((key) => key in value))
  );
}
