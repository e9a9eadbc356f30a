import { turned } from '../detail.js';
import type { Axis, Point, Transform } from '../types.js';
import { byAxis, carried, carriedBox, clamp, minus, rangeOf, sizeOf } from './geometry.js';
import type { Box, Layout, Length, Range, Rules, Snap } from './types.js';

const FREE: Range = [-Infinity, Infinity];
/** Just past a limit the element follows by this share, and ever less from there on. */
const GIVE = 0.55;
/** How soon the resistance grows: in pixels, and in the logarithm of the scale. */
const SOFTNESS = { place: 80, scale: 0.25 };

/** Adds to a value that resists beyond its range. The way back undoes the way out, whatever the steps. */
function stretch(value: number, change: number, range: Range, softness: number): number {
  const beyond = (at: number, curve: (excess: number) => number): number => {
    const edge = clamp(at, range);
    return edge + Math.sign(at - edge) * softness * curve(Math.abs(at - edge) / softness);
  };
  // A pinch can leave it so far out that no finger could have pulled it there, nor could pull it back.
  if (Math.abs(value - clamp(value, range)) > 4 * softness) return value + change * GIVE;
  const pulled = beyond(value, (excess) => Math.expm1(excess) / GIVE) + change;
  return beyond(pulled, (excess) => Math.log1p(excess * GIVE));
}

function stretchScale(scale: number, factor: number, [least, most]: Range): number {
  if (factor === 1) return scale;
  return Math.exp(stretch(Math.log(scale), Math.log(factor), [Math.log(least), Math.log(most)], SOFTNESS.scale));
}

const NO_BOX: Box = { x: [0, 0], y: [0, 0] };

/** The limits of rules that hold in any layout. None if the rules need a measured one. */
export function fixedLimits(rules: Rules): Limits | undefined {
  const { snap, bounds } = rules;
  if (bounds || (snap && needsLayout(snap))) return undefined;
  return new Limits(rules, { zone: NO_BOX, own: NO_BOX, content: NO_BOX, children: [] });
}

function needsLayout(snap: Snap): boolean {
  if (snap.kind === 'children') return true;
  if (snap.kind === 'points') return snap.points.some(({ x, y }) => x.share || y.share);
  return (snap.kind === 'step' ? [snap.step] : snap.places).some(({ share }) => share);
}

/** Where an element may be, and how it follows the fingers there. */
export class Limits {
  constructor(
    readonly rules: Rules,
    readonly layout: Layout,
  ) {}

  /** An element or zone that is hidden, or is an image that has yet to load, bounds nothing. */
  get #bounds(): Rules['bounds'] {
    const { zone, content } = this.layout;
    return [zone.x, zone.y, content.x, content.y].every(sizeOf) ? this.rules.bounds : '';
  }

  pixelsOf({ pixels, share }: Length, axis: Axis): number {
    return pixels + share * sizeOf(this.layout.own[axis]);
  }

  /** The places that `snap` names along an axis. A step has no end of them, and gives none. */
  placesAlong(axis: Axis, scale: number): number[] {
    const { snap } = this.rules;
    if (!snap || snap.kind === 'step') return [];
    if (snap.kind === 'children') return this.layout.children.map((child) => 0 - child[axis] * scale);
    const lengths = snap.kind === 'places' ? snap.places : snap.points.map((point) => point[axis]);
    return lengths.map((length) => this.pixelsOf(length, axis));
  }

  scalesAt(rotation: number): Range {
    const { minScale, maxScale, pinches } = this.rules;
    const zone = carriedBox(this.layout.zone, 1, -rotation);
    const needed = byAxis((axis) => sizeOf(zone[axis]) / sizeOf(this.layout.content[axis]));
    const least = Math.max(minScale, pinches && this.#bounds === 'cover' ? Math.max(needed.x, needed.y) : 0);
    return [least, Math.max(least, maxScale)];
  }

  /** The places that the element may take, along axes that are turned by `angle`: to cover the zone, those are its own. */
  placesAt({ scale, rotation }: Transform): Box & { angle: number } {
    const { axis: only, pinches, snap } = this.rules;
    const bounds = this.#bounds;
    const angle = bounds === 'cover' && !only ? rotation : 0;
    const zone = carriedBox(this.layout.zone, 1, -angle);
    const content = carriedBox(this.layout.content, scale, rotation - angle);
    const rangeAlong = (axis: Axis): Range => {
      if (only && only !== axis && !pinches) return FREE;
      if (!bounds) {
        const places = rangeOf(snap && snap.kind !== 'points' ? this.placesAlong(axis, scale) : []);
        return sizeOf(places) > 0 ? places : FREE;
      }
      const [start, end] = [0, 1].map((side) => zone[axis][side] - content[axis][side]);
      // What is too small to cover the zone stays in its middle.
      return rangeOf(bounds === 'cover' && start < end ? [(start + end) / 2] : [start, end]);
    };
    return { ...byAxis(rangeAlong), angle };
  }

  /** The nearest transform within the limits. A change of scale leaves `anchor` where it is. */
  hold(transform: Transform, anchor: Point = transform): Transform {
    return this.drag(this.pinch(transform, anchor, 1, 0, false), { x: 0, y: 0 }, false);
  }

  /** @param stretches Whether it may go past the limits, against a resistance. */
  drag(transform: Transform, move: Point, stretches: boolean): Transform {
    const { axis: only } = this.rules;
    const places = this.placesAt(transform);
    const allowed = byAxis((axis) => (only && only !== axis ? 0 : move[axis]));
    const [from, by] = [transform, allowed].map((point) => turned(point, places.angle));
    const to = stretches
      ? byAxis((axis) => stretch(from[axis], by[axis], places[axis], SOFTNESS.place))
      : byAxis((axis) => clamp(from[axis] + by[axis], places[axis]));
    return to.x === from.x && to.y === from.y ? transform : { ...transform, ...turned(to, -places.angle) };
  }

  /** Scales and turns the element about `anchor`. */
  pinch(transform: Transform, anchor: Point, factor: number, degrees: number, stretches: boolean): Transform {
    const rotation = transform.rotation + degrees;
    const scales = this.scalesAt(rotation);
    const scale = stretches ? stretchScale(transform.scale, factor, scales) : clamp(transform.scale * factor, scales);
    if (scale === transform.scale && !degrees) return transform;
    const arm = carried(minus(transform, anchor), scale / transform.scale, degrees);
    return { ...byAxis((axis) => anchor[axis] + arm[axis]), scale, rotation };
  }
}
