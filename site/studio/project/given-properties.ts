import { parseEffect } from 'neutrino-elements';
import { parseLooseJson } from '../../../src/compiler/json/read/json-tree.js';
import { withValue } from '../json/edit.js';
import { isObject, objectIn, type Json, type JsonObject } from '../json/value.js';

/** Blanks and commas part a list, except inside brackets as in `rgb(1, 2, 3)`. */
const itemsOf = (text: string): string[] => text.match(/(?:\([^)]*\)|[^\s,(])+/g) ?? [];

function like(usual: Json, text: string): Json {
  if (typeof usual === 'number') return text.trim() && isFinite(Number(text)) ? Number(text) : text;
  if (Array.isArray(usual)) return itemsOf(text);
  if (!isObject(usual)) return text;
  return 'text' in usual ? { text } : { textures: itemsOf(text) };
}

/** Links of version 1 name a preset's colours one by one: `color`, `color2` and so on. */
function colourAt(name: string): string | undefined {
  const [, number] = /^color(\d*)$/.exec(name) ?? [];
  return number === undefined ? undefined : `$colors[${Number(number || 1) - 1}]`;
}

/** Writes a link's `prop-*` values into the JSON, where they are checked like all else in it. */
export async function withGivenProperties(text: string, given: (readonly [string, string])[]): Promise<string> {
  const spec = given.length ? await parseEffect(text).catch(() => undefined) : undefined;
  if (!spec?.properties) return text;
  const usual = objectIn(spec.properties);
  const effect = parseLooseJson(text) as JsonObject;
  const properties = { ...objectIn(effect.properties) };
  for (const [name, value] of given) {
    // A property may only stand for an item of a list, which is what the emitters use.
    const meaning = Object.hasOwn(usual, name) ? usual[name] : colourAt(name);
    const [, list, index] = (typeof meaning === 'string' && /^\$(.+)\[(\d+)\]$/.exec(meaning)) || [];
    const items = properties[list];
    if (Array.isArray(items) && Number(index) < items.length) properties[list] = items.with(Number(index), value);
    else if (Object.hasOwn(usual, name)) properties[name] = like(usual[name], value);
  }
  return withValue(text, { ...effect, properties });
}
