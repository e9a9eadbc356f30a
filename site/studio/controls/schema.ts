import type { Schema } from '../../../src/compiler/json/validate/schema-parts.js';
import { DEFINITIONS } from '../../../src/compiler/json/validate/schema.js';

export type { Schema };

/** The comment on each key, by the title of its object. The site's build reads them from the published schema. */
declare const DESCRIPTIONS: Record<string, Record<string, string | undefined> | undefined>;

export const EMITTER = DEFINITIONS.emitter;

export const resolved = (schema: Schema): Schema => (schema.$ref ? DEFINITIONS[schema.$ref.split('/')[2]] : schema);

/** Each of the things that a value may be. */
export const optionsOf = (schema: Schema): Schema[] => resolved(schema).anyOf?.flatMap(optionsOf) ?? [resolved(schema)];

function keysIn(schema: Schema, seen = new Set<Schema>()): [string, Schema][] {
  return optionsOf(schema).flatMap((option) => {
    if (seen.has(option)) return [];
    seen.add(option);
    const own = Object.entries(option.properties ?? {});
    const inner = [...own.map(([, member]) => member), ...(option.items ? [option.items] : [])];
    return [...own, ...inner.flatMap((each) => keysIn(each, seen))];
  });
}

const KEYS = keysIn(EMITTER);
const [, ADDRESS] = KEYS.find(([key]) => key === 'url')!;

/** The keys that hold the address of an image. The schema tells them, so a new one cannot slip past the user's consent. */
export const ADDRESS_KEYS = new Set(KEYS.filter(([, schema]) => schema === ADDRESS).map(([key]) => key));

export const describe = ({ title = '' }: Schema, key: string): string =>
  DESCRIPTIONS[title]?.[key]?.replaceAll('`', '') ?? '';

/** `overLife` as "Over life". */
export const labelOf = (key: string): string =>
  key
    .replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/^./, (letter) => letter.toUpperCase());
