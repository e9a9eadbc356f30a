import { Refusal } from './refusal.js';

/** How the engine template that an export carries behaves. The template itself is never read beyond its marks. */
export interface Generation {
  /** 1 where angles turn from the camera's right towards its up, -1 where they turn the other way. */
  angleSign: number;
  stepsOnResume: boolean;
  stepsOnDeath: boolean;
}

const G5: Generation = { angleSign: 1, stepsOnResume: false, stepsOnDeath: false };
const G6: Generation = { angleSign: -1, stepsOnResume: true, stepsOnDeath: true };

/** A file written by hand may leave the template out. It counts as G5, unless it sets `presimFrameTime`. */
export function generationOf(propertyNames: ReadonlySet<string>): Generation {
  const has = (...marks: string[]): boolean => marks.some((mark) => propertyNames.has(mark));
  if (has('_presimNeeded', 'updateFlex', 'presimFrameTime')) return G6;
  if (has('generatorsPaused_') || !has('createCanvas2DInstance', 'createWGLInstance', 'Kd')) return G5;
  throw new Refusal(
    'this export comes from an old editor, from before effects could be paused. Export it again with a newer one',
    'unsupported',
    0,
  );
}
