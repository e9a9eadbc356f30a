import { parseEffect } from 'neutrino-elements';
import { parseLooseJson } from '../../../src/compiler/json/read/json-tree.js';
import { withOrder, withValue } from '../json/edit.js';
import { listIn, type Json, type JsonObject } from '../json/value.js';
import { fileFor, urlsIn } from '../project/addresses.js';
import type { Session } from '../project/session.js';

function dataUrlOf(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error!);
    reader.readAsDataURL(blob);
  });
}

/** The JSON with the user's images written into it, so that it needs no other file. */
export async function withImages({ project, files }: Session): Promise<string> {
  const inlined = new Map<Json, string>();
  for (const url of urlsIn(await parseEffect(project.text).catch(() => ({})))) {
    const blob = files.blob(fileFor(url, project) ?? '');
    if (blob) inlined.set(url, await dataUrlOf(blob));
  }
  if (!inlined.size) return project.text;
  const inline = (key: string, value: Json): Json =>
    ['name', 'text'].includes(key) ? value : (inlined.get(value) ?? value);
  return withValue(project.text, JSON.parse(JSON.stringify(parseLooseJson(project.text)), inline) as Json);
}

/** As above, and without its hidden emitters: what plays on the stage. It rejects if the JSON has a mistake. */
export async function asItPlays(session: Session): Promise<string> {
  await parseEffect(session.project.text);
  const text = await withImages(session);
  const all = [...listIn((parseLooseJson(text) as JsonObject).emitters).keys()];
  const shown = all.filter((index) => !session.project.hidden.includes(index));
  if (all.length && !shown.length) throw new Error('Every emitter is hidden, so there is nothing to export.');
  return shown.length < all.length ? withOrder(text, ['emitters'], shown) : text;
}
