// For a new picture, the runtime replaces all particles, and tells each newborn which old one it takes over from. The
// newborn starts out as that one was, and turns into itself on its way.
import { Channel, Departure } from '../../../../plan/layouts.js';
import { packRgb, unpackRgb } from '../../../ir/effect.js';
import type { Expr } from '../../../ir/expr.js';
import { lerp } from '../../../ir/geometry.js';
import { rewrite } from '../../../ir/rewrite.js';
import { eased } from '../look/over-life.js';
import { changeChannel, channelOf } from './look-channels.js';
import type { Pass } from './pass.js';

/** Particles set out at random within this share of the time, so that a picture flows and does not slide. */
const STAGGER = 0.3;

export const morph: Pass = ({ sprite, outline }, { shape }, particle) => {
  if (shape?.type !== 'source' || !shape.morph || !sprite || particle.parent) return;
  const { graph, scope, fields, position } = particle;
  const older = [...fields];
  const given = (part: Departure): Expr => graph.input('pixel', part);
  const travels = given(Departure.Travels).toBoolean();

  // Counted in steps and not read from the age, so that a picture that has arrived may rest.
  const pace = graph.make('dt', []).div(scope.atLeast(1e-6, scope.scalar(shape.morph)).mul(1 - STAGGER));
  const advanced = (before: Expr): Expr => before.add(pace).min(1);
  const progress = particle.state(travels.select(particle.chance().mul(-STAGGER / (1 - STAGGER)), 1), advanced);
  const [left, leftNext] = [progress, advanced(progress)].map((share) => eased(share.max(0), 'in-out').subFrom(1));

  // All forces act as if the particle were at its new place already.
  const distances = [0, 1].map((axis) => travels.select(given(Departure.X + axis).sub(older[axis].birth), 0));
  const ways = distances.map((distance) => particle.state(distance));
  const arrived = ways.map((way, axis) => position[axis].sub(way.mul(left)));
  const steps = rewrite(
    older.map(({ step }) => step),
    (expr) => arrived[position.indexOf(expr)],
  );
  for (const [i, { birth }] of older.entries())
    fields[i] = { birth: birth.add(distances[i] ?? 0), step: steps[i].add(ways[i]?.mul(leftNext) ?? 0) };

  const [size, rgb, alpha, isSpare] = [Departure.Size, Departure.Rgb, Departure.Alpha, Departure.IsSpare].map((part) =>
    particle.state(given(part)),
  );
  const height = channelOf(sprite, Channel.Height);
  const growth = height.lerp(size, left).div(height.max(1e-6));
  for (const each of [sprite, outline]) {
    for (const side of [Channel.Width, Channel.Height]) changeChannel(each, side, (own) => own.mul(growth));
    changeChannel(each, Channel.Alpha, (own) => own.mul(isSpare.subFrom(1)).lerp(alpha, left));
  }
  changeChannel(sprite, Channel.Rgb, (own) => {
    const [red, green, blue] = lerp(unpackRgb(own), unpackRgb(rgb), left);
    return packRgb(red, green, blue);
  });
  sprite.hasSourceColours = true;
};
