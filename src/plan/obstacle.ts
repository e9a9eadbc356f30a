/** A solid rectangle on the stage, in the units of `position`. A `DOMRect` is one. */
export interface Obstacle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** Of all corners, or of each, clockwise from the top left. */
  readonly radius?: number | readonly number[];
}

type List = readonly (Obstacle | undefined)[];

export const areSameObstacles = (these: List, those: List = []): boolean =>
  these.length === those.length &&
  these.every((a, i) => {
    const b = those[i];
    if (!a || !b || a === b) return a === b;
    return (
      a.x === b.x &&
      a.y === b.y &&
      a.width === b.width &&
      a.height === b.height &&
      String(a.radius) === String(b.radius)
    );
  });

/** The most that an effect knows of at once. */
export const MOST_OBSTACLES = 511;

/** The words of the table in which kernels look obstacles up. It is written anew for each instance that steps or draws. */
export const enum Table {
  /** From the instance's space to the grid's columns and rows: a factor and a term for each. */
  ToGrid = 0,
  /** The last column, the last row, and the number of columns. */
  GridSize = 4,
  /** The longest move of any solid along one axis, the highest heap, and 1 if any heap or solid has a new shape in this step. */
  Extremes = 8,
  /** A `Solid` for each obstacle, after one that stands for none. */
  Solids = 16,
  /** For each solid, `HEAP_BINS` heights of what lies on it, from left to right. */
  Heaps = Solids + 8 * 512,
  /** For each cell, row by row: the word at which the nearest `Solid` starts. */
  Grid = Heaps + 64 * 512,
  /** A power of two, so that any index can be wrapped into it. */
  Size = 65536,
}

export const HEAP_BINS = 64;

export const enum Solid {
  /** Its middle. */
  X,
  Y,
  /** Below 0 for one that is not there. */
  HalfWidth,
  HalfHeight,
  /** Each is the left corner's radius + `RADIUS_ROUND` times the right one's, in whole steps of `RADIUS_STEP`. */
  TopRadii,
  BottomRadii,
  /** Since the step before. */
  MoveX,
  MoveY,
  Size,
}

export const RADIUS_ROUND = 4096;
export const RADIUS_STEP = 0.25;

/** The words of a readout for heaps. Its `values` start at `Solid`. */
export const enum Lying {
  /** The word at which its solid starts, or 0 for a particle that is in flight. */
  Solid = 3,
  /** From the solid's middle. */
  Across,
  /** What it adds to the heap, in square pixels. */
  Area,
}
