import type { Node } from 'jsonc-parser';
import { missingChunk, NeutrinoError } from '../../support/errors.js';
import { peerOf, type Translation, type TranslationOptions } from '../configs/translation.js';
import { checkCount } from './limits.js';
import type { EffectSpec } from './normal-types.js';

import { parseSpec, withPlaces } from './read/parse-spec.js';
import { countValues, plainTreeOf, treeOf } from './read/plain-tree.js';
import { toHex, useColourFunctions } from './validate/colours.js';

type Options = Pick<TranslationOptions, 'textures'>;
export type ReadJson = { spec: EffectSpec; translation?: Translation };

/** Each becomes a node of the tree, which takes far more time and memory than its text. */
const MOST_VALUES = 100_000;

const IMPORTERS = {
  'particles.js': () => import('../configs/ts-particles/either-config.js'),
  pixi: () => import('../configs/pixi/pixi-config.js'),
};

/**
 * Reads and checks a JSON effect, or another library's config as the JSON effect that it becomes.
 * @param hasLines Whether the user wrote this text, so that errors can point into it.
 */
export async function readJson(text: string, hasLines: boolean, options: Options = {}): Promise<ReadJson> {
  checkCount(countValues(text), MOST_VALUES, 'values');
  try {
    const tree = plainTreeOf(text);
    if (tree) return await readTree(tree, text, false, options);
  } catch (error) {
    const code = error instanceof NeutrinoError && error.code;
    if (code === 'not-an-effect') throw (await import('../other-files.js').catch(() => {}))?.asOtherKind(text) ?? error;
    // It is read again below, to say where the fault stands.
    if (!hasLines || code !== 'invalid') throw error;
  }
  const { parseJsonTree } = await import('./read/json-tree.js').catch(missingChunk('JSON reader'));
  return readTree(parseJsonTree(text), text, hasLines, options);
}

async function readTree(tree: Node, text: string, hasLines: boolean, options: Options): Promise<ReadJson> {
  const peer = peerOf(tree);
  if (!peer) return { spec: parseSpec(text, hasLines, tree) };
  // A config may give a colour as { h, s, l }, which its text does not show to be a function.
  const [{ translate }, { parseColourFunction }] = await Promise.all([
    IMPORTERS[peer](),
    import('./validate/colour-functions.js'),
  ]).catch(missingChunk(`reader of ${peer} configs`));
  useColourFunctions(parseColourFunction);
  const translation = withPlaces(text, hasLines, () => translate(tree, { ...options, toHex }));
  return { spec: parseSpec(translation.json, false, treeOf(JSON.parse(translation.json))), translation };
}
