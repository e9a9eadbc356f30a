import type { Vec } from '../../../ir/geometry.js';

/** A birthplace on a shape. */
export interface Spot {
  place: Vec;
  /** The direction away from the shape, of length 1. */
  outward: Vec;
  /** For a place that moves: how far it has come since the birth. */
  moved?: Vec;
}
