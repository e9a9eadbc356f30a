// An outline is a second sprite. Its width is in pixels whatever the size, so each particle takes the nearest of a row of textures.
import { Channel } from '../../../../plan/layouts.js';
import { outlineSide, textureName } from '../../../../plan/texture-name.js';
import type { Sprite } from '../../../ir/effect.js';
import { pick } from '../../../ir/tables.js';
import { contourOf } from './contours.js';
import { rgbOf } from './look.js';
import { fades, type LookContext } from './over-life.js';
import type { ParticleTexture } from './particle-texture.js';

/** Widths as shares of the size, from 1/256 to 1. The nearest is out by a fifth at most. */
const STROKES = Array.from({ length: 17 }, (_, i) => Number((2 ** (i / 2 - 8)).toPrecision(3)));

export function outlineOf(context: LookContext, sprite: Sprite, picture: ParticleTexture): Sprite {
  const { spec, particle, time, curves } = context;
  const { scope } = particle;
  const { width = 1, color } = spec.outline!;
  const look = [...sprite.look];
  const at = (channel: Channel): number => channel - Channel.Width;
  const [line, side] = [scope.length(width), look[at(Channel.Height)].max(1e-3)];
  const stroke = line.div(side);
  const level = STROKES.slice(1).reduce(
    (sum, next, i) => sum.add(stroke.greater(Math.sqrt(STROKES[i] * next)).toNumber()),
    scope.scalar(0),
  );
  // A speck that is smaller than its line is as large as the line.
  const zoom = pick(STROKES.map(outlineSide), level).mul(stroke.max(1));
  const contours = picture.variants.map(({ texture }) => contourOf(texture));
  const shapes = [...new Set(contours)].filter((contour) => contour !== undefined);
  const [shape] = picture.choose(contours.map((contour) => [scope.scalar(contour ? shapes.indexOf(contour) : -1)]));
  const colour = color ? particle.randomColour(color) : curves.colour;
  const isHidden = time.isUnborn.or(shape.less(0)).or(line.atMost(0));

  for (const channel of [Channel.Width, Channel.Height]) look[at(channel)] = look[at(channel)].mul(zoom);
  look[at(Channel.OriginY)] = look[at(Channel.OriginY)].sub(0.5).div(zoom).add(0.5);
  look[at(Channel.Rgb)] = rgbOf(colour, particle);
  look[at(Channel.Alpha)] = isHidden.select(0, colour[3].mul(fades(spec) ? curves.alpha : 1));
  look[at(Channel.Cell)] = scope.scalar(0);

  const strokes = level.isConstant ? [STROKES[level.value]] : STROKES;
  const names = shapes.flatMap((contour) => strokes.map((each) => textureName({ ...contour, stroke: each })));
  const styles = names.map((name) => scope.styles.styleIndex(scope.styles.textureIndex(name), spec.blend));
  const firstOfShape = shape.max(0).mul(strokes.length);
  const [index] = particle.forLater([firstOfShape.add(level.isConstant ? 0 : level)]);
  const choice = styles.length > 1 ? { styles, index } : undefined;
  return { ...sprite, style: styles[0], choice, columns: 1, rows: 1, look: particle.forLater(look) };
}
