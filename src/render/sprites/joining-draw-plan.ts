import { Channel } from '../../plan/layouts.js';
import type { Look } from '../../runtime/sim/batch.js';
import type { Placement } from '../camera.js';
import { DrawPlan, type Draw, type Drawable } from './draw-plan.js';
import { createLayout, layoutNumber, layoutOf, StyleChannel, type Layout } from './layout.js';

/** Rewriting a longer batch costs more than the draw call that it saves. */
const LONGEST_TO_REWRITE = 2048;
/** Up to this many looks in a row are cheaper to draw one by one than to rewrite. */
const FEW_LOOKS = 4;

/** Whether it lets each of red, green and blue through by a share of its own. */
const tintsPage = ({ blend }: Look): boolean => blend === 'multiply' || blend === 'screen';

const varies = new Uint8Array(StyleChannel.End);
/** By channel: how one batch's values become those of the draw's placement. */
const factors = new Float64Array(StyleChannel.End).fill(1);
const shifts = new Float64Array(StyleChannel.End);

/** Joins batches that follow each other into few draw calls. That pays once a stage has several effects or bursts. */
export class JoiningDrawPlan extends DrawPlan {
  readonly #layouts = new Map<number, Layout>();

  /** @param mixesBlends Whether added light may share a call with plain sprites. */
  constructor(private readonly mixesBlends: boolean = false) {
    super();
  }

  protected override fill(draw: Draw, drawables: readonly Drawable[], from: number): number {
    const { first } = draw;
    const to = endOfDraw(drawables, from, this.mixesBlends);
    let isAlike = true;
    for (let i = from + 1; i < to; i++) {
      draw.count += drawables[i].batch.count;
      isAlike &&= drawables[i].batch.look === first.batch.look && isSamePlacement(first, drawables[i]);
    }
    if (!isAlike) this.#useJointLayout(draw, drawables, from, to);
    this.reserve(draw);
    for (let i = from; i < to; i++) {
      if (isAlike) this.copy(drawables[i].batch);
      else this.#rewrite(drawables[i], draw);
    }
    return to;
  }

  /** A channel is in the records if it varies within any of the batches, or between them. */
  #useJointLayout(draw: Draw, drawables: readonly Drawable[], from: number, to: number): void {
    varies.fill(0);
    for (let i = from; i < to; i++) {
      const { words, constants } = layoutOf(drawables[i].batch.look);
      setConversion(draw.first, drawables[i]);
      for (let channel = 0; channel < StyleChannel.End; channel++) {
        const constant = shifts[channel] + factors[channel] * constants[channel];
        if (words[channel] >= 0 || constant !== draw.constants[channel]) varies[channel] = 1;
      }
    }
    const number = layoutNumber(varies, draw.constants);
    if (!this.#layouts.has(number)) {
      let next = 0;
      const words = Array.from(varies, (isVarying) => (isVarying ? next++ : -1));
      this.#layouts.set(number, createLayout(words, draw.constants));
    }
    draw.layout = this.#layouts.get(number)!;
  }

  #rewrite(drawable: Drawable, { first, layout }: Draw): void {
    const { records, used } = this;
    const { look, count, data, offset } = drawable.batch;
    const { words, constants, recordSize } = layoutOf(look);
    const stride = layout.recordSize;
    const end = (this.used += count * stride);
    setConversion(first, drawable);
    for (let channel = 0; channel < StyleChannel.End; channel++) {
      if (layout.words[channel] < 0) continue;
      const factor = factors[channel],
        shift = shifts[channel] + factor * constants[channel];
      let at = used + layout.words[channel];
      if (words[channel] < 0) for (; at < end; at += stride) records[at] = shift;
      else
        for (let from = offset + words[channel]; at < end; at += stride, from += recordSize)
          records[at] = shift + factor * data[from];
    }
  }
}

/** Batches of one look always share a call. Unlike ones do if there are many in a row, and all are short. */
function endOfDraw(drawables: readonly Drawable[], from: number, mixesBlends: boolean): number {
  const first = drawables[from];
  let endOfLook = from + 1,
    looks = 1,
    end = from + 1;
  let areShort = first.batch.count <= LONGEST_TO_REWRITE;
  for (; end < drawables.length && canShareCall(first, drawables[end], mixesBlends); end++) {
    const { look, count } = drawables[end].batch;
    if (look !== drawables[end - 1].batch.look) looks++;
    areShort &&= count <= LONGEST_TO_REWRITE;
    if (looks === 1 && (count <= LONGEST_TO_REWRITE || isSamePlacement(first, drawables[end]))) endOfLook = end + 1;
    else if (!areShort) break;
  }
  return looks > FEW_LOOKS ? end : endOfLook;
}

function canShareCall(first: Drawable, other: Drawable, mixesBlends: boolean): boolean {
  const a = first.batch.look,
    b = other.batch.look;
  if (a.segments ?? b.segments) return a === b && isSamePlacement(first, other);
  const blendsAlike = a.blend === b.blend || (mixesBlends && !tintsPage(a) && !tintsPage(b));
  const isSamePicture = first.frame === other.frame && a.columns === b.columns && a.rows === b.rows;
  return blendsAlike && isSamePicture && (isSamePlacement(first, other) || isConvertible(first, other));
}

function isSamePlacement(a: Placement, b: Placement): boolean {
  for (let axis = 0; axis < 3; axis++)
    if (a.scale[axis] !== b.scale[axis] || a.offset[axis] !== b.offset[axis]) return false;
  return true;
}

/** Scales that are in one ratio on all axes differ only in what a record's position and size can say. */
function isConvertible({ scale: a }: Placement, { scale: b }: Placement): boolean {
  return Number.isFinite(b[0] / a[0]) && b[0] / a[0] === b[1] / a[1] && b[0] / a[0] === b[2] / a[2];
}

function setConversion(to: Placement, from: Placement): void {
  const isSame = isSamePlacement(to, from);
  for (let channel = 0; channel <= Channel.Height; channel++)
    factors[channel] = isSame ? 1 : from.scale[0] / to.scale[0];
  for (let axis = 0; axis < 3; axis++)
    shifts[axis] = isSame ? 0 : (from.offset[axis] - to.offset[axis]) / to.scale[axis];
}
