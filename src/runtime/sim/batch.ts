import type { Channel } from '../../plan/layouts.js';
import type { RenderStyle, SpriteLook } from '../../plan/plan.js';
import type { TextureList } from '../../plan/properties.js';

/** The camera's axes in the effect's space. */
export interface View {
  right: ArrayLike<number>;
  up: ArrayLike<number>;
  dir: ArrayLike<number>;
  /** Draws positions between the last two steps, by the time that `update` has left over. */
  interpolate?: boolean;
}

/** What the quads of one emitter have in common. It is one object for the life of a model. */
export interface Look extends RenderStyle, SpriteLook {
  /** The index of the render style. */
  style: number;
  /** Set if it shows an item of a text or textures property. Whoever sets that supplies the texture. */
  listItem?: TextureList & { emitter: string; index: number };
  /** Set if its records are straight pieces of lines. Each is then two `SegmentEnd`s, and has no channels. */
  segments?: 'links' | 'ribbon';
  /** For segments: the model's extras, of which a renderer takes their shader. */
  extras?: { segments?: object };
  constants: Float32Array;
}

/** The words of each end of a segment. Its corners lie at the position plus and minus the side. */
export const enum SegmentEnd {
  X,
  Y,
  Z,
  /** Half the width, along the view's `right` and `up`. */
  SideRight,
  SideUp,
  Rgb,
  Alpha,
  /** The share of the width that is glow. */
  Halo,
  Size,
}

/** One record per particle or segment, in draw order. It holds until its instance next updates or draws. */
export interface Batch {
  readonly look: Look;
  readonly count: number;
  /** The records start at `data[offset]`. Any effect's growth may replace `data`, so read it when it is needed. */
  readonly data: Float32Array;
  readonly offset: number;
}

export function readChannel({ look, data, offset }: Batch, record: number, channel: Channel): number {
  const word = look.words[channel];
  return word < 0 ? look.constants[channel] : data[offset + record * look.recordSize + word];
}
