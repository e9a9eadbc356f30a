// The parts of the library that load only for an effect that is no preset.
import type { ExtraName, Plan } from '../../plan/plan.js';
import type { Extras } from '../../runtime/sim/extras.js';
import { missingChunk } from '../../support/errors.js';

const lazily =
  <Module>(part: string, load: () => Promise<Module>) =>
  (): Promise<Module> =>
    load().catch(missingChunk(part));

export const loadCompiler = lazily('compiler', () => import('../../compiler/plan-source.js'));

export const loadMaskReader = lazily('shape reader', () => import('./mask.js'));

export const EXTRAS: { [Name in ExtraName]: () => Promise<Extras[Name]> } = {
  subEmitters: lazily('engine', () => import('../../runtime/extras/sub-emitters.js')),
  trails: lazily('engine', () => import('../../runtime/extras/trails.js')),
  depthSort: lazily('engine', () => import('../../runtime/extras/depth-sort.js')),
  neighbours: lazily('engine', () => import('../../runtime/extras/neighbours.js')),
  ribbons: lazily('engine', () => import('../../runtime/extras/ribbons.js')),
  outlines: lazily('engine', () => import('../../runtime/extras/outlines.js')),
  noise: lazily('noise', () => import('../../runtime/extras/noise.js')),
  source: lazily('engine', () => import('../../runtime/extras/source.js')),
  morph: lazily('engine', () => import('../../runtime/extras/morph.js')),
  obstacles: lazily('engine', () => import('../../runtime/extras/obstacles.js')),
  view: lazily('engine', () => import('../../runtime/extras/view.js')),
  loops: lazily('engine', () => import('../../runtime/extras/loops.js')),
  segments: lazily('engine', () => import('../../render/sprites/segment-shader.js')),
};

export async function extrasFor(plan: Plan): Promise<Partial<Extras>> {
  return Object.fromEntries(await Promise.all(plan.extras.map(async (name) => [name, await EXTRAS[name]()] as const)));
}
