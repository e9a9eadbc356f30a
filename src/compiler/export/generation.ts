import type { Quirks } from '../../plan/plan.js';

/** How the engine template that an export carries behaves. The template itself is never read beyond its marks. */
export interface Generation extends Quirks {
  /** 1 where angles turn from the camera's right towards its up, -1 where they turn the other way. */
  angleSign: number;
}

const G0: Generation = { angleSign: 1, startsLate: true, presimulatesOnce: true, keepsShotCount: true };
const G2: Generation = { ...G0, presimulatesOnce: false };
const G4: Generation = { angleSign: 1 };
const G6: Generation = { angleSign: -1, stepsOnResume: true, stepsOnDeath: true };

/**
 * G1, G3 and G5 differ from the one before in names, or in what a host may ask of them, and so play as that does.
 * A file written by hand may leave the template out. It counts as G5, unless it sets `presimFrameTime`.
 */
export function generationOf(propertyNames: ReadonlySet<string>): Generation {
  const has = (...marks: string[]): boolean => marks.some((mark) => propertyNames.has(mark));
  if (has('_presimNeeded', 'updateFlex', 'presimFrameTime')) return G6;
  if (has('generatorsPaused_', 'zeroUpdate')) return G4;
  if (has('Kd')) return G0;
  return has('prevRotation', 'createCanvas2DInstance', 'createWGLInstance') ? G2 : G4;
}
