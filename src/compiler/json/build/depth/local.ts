// Particles that are `local` live in the effect's own frame, in which it never moves, and are only drawn where it is.
import { Channel, EmitterVariable, HostInput, ViewInput } from '../../../../plan/layouts.js';
import { reachable } from '../../../../plan/operation.js';
import type { Emitter } from '../../../ir/effect.js';
import { Expr } from '../../../ir/expr.js';
import { add, dot, length, product, scale, sub, toAxes, type Vec } from '../../../ir/geometry.js';
import { rewrite } from '../../../ir/rewrite.js';
import { atan2 } from '../../../ir/trig.js';
import type { Particle } from '../particle.js';
import { changeChannel } from '../passes/look-channels.js';
import { tiltOf } from './layouts.js';
import type { View } from './view.js';

type Replacements = Map<Expr, Expr>;

const familyOf = (emitter: Emitter): Emitter[] => [
  emitter,
  ...emitter.children.flatMap((each) => familyOf(each.emitter)),
];

export function keepLocal(all: Emitter[], particle: Particle, view: View, is3d: boolean): void {
  // A ribbon behind the effect is the way that it came.
  const roots = all.filter(({ generator }) => generator.kind !== 'path');
  const position = view.part(ViewInput.Position);
  const rotation = product(tiltOf(particle), view.part(ViewInput.Rotation));
  const axes = toAxes(rotation);

  const pose = particle.emitter(EmitterVariable.Position, EmitterVariable.Clock);
  const atRest = pose.map(
    (input, i) => [input, particle.graph.constant(Number(i === EmitterVariable.Rotation + 3))] as const,
  );
  replaceIn(roots, new Map(atRest), 'children');
  replaceIn(roots, inOwnFrame(particle, view, axes));

  const family = roots.flatMap(familyOf);
  for (const emitter of family)
    emitter.drawnAt = (own) => axes.map((axis, i) => scale(axis, own[i])).reduce(add, position);
  // In depth, a sprite that faces the camera stays upright. A streak has its heading from the view.
  const roll = is3d ? 0 : atan2(rotation[2], rotation[3]).mul(360 / Math.PI);
  for (const sprite of new Set(family.flatMap(({ sprite, outline, glow }) => [sprite, outline, glow]))) {
    const at = Channel.Rotation - Channel.Width;
    if (sprite && !sprite.facesCamera) sprite.look.splice(at, 4, ...product(rotation, sprite.look.slice(at, at + 4)));
    else if (sprite && !reachable([sprite.look[at]]).includes(view.part(ViewInput.Right)[0]))
      changeChannel(sprite, Channel.Rotation, (own) => own.sub(roll));
  }
}

/** A point of the stage has a z only in the effect's frame, so this has a placeholder for that. */
const inDepth = (first: HostInput, { scope, graph }: Particle): Vec => [
  ...scope.hostPoint(first),
  graph.input('pending', first),
];

/** The pointer is at every depth, so only the way across the stage counts. */
export function fromHostPoint(first: HostInput, particle: Particle, view: View): Vec {
  const [offset, axis] = [sub(particle.position, inDepth(first, particle)), view.part(ViewInput.ZAxis)];
  return sub(offset, scale(axis, dot(offset, axis)));
}

/** The stage, the pointer and the camera, as they are in the effect's frame. The stage's edges do not turn. */
function inOwnFrame(particle: Particle, view: View, axes: Vec[]): Replacements {
  const { scope } = particle;
  const replacements: Replacements = new Map();
  const replace = (inputs: Vec, by: (inputs: Vec) => Vec): void =>
    by(inputs).forEach((part, i) => i < inputs.length && replacements.set(inputs[i], part));
  const turned = (vector: Vec): Vec => axes.map((axis) => dot(vector, axis));
  const moved = (point: Vec): Vec => sub(point, view.part(ViewInput.Position));
  const zero = (point: Vec): Vec => point.map(() => scope.scalar(0));

  for (const first of [ViewInput.Right, ViewInput.Up, ViewInput.Away, ViewInput.ZAxis])
    replace(view.part(first), turned);
  for (const first of [HostInput.PointerX, HostInput.ClickX, HostInput.TargetX])
    replace(inDepth(first, particle), (point) => turned(moved(point.slice(0, 2))));
  for (const first of [HostInput.Left, HostInput.Right, HostInput.OldLeft, HostInput.OldRight])
    replace(scope.hostPoint(first), moved);
  for (const point of [scope.hostPoint(HostInput.X), view.part(ViewInput.Position)]) replace(point, zero);
  for (const [name, first] of [
    ['pointerDistance', HostInput.PointerX],
    ['clickDistance', HostInput.ClickX],
  ] as const) {
    const [isThere, , far] = scope.builtIns[name].args;
    const distance = isThere.select(length(fromHostPoint(first, particle, view)).div(scope.unit), far);
    replacements.set(scope.builtIns[name], rewrite([distance], (expr) => replacements.get(expr))[0]);
  }
  return replacements;
}

/** Rewrites every expression in place, so that what emitters share stays shared. @param except A key that it leaves out. */
function replaceIn(emitters: Emitter[], replacements: Replacements, except: string = 'generator'): void {
  const slots: [holder: Record<string, unknown>, key: string][] = [];
  const holders = new Set<object>(emitters);
  for (const holder of holders as Set<Record<string, unknown>>)
    for (const [key, value] of Object.entries(holder)) {
      if (value instanceof Expr) slots.push([holder, key]);
      else if (value && typeof value === 'object' && key !== except) holders.add(value);
    }
  const values = rewrite(
    slots.map(([holder, key]) => holder[key] as Expr),
    (expr) => replacements.get(expr),
  );
  slots.forEach(([holder, key], i) => (holder[key] = values[i]));
}
