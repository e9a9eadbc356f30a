import type { Effect } from '../../effect/effect.js';
import { messageOf, missingChunk, NeutrinoError } from '../../errors.js';
import { checkEmitterLimits } from '../../limits.js';
import { buildEffect } from './build-effect.js';
import { parseSpec } from './parse-spec.js';
import type { Stencil, StencilShape } from './shapes.js';
import type { MaskReader } from './stencils.js';
import type { EmitterSpec, ShapeSpec } from './types.js';

export { parseSpec };

/** Reads a JSON effect. `hasLines` is as for `parseSpec`. */
export async function readSpec(text: string, hasLines: boolean, readMask: MaskReader): Promise<Effect> {
  const spec = parseSpec(text, hasLines);
  const emitters = spec.emitters.flatMap((emitter, i) => withPaths(emitter, `emitters[${i}]`));
  // Before any image is fetched for them.
  checkEmitterLimits(emitters.length);
  const stencils = new Map<ShapeSpec, Stencil>();
  await Promise.all(
    emitters.map(
      async ([{ shape }, path]) => needsStencil(shape) && stencils.set(shape, await load(shape, path, readMask)),
    ),
  );
  return buildEffect(spec, stencils);
}

const needsStencil = (shape?: ShapeSpec): shape is StencilShape =>
  ['path', 'image', 'text'].includes(shape?.type ?? '');

function withPaths(emitter: EmitterSpec, path: string): [EmitterSpec, string][] {
  const below = (['trail', 'onDeath'] as const).flatMap((key) => {
    const children = emitter[key] ?? [];
    return Array.isArray(children)
      ? children.flatMap((child, i) => withPaths(child, `${path}.${key}[${i}]`))
      : withPaths(children, `${path}.${key}`);
  });
  return [[emitter, path], ...below];
}

async function load(shape: StencilShape, path: string, readMask: MaskReader): Promise<Stencil> {
  const { stencilOf } = await import('./stencils.js').catch(missingChunk('shape reader'));
  return stencilOf(shape, readMask).catch((cause: unknown) => {
    throw new NeutrinoError(
      cause instanceof NeutrinoError ? cause.code : 'invalid',
      `${path}.shape: ${messageOf(cause)}`,
      { cause },
    );
  });
}
