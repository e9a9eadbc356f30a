// Stands in for presets/planned.js in the classic script. That holds the compiler anyway, and all plans would be far
// larger than the JSON that they are made from.
import { PRESETS, type PresetName } from '../../presets/index.js';
import type { PlannedPreset } from '../../presets/planned.js';
import { variantsOf, type Variants } from '../../presets/variants.js';
import { extrasFor, loadCompiler } from './lazy-code.js';

function plannerOf({ plain, variants = [] }: Variants): () => Promise<PlannedPreset> {
  let planning: Promise<PlannedPreset> | undefined;
  const planIt = async (): Promise<PlannedPreset> => {
    const { plan } = await (await loadCompiler()).planSource(plain, {});
    return {
      plan,
      extras: await extrasFor(plan),
      variants: variants.map(([name, spec]) => [name, plannerOf({ plain: spec })]),
    };
  };
  return () => (planning ??= planIt());
}

export const PLANNED = Object.fromEntries(
  Object.keys(PRESETS).map((name) => [name, plannerOf(variantsOf(name as PresetName))]),
);
