// Stands in for presets/planned.js in the classic script. That holds the compiler anyway, and all plans would be far
// larger than the JSON that they are made from.
import { PRESETS } from '../../presets/index.js';
import type { PlannedPreset } from '../../presets/planned.js';
import { extrasFor, loadCompiler } from './lazy-code.js';

function plannerOf(spec: (typeof PRESETS)[keyof typeof PRESETS]): () => Promise<PlannedPreset> {
  let planning: Promise<PlannedPreset> | undefined;
  const planIt = async (): Promise<PlannedPreset> => {
    const { plan } = await (await loadCompiler()).planSource(spec, {});
    return { plan, extras: await extrasFor(plan) };
  };
  return () => (planning ??= planIt());
}

export const PLANNED = Object.fromEntries(Object.entries(PRESETS).map(([name, spec]) => [name, plannerOf(spec)]));
