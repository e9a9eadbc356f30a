import { distance, STILL } from '../detail.js';
import type { Axis, Point, Transform } from '../types.js';
import { byAxis, clamp, rangeOf, sizeOf } from './geometry.js';
import type { Limits } from './move-limits.js';
import { COASTING_TIME } from './motion.js';

/** Pixels per millisecond from which a release goes on to the next place. */
const FLICK = 0.3;
/** Nearer than this many pixels is the same place. */
const SAME = 0.5;

const nearest = <Place>(places: readonly Place[], distanceTo: (place: Place) => number): Place =>
  places.reduce((best, place) => (distanceTo(place) < distanceTo(best) ? place : best));

/** What a release or a key asks for. */
export interface Aim {
  /** Where the element would stop with nothing to snap to. */
  towards: Point;
  /** Places that are not this way are taken only if there are no others. */
  heading: Point;
}

/** @param origin Where the element was before the gesture. One flick takes children no farther from there than the zone is long. */
export function aimOf(limits: Limits, from: Transform, velocity: Point, origin: Point, coasts: boolean): Aim {
  const { snap } = limits.rules;
  const kind = snap && snap.kind;
  const towards = byAxis((axis) => {
    const reach = kind === 'children' ? sizeOf(limits.layout.zone[axis]) : Infinity;
    const range = rangeOf([origin[axis] - reach, origin[axis] + reach, from[axis]]);
    return clamp(from[axis] + (coasts ? velocity[axis] * COASTING_TIME : 0), range);
  });
  return { towards, heading: byAxis((axis) => (Math.abs(velocity[axis]) >= FLICK ? velocity[axis] : 0)) };
}

/**
 * Where an element that is within its limits comes to rest.
 * @param mustLeave Whether the place that it is at does not count as ahead, as for a key.
 */
export function snapped(limits: Limits, from: Transform, { towards, heading }: Aim, mustLeave = false): Transform {
  const { snap, bounds, axis: only } = limits.rules;
  if (!snap) return limits.hold({ ...from, ...towards });
  const isAhead = (way: number): boolean => way > (mustLeave ? SAME : -SAME);

  if (snap.kind === 'points') {
    const points = snap.points.map((point) => byAxis((axis) => limits.pixelsOf(point[axis], axis)));
    const wayTo = ({ x, y }: Point): number =>
      ((x - from.x) * heading.x + (y - from.y) * heading.y) / distance(heading);
    const ahead = points.filter((point) => isAhead(wayTo(point)));
    return limits.hold({ ...from, ...nearest(ahead.length ? ahead : points, (point) => distance(point, towards)) });
  }

  const range = limits.placesAt(from);
  const along = (axis: Axis): number => {
    if (only && only !== axis) return from[axis];
    const step = snap.kind === 'step' ? limits.pixelsOf(snap.step, axis) : 0;
    const aim = range.angle ? towards[axis] : clamp(towards[axis], range[axis]);
    const given = step
      ? [-1, 0, 1].map((more) => (Math.round(aim / step) + more) * step)
      : limits.placesAlong(axis, from.scale);
    // A place beyond the bounds stands for their edge, so the last slides can be seen. A card stays on its grid.
    const held = range.angle ? given : given.map((place) => clamp(place, range[axis]));
    const onGrid = step && bounds === 'inside' ? held.filter((place, i) => Math.abs(place - given[i]) < SAME) : [];
    const places = onGrid.length ? onGrid : held;
    const ahead = places.filter((place) => heading[axis] && isAhead((place - from[axis]) * Math.sign(heading[axis])));
    if (!places.length) return from[axis];
    return nearest(ahead.length ? ahead : places, (place) => Math.abs(place - towards[axis]));
  };
  return limits.hold({ ...from, ...byAxis(along) });
}

export const snappedToNearest = (limits: Limits, from: Transform): Transform =>
  snapped(limits, from, { towards: from, heading: STILL });

/** Takes what rests at one of the places of an earlier layout to where that place is now. */
export function samePlaceIn(limits: Limits, earlier: Limits, at: Transform): Transform {
  const range = earlier.placesAt(at);
  const place = byAxis((axis) => {
    const [before, now] = [earlier, limits].map((each) => each.placesAlong(axis, at.scale));
    return now[before.findIndex((each) => Math.abs(clamp(each, range[axis]) - at[axis]) < SAME)] ?? at[axis];
  });
  return { ...at, ...place };
}
