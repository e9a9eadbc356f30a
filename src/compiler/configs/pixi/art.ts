// How Pixi's particles are drawn: their images, and their blending.
import { MOST_CHOICES, MOST_FRAMES } from '../../../support/limits.js';
import type { Setting } from '../setting.js';
import { oneOrChoice } from '../values.js';
import type { AnimationSpec, EmitterSpec } from '../../json/normal-types.js';

const BLENDS = new Map<string, EmitterSpec['blend']>([
  ['add', 'additive'],
  ['multiply', 'multiply'],
  ['screen', 'screen'],
]);
/** Pixi's WebGL renderer draws all other names as `normal`. */
const OTHER_BLENDS = /^(none|erase|subtract|xor|src(in|out|atop)|dst(over|in|out|atop))$/;

export function readBlend(setting: Setting): EmitterSpec['blend'] {
  const name = setting.word('').replace(/npm$/, '');
  if (OTHER_BLENDS.test(name))
    setting.warn(`${setting.toString()} is drawn as "normal"; the others are add, multiply and screen`);
  return BLENDS.get(name);
}

/** An address, or the name of an atlas's frame. */
export const readImage = (setting: Setting): { url: string } => ({ url: setting.text() });

export function readAnimation(setting: Setting): AnimationSpec {
  const list = setting.get('textures');
  const frames = list.items(MOST_FRAMES).flatMap((item) => {
    const count = item.type === 'object' ? Math.ceil(item.get('count').number(1, 0, MOST_FRAMES)) || 1 : 1;
    return new Array<{ url: string }>(count).fill(readImage(item.unwrap('texture')));
  });
  if (!frames.length || frames.length > MOST_FRAMES) list.fail(`must have from 1 to ${MOST_FRAMES} frames`);
  const rate = setting.get('framerate');
  const fps = rate.type === 'string' && rate.word('') === 'matchlife' ? -1 : rate.number(0) || 60;
  return fps < 0 ? { frames } : { frames, fps, loop: setting.get('loop').flag() && undefined };
}

export function readChoice(
  list: Setting,
  read: typeof readImage | typeof readAnimation,
  inTurn?: true,
): EmitterSpec['texture'] {
  const choice = list.items(MOST_CHOICES).map((item) => read(item));
  if (!choice.length) return undefined;
  return inTurn && choice.length > 1 ? { choice, inTurn } : oneOrChoice(choice);
}
