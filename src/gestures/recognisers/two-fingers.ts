import type { Recogniser } from '../stroke.js';

/** Less than this is rounding. */
const NOISE = 1e-6;

/** A gesture that starts when its measure first changes, and lasts while two fingers or more are down. */
const following =
  (gesture: 'pinch' | 'rotate', measure: 'scale' | 'rotation'): Recogniser =>
  (stroke, phase) => {
    if (phase === 'up' && stroke.fingers === 2) stroke.finish(gesture);
    if (phase !== 'move' || stroke.fingers < 2) return;
    const hasChanged = Math.abs(stroke.tracker[measure] - stroke.base[measure]) > NOISE;
    if (hasChanged && stroke.claim(gesture, 'active')) stroke.emit(`${gesture}start`);
    if (stroke.isActive(gesture)) stroke.emit(gesture);
  };

export const pinch = following('pinch', 'scale');
export const rotate = following('rotate', 'rotation');
