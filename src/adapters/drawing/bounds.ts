import { mat4, vec3 } from 'gl-matrix';
import { Channel } from '../../plan/layouts.js';
import { placedBy } from '../../render/camera.js';
import type { Draw, DrawPlan } from '../../render/sprites/draw-plan.js';
import { SegmentEnd } from '../../runtime/sim/batch.js';

/** The least x, y and z, and then the greatest. It is empty while the least is above the greatest. */
export type Extent = Float64Array;

const own = new Float64Array(6);
const matrix = new Float64Array(16);
const corner = new Float64Array(3);

const clear = (extent: Extent): Extent => extent.fill(Infinity, 0, 3).fill(-Infinity, 3);

function include(extent: Extent, x: number, y: number, z: number, across: number, down: number, deep: number): void {
  if (!Number.isFinite(x + y + z + across + down)) return;
  if (x - across < extent[0]) extent[0] = x - across;
  if (y - down < extent[1]) extent[1] = y - down;
  if (z - deep < extent[2]) extent[2] = z - deep;
  if (x + across > extent[3]) extent[3] = x + across;
  if (y + down > extent[4]) extent[4] = y + down;
  if (z + deep > extent[5]) extent[5] = z + deep;
}

function measureSegments({ start, count }: Draw, records: Float32Array): void {
  for (let at = start; at < start + 2 * count * SegmentEnd.Size; at += SegmentEnd.Size) {
    // A segment's edge fades over a pixel more.
    const reach = Math.sqrt(records[at + SegmentEnd.SideRight] ** 2 + records[at + SegmentEnd.SideUp] ** 2) + 1;
    const x = records[at + SegmentEnd.X];
    const y = records[at + SegmentEnd.Y];
    include(own, x, y, records[at + SegmentEnd.Z], reach, reach, reach);
  }
}

function measureSprites(draw: Draw, records: Float32Array, isFlat: boolean): void {
  const { start, count, layout, constants, first } = draw;
  const { words, folded, recordSize } = layout;
  const isUpright = isFlat && first.batch.look.facesCamera && folded[Channel.Rotation] === 0;
  const read = (at: number, channel: Channel): number =>
    words[channel] < 0 ? constants[channel] : records[at + words[channel]];
  for (let i = 0, at = start; i < count; i++, at += recordSize) {
    let across = Math.abs(read(at, Channel.Width)) * (0.5 + Math.abs(read(at, Channel.OriginX) - 0.5));
    let down = Math.abs(read(at, Channel.Height)) * (0.5 + Math.abs(read(at, Channel.OriginY) - 0.5));
    if (!isUpright) across = down = Math.sqrt(across * across + down * down);
    include(own, read(at, Channel.X), read(at, Channel.Y), read(at, Channel.Z), across, down, isUpright ? 0 : down);
  }
}

/**
 * The box around all that a plan draws. It reads every record, so it is worked out only for a host that asks.
 * @param isFlat Whether the camera looks along z, so that a sprite that is not turned stays within its own rectangle.
 */
export function measure(out: Extent, plan: DrawPlan, toNode: mat4, isFlat: boolean): Extent {
  clear(out);
  for (let i = 0; i < plan.length; i++) {
    const draw = plan.draws[i];
    clear(own);
    if (draw.first.batch.look.segments) measureSegments(draw, plan.records);
    else measureSprites(draw, plan.records, isFlat);
    if (own[0] > own[3]) continue;
    placedBy(matrix, toNode, draw.first);
    for (let each = 0; each < 8; each++) {
      vec3.set(corner, own[each & 1 ? 3 : 0], own[each & 2 ? 4 : 1], own[each & 4 ? 5 : 2]);
      // What is behind the eye of a perspective is not drawn.
      if (matrix[11] * corner[2] + matrix[15] <= 0) continue;
      vec3.transformMat4(corner, corner, matrix);
      include(out, corner[0], corner[1], corner[2], 0, 0, 0);
    }
  }
  return out;
}
