// The places of the numbers that kernels and the simulation hand to each other.

/** The values that describe one quad. */
export const enum Channel {
  X,
  Y,
  Z,
  Width,
  Height,
  /** Where in the quad the position lies, from its bottom left. */
  OriginX,
  OriginY,
  /** Degrees for a quad that faces the camera, else a quaternion in four channels. */
  Rotation,
  /** Red + 256 green + 65,536 blue, each a byte: exact in a float32. */
  Rgb = Rotation + 4,
  Alpha,
  Cell,
  Count,
}

/** The `emitter` inputs. */
export const enum EmitterVariable {
  Position = 0,
  Rotation = 3,
  Velocity = 7,
  Clock = 10,
  EffectClock,
  RateOrSpacing,
  /** A newborn's place in its shot, from 0 for the first to 1 for the last. */
  BurstPlace,
  /** Which emitter of its kind this is. */
  Row,
  /** Which sub-emitters are the newborn's. */
  Group,
  /** The length of the last step, and how far before its end to draw. */
  LastStep,
  Lag,
  /** How many were born before the newborn. It starts over at `SERIAL_ROUND`. */
  Serial,
  /** How far its shape has turned, in turns. */
  Turn,
  Count,
}

/** Exact in a float32, and a multiple of every number up to 18. */
export const SERIAL_ROUND = 12_252_240;

/** What an effect can know of where it plays. */
export const enum HostInput {
  /** The stage's edges, in the effect's own space. */
  Left,
  Top,
  Right,
  Bottom,
  /** The stage's size, which scaling the effect does not change. */
  Width,
  Height,
  /** 1 in a one-shot copy. */
  IsBurst,
  /** The stage's edges as the step before found them. */
  OldLeft,
  OldTop,
  OldRight,
  OldBottom,
  /** Where the effect stands, and how often it has jumped. */
  X,
  Y,
  Jumps,
  /** While the pointer is away, its place is the last that it had. The flags are 0 or 1. */
  PointerX,
  PointerY,
  PointerIsOver,
  PointerIsDown,
  TargetX,
  TargetY,
  HasTarget,
  /** The last click, how many there have been, and the seconds from it to the start of this step. */
  ClickX,
  ClickY,
  Clicks,
  ClickAge,
  Count,
}

/** The drawn texture of a `glow` is a sheet of round halos, and then square ones. */
export const enum HaloSheet {
  Side = 4,
  /** The halo at each place of either kind has a solid middle of so many eighths of its side. */
  Levels = 8,
}

/** The camera's axes in the effect's space, and the effect's pose. */
export const enum ViewInput {
  Right = 0,
  Up = 3,
  Away = 6,
  /** Always 0, 0, 1, but a `local` emitter reads it in its own frame. */
  ZAxis = 9,
  Position = 12,
  Rotation = 15,
}

/** The age of a click that has not come, or that is over a minute old. */
export const LONG_AGO = 1e6;

/** The age limit of a particle that lives for ever: 31 years. One that must go is given a greater age. */
export const FOREVER = 1e9;

/** The words of a readout for links or a ribbon. Its `values` start at `Width`. */
export const enum LinePoint {
  X,
  Y,
  Z,
  Width,
  Rgb,
  Alpha,
  /** The share of the width that is glow. */
  Halo,
  End,
}

export const enum LinkPoint {
  Distance = LinePoint.End,
  PointerDistance,
  PointerAlpha,
}

export const enum RibbonPoint {
  /** From 0 at the ribbon's head to 1 at its tail. Points beyond those are cut off. */
  Share = LinePoint.End,
  /** Which ribbon it is in, and how often that had been broken by a jump. */
  Ribbon,
  Breaks,
}

/** The words of a readout for collisions. Its `values` start at `VelocityX`. */
export const enum Body {
  X,
  Y,
  VelocityX = 3,
  VelocityY,
  Radius,
  /** Below 0 for one that turns straight back. */
  Bounce,
}

/** The words of a readout for cohesion. Its `values` start at `Distance`. */
export const enum Neighbour {
  X,
  Y,
  Distance = 3,
  /** The speed that it gains in a step, for each pixel to another. */
  PullX,
  PullY,
}

export const enum Contact {
  MoveX,
  MoveY,
  VelocityX,
  VelocityY,
  /** The speed that cohesion adds. */
  PullX,
  PullY,
}

export const enum Pixel {
  /** From the source's middle. */
  X,
  Y,
  /** From 0 to 1, from its top left. */
  Across,
  Down,
  Rgb,
  Alpha,
  /** The side of the square that the particle stands for. */
  Cell,
  Count,
}

/** More `pixel` inputs, for an emitter that morphs: the particle that a newborn takes over from. */
export const enum Departure {
  X = Pixel.Count,
  Y,
  Size,
  Rgb,
  Alpha,
  /** 1 if there is such a particle. */
  Travels,
  /** 1 if the new picture has no cell left for it, so that it fades on its way. */
  IsSpare,
  End,
}

/** What the particles of a sub-emitter, or of an emitter that has some, report. A plain root emitter reports nothing. */
export const enum Report {
  Died,
  Row,
  /** This and the rest only for particles that carry sub-emitters. */
  Group,
  Position,
  /** Where the particle was before the step. */
  Origin = Position + 3,
  /** The inherited properties of each sub-emitter in turn. */
  Inherited = Origin + 3,
}
