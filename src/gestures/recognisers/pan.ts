import { allows } from '../detail.js';
import type { Recogniser } from '../stroke.js';

export const pan: Recogniser = (stroke, phase) => {
  if (phase === 'up' && stroke.fingers === 1) stroke.finish('pan');
  if (phase !== 'move') return;
  if (stroke.hasMoved && stroke.isPossible('pan')) {
    // The way that a stroke sets out settles its axis, as it does for the browser's scrolling.
    if (!allows(stroke.zone.settings().axis, stroke.detail.direction)) stroke.status.pan = 'failed';
    else if (!stroke.mustWaitFor('pan') && stroke.claim('pan', 'active')) stroke.emit('panstart');
  }
  if (stroke.isActive('pan')) stroke.emit('panmove');
};
