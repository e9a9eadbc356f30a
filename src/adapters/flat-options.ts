// The options of neutrinoparticles.pixi and neutrinoparticles.phaser that a tag has under other names.
import { describe } from '../support/describe.js';
import { NeutrinoError } from '../support/errors.js';
import type { NodeLink } from './node-link.js';

/** When a new effect starts: at once, only after `unpause()`, or by default at its first update or picture. */
export const Pause = { NO: 0, BEFORE_UPDATE_OR_RENDER: 1, YES: 2 } as const;

/** Makes particles with a larger z smaller, and nearer to the middle of the view. */
export class PerspectiveProjection {
  /** @param angle Across the view, in degrees. */
  constructor(readonly angle: number = 60) {
    if (angle > 0 && angle < 180) return;
    const reason = `PerspectiveProjection takes degrees between 0 and 180, not ${describe(angle)}`;
    throw new NeutrinoError('bad-argument', reason);
  }
}

export interface FlatOptions {
  pause?: (typeof Pause)[keyof typeof Pause] | undefined;
  projection?: PerspectiveProjection | null | undefined;
  /** An option of those packages that has no job here, since an effect needs no separate start. */
  autoInit?: boolean | undefined;
}

export const FLAT_OPTIONS = ['pause', 'projection', 'autoInit'];

export function applyFlatOptions(effect: NodeLink, { pause, projection }: FlatOptions): void {
  effect.fov = projection?.angle;
  if (pause === Pause.YES) effect.set('paused', true);
  if (pause === Pause.NO) effect.update(0);
}
