// Colours such as `var(--brand)`. Only properties can change while an effect plays, so each such colour becomes the
// default of one, which a page then sets. This loads only for an effect that has some.
import type { Effect } from '../ir/effect.js';
import { checkCount, MOST_PROPERTIES } from './limits.js';
import type { EffectSpec } from './normal-types.js';
import { PAGE_COLOUR, SHADE } from './tint-syntax.js';
import { toHex } from './validate/colours.js';

const FALLBACK = /^var\([^,]*,(.+)\)$|^light-dark\(([^(,]+|.+?\)) ?,/i;
/** Each fallback within a fallback takes another call. */
const LONGEST = 1000;

const isOfPage = (value: unknown): value is string => typeof value === 'string' && PAGE_COLOUR.test(value);

/** What a colour is where there is no page, in hex: a variable's fallback, or the light one of two. */
function fallbackOf(text: string): string | undefined {
  checkCount(text.length, LONGEST, 'characters in one colour');
  const [, given, inner = given] = FALLBACK.exec(text.trim()) ?? [];
  if (inner) return fallbackOf(inner);
  try {
    return toHex(text);
  } catch {
    return undefined;
  }
}

/** The same effect, in which a colour of the page stands only as the whole default of a property, or in a list's. */
function withPropertiesForColours({ properties = {}, ...spec }: EffectSpec): EffectSpec {
  const names = new Map<string, string>();

  function named(colour: string): string {
    const [, shade, inner, share] = SHADE.exec(colour) ?? [];
    if (shade) return `${shade}(${named(inner)}, ${share})`;
    let name = names.get(colour) ?? `pageColor${names.size + 1}`;
    while (name in properties) name += 'x';
    checkCount(names.set(colour, name).size, MOST_PROPERTIES, 'properties');
    return `$${name}`;
  }

  function replaced(value: unknown, isColour?: boolean): unknown {
    if (Array.isArray(value)) return value.map((item) => replaced(item, isColour));
    if (typeof value !== 'object') return isColour && isOfPage(value) ? named(value) : value;
    // The points of a shape are known by its object.
    const entries = Object.entries(value!).map(([key, item]): [string, unknown] => [
      key,
      key === 'shape' ? item : replaced(item, isColour || key === 'color'),
    ]);
    return Object.fromEntries(entries);
  }

  const emitters = replaced(spec.emitters) as EffectSpec['emitters'];
  const own = Object.entries(properties).map(
    ([name, value]) => [name, isOfPage(value) && SHADE.test(value) ? named(value) : value] as const,
  );
  // The new ones come first, since a property may follow only those before it.
  const added = [...names].map(([colour, name]) => [name, colour] as const);
  return { ...spec, emitters, properties: Object.fromEntries([...added, ...own]) };
}

/** Builds the effect with the fallbacks, or else white, and marks the properties that a page should set. */
export async function withPageColours(
  given: EffectSpec,
  build: (spec: EffectSpec) => Promise<Effect>,
): Promise<Effect> {
  const spec = withPropertiesForColours(given);
  const properties = spec.properties!;
  const fromPage = Object.entries(properties).filter((entry): entry is [string, string | string[]] =>
    [entry[1]].flat().some(isOfPage),
  );
  const offPage = (colour: string): string => fallbackOf(colour) ?? '#ffffff';
  for (const [name, value] of fromPage) properties[name] = Array.isArray(value) ? value.map(offPage) : offPage(value);
  const effect = await build(spec);
  for (const [name, value] of fromPage) {
    // All emitters share these objects.
    const property = effect.emitters[0].properties.find((each) => each.name === name)!;
    (property.list ?? property).css = { value, hasFallback: [value].flat().every(fallbackOf) };
  }
  return effect;
}
