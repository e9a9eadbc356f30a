import type { Recogniser } from '../stroke.js';
import { isTap } from './tap.js';

/** It claims nothing, since one tap is outside many zones. */
export const tapOutside: Recogniser = (stroke, phase) => {
  if (phase === 'up' && stroke.isPossible('tapoutside') && isTap(stroke)) stroke.emit('tapoutside');
};
