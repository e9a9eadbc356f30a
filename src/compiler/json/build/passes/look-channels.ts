import { Channel } from '../../../../plan/layouts.js';
import type { Sprite } from '../../../ir/effect.js';
import type { Expr } from '../../../ir/expr.js';

/** A sprite's look leaves out the position. */
export const channelOf = ({ look }: Sprite, channel: Channel): Expr => look[channel - Channel.Width];

export function changeChannel(sprite: Sprite | undefined, channel: Channel, change: (own: Expr) => Expr): void {
  if (sprite) sprite.look[channel - Channel.Width] = change(channelOf(sprite, channel));
}
