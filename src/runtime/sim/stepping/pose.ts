const ROTATION = 3;
const SIZE = ROTATION + 4;

/** A position and a rotation. */
export class Pose {
  /** The position, then the quaternion, as they stand in a row. */
  readonly values = new Float64Array(SIZE);
  /**
   * How far `interpolate` goes. As an argument, it would be boxed. If it began as a whole number, the first fraction
   * would outdate the shape of all poses, and V8 does not optimise code that names one that is still unused.
   */
  fraction = NaN;

  constructor() {
    this.values[SIZE - 1] = 1;
  }

  /** A part that is not given stays as it is. */
  set(position?: ArrayLike<number> | null, rotation?: ArrayLike<number> | null): void {
    if (position) for (let i = 0; i < 3; i++) this.values[i] = position[i] ?? 0;
    if (rotation) for (let i = 0; i < 4; i++) this.values[ROTATION + i] = rotation[i];
  }

  /** Whether the pose at `rows[at]` is the same. */
  isAt(rows: Float64Array, at: number): boolean {
    const { values } = this;
    return (
      values[0] === rows[at] && values[1] === rows[at + 1] && values[2] === rows[at + 2] && this.#facesAs(rows, at)
    );
  }

  interpolate({ values: from }: Pose, to: Pose): void {
    const { values, fraction } = this;
    for (let i = 0; i < 3; i++) values[i] = from[i] + (to.values[i] - from[i]) * fraction;
    if (to.#facesAs(from, 0)) for (let i = ROTATION; i < SIZE; i++) values[i] = to.values[i];
    else this.#slerp(from, to.values);
  }

  readFrom(rows: Float64Array, at: number): void {
    for (let i = 0; i < SIZE; i++) this.values[i] = rows[at + i];
  }

  writeTo(rows: Float64Array, at: number): void {
    for (let i = 0; i < SIZE; i++) rows[at + i] = this.values[i];
  }

  #facesAs(rows: Float64Array, at: number): boolean {
    const { values } = this;
    return (
      values[3] === rows[at + 3] &&
      values[4] === rows[at + 4] &&
      values[5] === rows[at + 5] &&
      values[6] === rows[at + 6]
    );
  }

  /** Along the shorter arc. */
  #slerp(from: Float64Array, to: Float64Array): void {
    const dot = from[3] * to[3] + from[4] * to[4] + from[5] * to[5] + from[6] * to[6];
    let fromShare = 1 - this.fraction,
      toShare = this.fraction;
    if (1 - Math.abs(dot) > 1e-6) {
      const angle = Math.acos(Math.abs(dot));
      fromShare = Math.sin(fromShare * angle) / Math.sin(angle);
      toShare = Math.sin(toShare * angle) / Math.sin(angle);
    }
    for (let i = ROTATION; i < SIZE; i++) this.values[i] = fromShare * from[i] + (dot < 0 ? -toShare : toShare) * to[i];
  }
}

/** One step of one emitter. An object, so that a frame passes no boxed numbers around. */
export class EmitterStep {
  to = new Pose();
  /** False if the emitter is known to be there already. */
  mayMove = true;
  dt = 0;
  /** The effect clock. Shots push it on, and whatever steps next sees that: a quirk that shapes turbulence. */
  effectClock = 0;
}
