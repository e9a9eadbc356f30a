// The compiler's way in: from whatever users give to a plan. The reader of each format loads on need.
import type { Plan } from '../plan/plan.js';
import { isObject } from '../support/arguments.js';
import { COLOUR_FUNCTION } from '../support/colour-function.js';
import { missingChunk } from '../support/errors.js';

import type { MaskReader } from './json/build/shapes/shape-points.js';
import type { ReadJson } from './json/read-json.js';
import { planEffect } from './planner/plan-effect.js';
import { asCompiled, isJson, readSource, type EffectSource } from './source.js';

export interface Provenance {
  /** What errors call the file. */
  url?: string;
  /** The images for a Pixi config that names none. */
  textures?: readonly string[];
  /** Gives the pixels of a JSON effect's `image` and `text` shapes, for which the compiler has no means of its own. */
  readMask?: MaskReader;
  /** Hears what another library's config has that cannot be carried over. */
  warn?: (message: string) => void;
}

export interface Planned {
  plan: Plan;
  /** Set if it is another library's file. Such a file may name no image, and then takes `textures`. */
  imported?: { takesTextures: boolean };
}

/** Reads an effect as data, and plans it. None of the file's code is run. */
export async function planSource(
  source: EffectSource,
  { url, textures, readMask, warn }: Provenance,
): Promise<Planned> {
  const text = readSource(source);
  if (!isJson(text)) {
    const { readExportInSlices } = await import('./export/read-export.js').catch(missingChunk('export reader'));
    return { plan: await planEffect(await readExportInSlices(text, url)) };
  }
  const compiled = asCompiled(text);
  if (compiled) {
    const { readCompiled } = await import('./compiled/read-compiled.js').catch(
      missingChunk('reader of compiled effects'),
    );
    return { plan: await planEffect(readCompiled(compiled)) };
  }
  const { spec, translation } = await readSpec(source, { textures, warn }, text);
  const plan = await planEffect(await (await loadJsonReader()).buildSpec(spec, readMask!));
  return { plan, imported: translation && { takesTextures: Boolean(translation.takesTextures) && !textures?.length } };
}

const loadJsonReader = (): Promise<typeof import('./json/read-spec.js')> =>
  import('./json/read-spec.js').catch(missingChunk('JSON reader'));

/** Reads and checks a JSON effect, or another library's config as the JSON effect that it becomes. */
export async function readSpec(
  source: EffectSource,
  { textures, warn }: Pick<Provenance, 'textures' | 'warn'>,
  text: string = readSource(source),
): Promise<ReadJson> {
  const [{ readJson, useColourFunctions }, functions] = await Promise.all([
    loadJsonReader(),
    COLOUR_FUNCTION.test(text) && import('./json/validate/colour-functions.js').catch(missingChunk('colour reader')),
  ]);
  if (functions) useColourFunctions(functions.parseColourFunction);
  const read = await readJson(text, !isObject(source), { textures });
  for (const warning of read.translation?.warnings ?? []) warn?.(warning);
  return read;
}
