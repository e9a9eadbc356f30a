import type { Recogniser } from '../stroke.js';

export const completesDoubleTap = (count: number): boolean => count > 0 && count % 2 === 0;

export const doubleTap: Recogniser = (stroke, phase) => {
  if (phase === 'up' && completesDoubleTap(stroke.tapCount) && stroke.claim('doubletap', 'done'))
    stroke.emit('doubletap');
};
