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
  const x = values[point + CurvePoint.Heading],
    y = values[point + CurvePoint.Heading + 1],
    z = values[point + CurvePoint.Heading + 2];
  const rightward = x * right[0] + y * right[1] + z * right[2],
    upward = x * up[0] + y * up[1] + z * up[2];
  const side =
    Math.max(piece ? halfWidth * Math.cos(angle) : halfWidth, NARROWEST) /
    (Math.sqrt(rightward * rightward + upward * upward) || 1);
  const rgb =
    (values[point + CurvePoint.Red] + 0.5) |
    ((values[point + CurvePoint.Green] + 0.5) << 8) |
    ((values[point + CurvePoint.Blue] + 0.5) << 16);
  out[at + SegmentEnd.X] = values[point + CurvePoint.X] + ahead * x;
  out[at + SegmentEnd.Y] = values[point + CurvePoint.Y] + ahead * y;
  out[at + SegmentEnd.Z] = values[point + CurvePoint.Z] + ahead * z;
  out[at + SegmentEnd.SideRight] = -upward * side;
  out[at + SegmentEnd.SideUp] = rightward * side;
  out[at + SegmentEnd.Rgb] = rgb;
  out[at + SegmentEnd.Alpha] = values[point + CurvePoint.Alpha];
  out[at + SegmentEnd.Halo] = values[point + CurvePoint.Halo];
}
