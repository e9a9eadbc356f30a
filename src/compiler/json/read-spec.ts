import { messageOf, missingChunk, NeutrinoError } from '../../support/errors.js';
import { checkEmitterLimits } from '../emitter-limits.js';
import type { Effect } from '../ir/effect.js';
import { buildEffect } from './build/build-effect.js';
import { framesOf, variantsOf } from './build/look/particle-texture.js';
import type { MaskReader } from './build/shapes/shape-points.js';
import type { SampledShape, ShapePoints } from './build/shapes/shapes.js';
import { checkCount, LimitedGraph } from './limits.js';
import type { EffectSpec, EmitterSpec, ShapeSpec } from './normal-types.js';
import { PAGE_COLOUR } from './tint-syntax.js';

export { useColourFunctions } from './validate/colours.js';

export { readJson } from './read-json.js';

const MOST_PICTURES = 20_000;

/** Builds what `readJson` has read. */
export async function buildSpec(spec: EffectSpec, readMask: MaskReader): Promise<Effect> {
  const emitters = spec.emitters.flatMap((emitter, i) => withPaths(emitter, `emitters[${i}]`));
  // Before any image is fetched for them.
  checkEmitterLimits(emitters.length);
  const pictures = emitters.flatMap(([emitter]) => variantsOf(emitter).flatMap(({ texture }) => framesOf(texture)));
  checkCount(pictures.length, MOST_PICTURES, 'textures');
  const shapePoints = new Map<ShapeSpec, ShapePoints>();
  await Promise.all(
    emitters.map(
      async ([{ shape }, path]) => isSampled(shape) && shapePoints.set(shape, await load(shape, path, readMask)),
    ),
  );
  const build = (plain: EffectSpec): Promise<Effect> => buildEffect(plain, shapePoints, new LimitedGraph(), readMask);
  if (!PAGE_COLOUR.test(JSON.stringify(spec))) return build(spec);
  const { withPageColours } = await import('./page-colours.js').catch(missingChunk('colour reader'));
  return withPageColours(spec, build);
}

const isSampled = (shape?: ShapeSpec): shape is SampledShape => ['path', 'image', 'text'].includes(shape?.type ?? '');

function withPaths(emitter: EmitterSpec, path: string): [EmitterSpec, string][] {
  const below = (['trail', 'onDeath'] as const).flatMap((key) => {
    const children = emitter[key] ?? [];
    return Array.isArray(children)
      ? children.flatMap((child, i) => withPaths(child, `${path}.${key}[${i}]`))
      : withPaths(children, `${path}.${key}`);
  });
  return [[emitter, path], ...below];
}

async function load(shape: SampledShape, path: string, readMask: MaskReader): Promise<ShapePoints> {
  const { pointsOf } = await import('./build/shapes/shape-points.js').catch(missingChunk('shape reader'));
  return pointsOf(shape, readMask).catch((cause: unknown) => {
    const code = cause instanceof NeutrinoError ? cause.code : 'invalid';
    throw new NeutrinoError(code, `${path}.shape: ${messageOf(cause)}`, { cause });
  });
}
