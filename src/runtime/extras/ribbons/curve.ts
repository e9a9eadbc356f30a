import { LinePoint, RibbonPoint } from '../../../plan/layouts.js';
import { grown } from '../../sim/pools/row.js';

/** The words of a point of a curve. */
export const enum CurvePoint {
  X,
  Y,
  Z,
  HalfWidth = 3,
  Red,
  Green,
  Blue,
  Alpha,
  Halo,
  Share,
  /** The way that the curve goes here, of length 1. */
  Heading,
  /** The distance to the next point. */
  Span = Heading + 3,
  Size,
}

export class Polyline {
  values = new Float64Array(0);
  /** How many of the values are in use. */
  length = 0;

  /** Returns where the new point starts. */
  push(): number {
    if (this.length + CurvePoint.Size > this.values.length) this.values = grown(this.values, 64 * CurvePoint.Size);
    return (this.length += CurvePoint.Size) - CurvePoint.Size;
  }

  /** Works out each point's span, and a heading that is exact for points on a circle. */
  measure(): void {
    const { values } = this;
    const last = this.length - CurvePoint.Size;
    // The way from the point before, divided by the square of its length.
    let fromX = 0,
      fromY = 0,
      fromZ = 0;
    for (let at = 0; at <= last; at += CurvePoint.Size) {
      const next = Math.min(at + CurvePoint.Size, last);
      const dx = values[next] - values[at],
        dy = values[next + 1] - values[at + 1],
        dz = values[next + 2] - values[at + 2];
      const squared = Math.max(dx * dx + dy * dy + dz * dz, 1e-18),
        weight = 1 / squared;
      const x = fromX + (fromX = dx * weight),
        y = fromY + (fromY = dy * weight),
        z = fromZ + (fromZ = dz * weight);
      const toUnit = 1 / (Math.sqrt(x * x + y * y + z * z) || 1);
      values[at + CurvePoint.Span] = Math.sqrt(squared);
      values[at + CurvePoint.Heading] = x * toUnit;
      values[at + CurvePoint.Heading + 1] = y * toUnit;
      values[at + CurvePoint.Heading + 2] = z * toUnit;
    }
    if (last < 2 * CurvePoint.Size) return;
    this.#bendEnd(0, CurvePoint.Size);
    this.#bendEnd(last, last - CurvePoint.Size);
  }

  /** An end goes on bending as its neighbour does: its heading is that one's, mirrored in the line between them. */
  #bendEnd(end: number, neighbour: number): void {
    const { values } = this;
    let dot = 0;
    for (let word = CurvePoint.Heading; word < CurvePoint.Span; word++)
      dot += values[end + word] * values[neighbour + word];
    if (dot < 0.5) return;
    for (let word = CurvePoint.Heading; word < CurvePoint.Span; word++)
      values[end + word] = 2 * dot * values[end + word] - values[neighbour + word];
  }
}

/** Pixels. Nearer points have no heading to speak of. */
const NEAREST = 0.05;
/** A straight piece may turn from the last by this many radians, and is no shorter than this many pixels. */
const MOST_TURN = 0.08;
const SHORTEST_PIECE = 1.5;
const MOST_PIECES = 16;

/** Makes a smooth curve through the points of one ribbon, from its tail to its head. */
class Curve {
  readonly #given = new Polyline();
  readonly #smooth = new Polyline();

  /** Takes a point of a ribbon's readout. */
  add(data: Float32Array, from: number): void {
    const given = this.#given;
    const last = given.length - CurvePoint.Size;
    let distance = last < 0 ? Infinity : 0;
    for (let axis = 0; last >= 0 && axis < 3; axis++)
      distance += Math.abs(data[from + axis] - given.values[last + axis]);
    // A point that is not born yet must not take the place of one that is.
    if (distance < NEAREST && data[from + RibbonPoint.Share] < 0) return;
    const at = distance < NEAREST ? last : given.push();
    const { values } = given;
    for (let axis = 0; axis < 3; axis++) {
      values[at + axis] = data[from + axis];
      values[at + CurvePoint.Red + axis] = (data[from + LinePoint.Rgb] >> (8 * axis)) & 0xff;
    }
    values[at + CurvePoint.HalfWidth] = data[from + LinePoint.Width] / 2;
    values[at + CurvePoint.Alpha] = data[from + LinePoint.Alpha];
    values[at + CurvePoint.Halo] = data[from + LinePoint.Halo];
    values[at + CurvePoint.Share] = data[from + RibbonPoint.Share];
  }

  /** The curve through all points since the last call, cut to its head and tail. It holds until the next call. */
  finish(): Polyline {
    const given = this.#given;
    this.#smooth.length = 0;
    given.measure();
    for (let at = 0; at + CurvePoint.Size < given.length; at += CurvePoint.Size) this.#addSpan(at);
    given.length = 0;
    return this.#smooth;
  }

  /** A cubic from a point to the next, with their headings. */
  #addSpan(from: number): void {
    const { values } = this.#given;
    const smooth = this.#smooth;
    const to = from + CurvePoint.Size;
    const older = values[from + CurvePoint.Share],
      newer = values[to + CurvePoint.Share];
    if (!(newer < 1 && older >= 0)) return;
    const start = older > 1 ? (older - 1) / (older - newer) : 0,
      end = newer < 0 ? older / (older - newer) : 1;
    const span = values[from + CurvePoint.Span];
    if ((end - start) * span < NEAREST / 4) return;
    let turn = 0;
    for (let axis = 0; axis < 3; axis++) {
      const chord = (values[to + axis] - values[from + axis]) / span;
      turn +=
        (values[from + CurvePoint.Heading + axis] - chord) ** 2 + (values[to + CurvePoint.Heading + axis] - chord) ** 2;
    }
    const perSpan = Math.min(Math.sqrt(2 * turn) / MOST_TURN, span / SHORTEST_PIECE, MOST_PIECES);
    const pieces = Math.max(1, Math.ceil(perSpan * (end - start)));

    for (let piece = smooth.length ? 1 : 0; piece <= pieces; piece++) {
      const t = start + ((end - start) * piece) / pieces;
      const at = smooth.push();
      const out = smooth.values;
      // Most pieces end on the next point.
      if (t === 1) {
        for (let word = 0; word < CurvePoint.Share; word++) out[at + word] = values[to + word];
        continue;
      }
      for (let word = 0; word < CurvePoint.Share; word++)
        out[at + word] = values[from + word] + t * (values[to + word] - values[from + word]);
      for (let axis = 0; axis < 3; axis++) {
        const chord = values[to + axis] - values[from + axis];
        const leaving = span * values[from + CurvePoint.Heading + axis] - chord,
          arriving = span * values[to + CurvePoint.Heading + axis] - chord;
        out[at + axis] += t * (1 - t) * ((1 - t) * leaving - t * arriving);
      }
    }
  }
}

/** One curve serves all effects, as one draws at a time. */
export const curve = new Curve();
