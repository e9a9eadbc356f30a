import { Channel, ViewInput } from '../../../../plan/layouts.js';
import type { Expr } from '../../../ir/expr.js';
import { fromAxisAngle, product, type Vec } from '../../../ir/geometry.js';
import { atan2 } from '../../../ir/trig.js';
import type { EmitterSpec } from '../../normal-types.js';
import { channelOf } from '../passes/look-channels.js';
import type { Behaviour } from '../passes/pass.js';
import type { View } from './view.js';

/** Stands sprites upright, or lays them on the ground. */
export function faceAway({ sprite, outline }: Behaviour, { facing = 'camera' }: EmitterSpec, view: View): void {
  const [x, , z] = view.part(ViewInput.Right);
  const { graph } = x;
  const about = (axis: number, degrees: Expr): Vec =>
    fromAxisAngle(
      [0, 1, 2].map((each) => graph.constant(Number(each === axis))),
      degrees,
    );
  for (const each of [sprite, outline]) {
    if (!each || facing === 'camera') continue;
    // A quad's top points along y, which is down.
    const plane =
      facing === 'ground'
        ? about(0, graph.constant(90))
        : product(about(1, atan2(z.neg(), x).mul(180 / Math.PI)), about(0, graph.constant(180)));
    each.look.splice(
      Channel.Rotation - Channel.Width,
      4,
      ...product(plane, about(2, channelOf(each, Channel.Rotation))),
    );
    each.facesCamera = false;
  }
}
