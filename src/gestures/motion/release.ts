import { distance, STILL } from '../detail.js';
import type { Point, Transform } from '../types.js';
import { byAxis } from './geometry.js';
import type { Limits } from './move-limits.js';
import { coast, glide, type Motion } from './motion.js';
import { aimOf, snapped } from './snap.js';

/** Pixels per millisecond. A slower release puts the element down, and a faster one is a fault of the clock. */
const [SLOWEST, FASTEST] = [0.1, 8];

/** How a gesture ended. */
export interface Release {
  velocity: Point;
  /** Where the element was, or was heading, before the gesture. */
  origin: Transform;
  /** Where the element was as it was grabbed. */
  start: Transform;
  /** The centre of its last pinch. */
  anchor?: Point;
  /** A wheel does its own coasting. */
  isWheel?: boolean;
}

/** A flick after a slide that is still on its way counts from where that was heading, so two flicks turn two slides. */
function pastGoal(from: Transform, heading: Point, { origin, start }: Release): Transform {
  const place = byAxis((axis) => {
    const way = Math.sign(heading[axis]);
    return [from, start].every((each) => (origin[axis] - each[axis]) * way > 1) ? origin[axis] + way : from[axis];
  });
  return { ...from, ...place };
}

/** What an element does once it is let go. */
export function motionAfter(limits: Limits, from: Transform, release: Release, isReduced: boolean): Motion {
  const { axis: only, inertia, snap } = limits.rules;
  const allowed = byAxis((axis) => (only && only !== axis ? 0 : release.velocity[axis]));
  const speed = distance(allowed);
  const velocity = speed < SLOWEST ? STILL : byAxis((axis) => allowed[axis] * Math.min(1, FASTEST / speed));
  const coasts = inertia && !release.isWheel;
  const held = limits.hold(from, release.anchor);

  if (!snap) {
    const isFree = coasts && !isReduced && Math.abs(held.scale / from.scale - 1) < 1e-9;
    return isFree ? coast({ ...from, scale: held.scale }, velocity, limits.placesAt(held)) : glide(from, held, STILL);
  }
  // Without inertia, a thing that is dropped on a grid takes the nearest cell.
  const isDropped = snap.kind === 'step' && !inertia && !release.isWheel;
  const aim = aimOf(limits, held, isDropped ? STILL : velocity, release.origin, coasts);
  const end = snapped(limits, snap.kind === 'children' ? pastGoal(held, aim.heading, release) : held, aim);
  const onward = byAxis((axis) => ((end[axis] - from[axis]) * velocity[axis] > 0 ? velocity[axis] : 0));
  return glide(from, end, onward);
}
