import { SegmentEnd, type View } from '../../sim/batch.js';
import type { Segments } from '../segments.js';
import { CurvePoint, type Polyline } from './curve.js';

/** An end is rounded with this many segments, if it is wider than a pixel or two. */
const CAP_PIECES = 5;
const NARROWEST_CAP = 0.75;
/** How fast a strip may widen again after a sharp turn, in pixels per pixel. */
const WIDENING = 0.4;
/** A side of no length would have no direction. */
const NARROWEST = 0.001;

/** Gives a curve its width. Neighbouring segments share an edge, so no pixel is drawn twice and joints do not show. */
export function addStrip(line: Polyline, view: View, segments: Segments): void {
  const { values } = line;
  const last = line.length - CurvePoint.Size;
  const wanted = last / CurvePoint.Size + 2 * CAP_PIECES;
  if (last <= 0 || segments.reserve(wanted + 1) <= wanted) return;
  line.measure();
  narrowAtTurns(line);

  const { data } = segments;
  const first = segments.count * 2 * SegmentEnd.Size;
  let at = first;
  for (let point = 0; point <= last; point += CurvePoint.Size) {
    const isCapped = values[point + CurvePoint.HalfWidth] > NARROWEST_CAP;
    const lastPiece = isCapped && point === last ? CAP_PIECES : 0;
    for (let piece = isCapped && !point ? -CAP_PIECES : 0; piece <= lastPiece; piece++) {
      // An edge ends one segment and starts the next.
      writeEdge(values, point, piece, view, data, at);
      const isFirst = at === first;
      at += SegmentEnd.Size;
      for (let word = 0; !isFirst && word < SegmentEnd.Size; word++, at++) data[at] = data[at - SegmentEnd.Size];
    }
  }
  segments.count = Math.floor(at / (2 * SegmentEnd.Size));
}

/** A strip that is wider than its turn would fold over itself on the inside, and be drawn twice there. */
function narrowAtTurns({ values, length }: Polyline): void {
  const HalfWidth = CurvePoint.HalfWidth,
    Span = CurvePoint.Span,
    Size = CurvePoint.Size;
  for (let at = 0; at + Size < length; at += Size) {
    let turn = 0;
    for (let word = CurvePoint.Heading; word < Span; word++)
      turn += (values[at + Size + word] - values[at + word]) ** 2;
    const radius = values[at + Span] / Math.sqrt(turn);
    const widest = (values[at + HalfWidth] = Math.min(values[at + HalfWidth], radius));
    const next = at + Size + HalfWidth;
    values[next] = Math.min(values[next], radius, widest + WIDENING * values[at + Span]);
  }
  for (let at = length - 2 * Size; at >= 0; at -= Size) {
    const widest = values[at + Size + HalfWidth] + WIDENING * values[at + Span];
    values[at + HalfWidth] = Math.min(values[at + HalfWidth], widest);
  }
}

/** @param piece 0 for the point itself, else which piece of the cap behind or before it. */
function writeEdge(
  values: Float64Array,
  point: number,
  piece: number,
  { right, up }: View,
  out: Float32Array,
  at: number,
): void {
  const angle = (piece / CAP_PIECES) * (Math.PI / 2);
  const halfWidth = values[point + CurvePoint.HalfWidth];
  const ahead = piece ? halfWidth * Math.sin(angle) : 0;
  let rightward = 0,
    upward = 0,
    rgb = 0;
  for (let axis = 0; axis < 3; axis++) {
    const heading = values[point + CurvePoint.Heading + axis];
    out[at + SegmentEnd.X + axis] = values[point + axis] + ahead * heading;
    rightward += heading * right[axis];
    upward += heading * up[axis];
    rgb |= Math.round(values[point + CurvePoint.Red + axis]) << (8 * axis);
  }
  const side =
    Math.max(piece ? halfWidth * Math.cos(angle) : halfWidth, NARROWEST) /
    (Math.sqrt(rightward ** 2 + upward ** 2) || 1);
  out[at + SegmentEnd.SideRight] = -upward * side;
  out[at + SegmentEnd.SideUp] = rightward * side;
  out[at + SegmentEnd.Rgb] = rgb;
  out[at + SegmentEnd.Alpha] = values[point + CurvePoint.Alpha];
  out[at + SegmentEnd.Halo] = values[point + CurvePoint.Halo];
}
