/** The most particles in one run: few enough that their registers stay in the cache. */
export const WIDEST = 256;

/**
 * The registers of all kernels, which run one at a time. As a constant with a masked index, it needs no check of its
 * kind, and that makes each operation twice as fast as on arrays that are passed in.
 */
export const R = new Float32Array(2 ** 19);
export const M = 2 ** 19 - 1;

/** Fewer lanes than this are quicker to copy one by one. */
export const WORTH_A_BLOCK = 64;

/** The age of each lane. */
export const AGES = new Float64Array(WIDEST);

/** Operations take this many lanes a turn, so a number that serves all lanes stands that many times. */
export const UNIFORM_LANES = 4;

/** What to mask a lane with, to find it in a register. */
export const enum Mask {
  Uniform = UNIFORM_LANES - 1,
  Varying = -1,
}

/** Where a value is in `R` during the current run. */
export class Register {
  place: number;

  /** @param home The room that it has there for itself. */
  constructor(
    public mask: Mask,
    public home: number,
  ) {
    this.place = home;
  }

  /** Becomes another's value without copying it. */
  pointAt(other: Register): void {
    this.place = other.place;
    this.mask = other.mask;
  }

  /** Takes another's value with its home, and leaves it this one's home. */
  takeOver(other: Register): void {
    const { home } = this;
    this.pointAt(other);
    this.home = other.home;
    other.home = home;
  }

  /** Becomes uniform if its lanes from `start` to `end` are all the same. */
  narrow(start: number, end: number): void {
    const { place, mask } = this;
    if (mask === Mask.Uniform) return;
    const first = R[place + start];
    let lane = start + 1;
    while (lane < end && R[(place + lane) & M] === first) lane++;
    if (lane < end) return;
    this.place += start;
    this.mask = Mask.Uniform;
  }
}
