import type { EmitterPlan, Plan, ReadoutPlan, SpritePlan } from '../../plan/plan.js';
import { withDescendants } from '../../plan/tree.js';
import { SegmentEnd, type Look } from './batch.js';

/** For each sprite, one look for each texture that a particle may have. Links and ribbons have one, other readouts none. */
export type Looks = ReadonlyMap<SpritePlan | ReadoutPlan, Look[]>;

export function looksOf(plan: Plan, extras: Look['extras']): Looks {
  const looks = new Map<SpritePlan | ReadoutPlan, Look[]>();
  for (const emitter of withDescendants(plan.emitters)) {
    for (const sprite of emitter.sprites) looks.set(sprite, spriteLooksOf(plan, emitter, sprite));
    for (const [name, readout] of Object.entries(emitter.readouts))
      looks.set(readout, lineLooksOf(plan, readout, name as Look['segments'], extras));
  }
  return looks;
}

function spriteLooksOf(plan: Plan, { name }: EmitterPlan, { styles, list, look }: SpritePlan): Look[] {
  const constants = Float32Array.from(look.constants);
  return styles.map((style, i) => ({
    ...plan.styles[style],
    ...look,
    style,
    listItem: i && list ? { ...list, emitter: name, index: i - 1 } : undefined,
    constants,
  }));
}

function lineLooksOf(
  { styles }: Plan,
  { style }: ReadoutPlan,
  segments: Look['segments'],
  extras: Look['extras'],
): Look[] {
  if (style === undefined) return [];
  const record = { recordSize: 2 * SegmentEnd.Size, words: [], constants: new Float32Array(0) };
  return [{ ...styles[style], style, facesCamera: true, columns: 1, rows: 1, segments, extras, ...record }];
}
