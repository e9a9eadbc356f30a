import { Draw } from '../../render/sprites/draw-plan.js';
import { layoutOf } from '../../render/sprites/layout.js';
import type { Batch, Look } from '../../runtime/sim/batch.js';
import type { Frame } from '../../textures/texture.js';

const PLACEMENT = { scale: Float64Array.of(1, 1, 1), offset: new Float64Array(3) };

/** A draw of no particles for each look. They tell which shaders an effect will need, before it has any to show. */
export function emptyDraws(looks: readonly Look[], frameFor: (batch: Batch) => Frame | undefined): Draw[] {
  return looks.flatMap((look) => {
    const batch = { look, count: 0 } as Batch;
    const frame = frameFor(batch);
    if (!frame && !look.segments) return [];
    return Object.assign(new Draw(), { first: { ...PLACEMENT, batch, frame }, layout: layoutOf(look) });
  });
}
