import type { Node } from 'jsonc-parser';
import type { Names } from './names.js';
import { entriesOf, memberOf, nameOf, pathOf, ValidationError } from '../read/nodes.js';
import type { EmitterSpec } from '../normal-types.js';
import { contourOf } from '../build/look/contours.js';
import { isAnimation, listOf, variantsOf } from '../build/look/particle-texture.js';
import { PIXEL_COLOUR } from '../tint-syntax.js';

const PIXEL_SHAPES = ['source', 'image', 'text'];
/** The keys of an emitter that hold no colour or formula of its own. */
const OTHER_KEYS = ['name', 'texture', 'shape', 'trail', 'onDeath'];

/** Refuses keys that are valid each by itself, but cannot work together. */
export function checkEmitter(emitter: EmitterSpec, node: Node, { numbers }: Names): void {
  const refuse = (key: string, reason: string): never => {
    throw new ValidationError(memberOf(node, key)!, reason);
  };
  if (emitter.target && emitter.life === 'forever')
    refuse('life', 'must be a time, since with a "target" it is how long the flight takes');
  if ((emitter.target || emitter.local) && emitter.obstacles)
    refuse('obstacles', 'cannot stop particles that have a "target", or are "local"');
  const isBehindEffect = typeof emitter.ribbon === 'object' && emitter.ribbon.behind === 'effect';
  if (isBehindEffect && pathOf(node).length > 2)
    refuse('ribbon', 'can be behind the effect only in a top-level emitter');
  const { shape } = emitter;
  if (pathOf(node).length > 2 && (emitter.local || (shape?.type === 'sphere' && shape.spin)))
    refuse(emitter.local ? 'local' : 'shape', `can ${emitter.local ? 'be set' : 'spin'} only in a top-level emitter`);
  if (emitter.tumble && (emitter.facing ?? 'camera') !== 'camera')
    refuse('facing', 'cannot hold a particle that has "tumble"');
  if (emitter.size !== undefined && emitter.scale !== undefined)
    refuse('scale', 'takes the place of "size"; give one of them');
  if (emitter.overLife?.period !== undefined && emitter.overLife.frequency !== undefined)
    refuse('overLife', 'takes "period" or "frequency", not both');
  const pictures = variantsOf(emitter).map(({ texture }) => texture);
  if (emitter.flipbook && pictures.some(isAnimation)) refuse('flipbook', 'cannot play a texture that has "frames"');
  if (emitter.scale !== undefined && listOf(emitter))
    refuse('scale', 'cannot measure the textures of a property; give a "size"');
  if (emitter.outline && (listOf(emitter) || !pictures.some(contourOf)))
    refuse('outline', 'needs a "texture" that has one: circle, rectangle, paper or { "path": … }');
  if (PIXEL_SHAPES.includes(emitter.shape?.type ?? '')) return;
  for (const key of entriesOf(node).map(([name]) => nameOf(name))) {
    const text = OTHER_KEYS.includes(key) ? '' : JSON.stringify(emitter[key as keyof EmitterSpec]);
    const names = text.match(/\$(sourceX|sourceY|cell)(?![\p{L}\p{M}\p{N}_])/gu) ?? [];
    const use = PIXEL_COLOUR.test(text) ? '"source"' : names.find((each) => !numbers.includes(each.slice(1)));
    if (use) refuse(key, `${use} needs a "shape" with pixels: ${PIXEL_SHAPES.join(', ')}`);
  }
}
