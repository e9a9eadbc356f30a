import { missingChunk } from '../../support/errors.js';
import { peerOf, type Translation, type TranslationOptions } from '../configs/translation.js';
import type { EffectSpec } from './normal-types.js';
import { parseJsonTree } from './read/json-tree.js';
import { parseSpec, withPlaces } from './read/parse-spec.js';
import { toHex, useColourFunctions } from './validate/colours.js';

const IMPORTERS = {
  'particles.js': () => import('../configs/particles-js/particles-js-config.js'),
  pixi: () => import('../configs/pixi/pixi-config.js'),
};

/**
 * Reads and checks a JSON effect, or another library's config as the JSON effect that it becomes.
 * @param hasLines Whether the user wrote this text, so that errors can point into it.
 */
export async function readJson(
  text: string,
  hasLines: boolean,
  options: Pick<TranslationOptions, 'textures'> = {},
): Promise<{ spec: EffectSpec; translation?: Translation }> {
  const tree = parseJsonTree(text);
  const peer = peerOf(tree);
  if (!peer) return { spec: parseSpec(text, hasLines, tree) };
  // A config may give a colour as { h, s, l }, which its text does not show to be a function.
  const [{ translate }, { parseColourFunction }] = await Promise.all([
    IMPORTERS[peer](),
    import('./validate/colour-functions.js'),
  ]).catch(missingChunk(`reader of ${peer} configs`));
  useColourFunctions(parseColourFunction);
  const translation = withPlaces(text, hasLines, () => translate(tree, { ...options, toHex }));
  return { spec: parseSpec(translation.json, false), translation };
}
