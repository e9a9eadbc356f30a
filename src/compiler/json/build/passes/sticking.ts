import { Channel, EmitterVariable } from '../../../../plan/layouts.js';
import { Solid } from '../../../../plan/obstacle.js';
import type { Expr } from '../../../ir/expr.js';
import { add, select, sub, type Vec } from '../../../ir/geometry.js';
import { rewrite } from '../../../ir/rewrite.js';
import type { Random } from '../../normal-types.js';
import type { Particle } from '../particle.js';
import { wordsAt, type Touch } from './nearest-solid.js';
import { changeChannel, channelOf } from './look-channels.js';
import type { Behaviour } from './pass.js';

/** Seconds in which a particle fades once its time is up. */
const FADE = 0.5;
/** The least upward part of a surface's normal at which a particle sticks, and at which it stays. */
const [FLAT_ENOUGH, TOO_STEEP] = [0.5, 0.3];
/** Pixels per second at which a particle follows a heap that shrinks beneath it. */
const SINKING = 20;
/** With more pixels than this beneath it, a particle falls. */
const LONG_DROP = 60;
/** The share of a particle's square that it adds to a heap. Particles overlap, or a heap would be full of holes. */
const FILLING = 0.07;

/** A particle's hold on an obstacle. While it lies there, its own time stands still. */
export class Sticking {
  /** The word at which its `Solid` starts, or 0 in flight. */
  readonly solid: Expr;
  readonly isStuck: Expr;
  /** From the middle of the solid's top edge. */
  readonly #place: Vec;
  /** Seconds for which it has lain, and may lie. */
  readonly #lain: Expr;
  readonly #stay: Expr;
  readonly #fieldsOfFlight: number;

  constructor(
    stick: Random,
    private readonly particle: Particle,
  ) {
    const { graph, scope } = particle;
    this.#fieldsOfFlight = particle.fields.length;
    [this.solid, this.#lain, ...this.#place] = [0, 1, 2, 3].map(() => particle.state(graph.constant(0)));
    this.isStuck = this.solid.greater(0);
    [this.#stay] = particle.forLater([scope.atLeast(0, particle.random(stick))]);
  }

  /** Where it lies, from the solid's middle. */
  placeOn(solid: Expr): Vec {
    return [this.#place[0], this.#place[1].sub(wordsAt(solid)[Solid.HalfHeight])];
  }

  /** @param settles Whether a particle in flight has hit `solid` gently in this step. */
  apply(behaviour: Behaviour, solid: Expr, { normal, depth }: Touch, settles: Expr): void {
    const { isStuck, particle } = this;
    const { fields, graph } = particle;
    const dt = graph.make('dt', []);
    const isSteep = normal[1].greater(-TOO_STEEP);
    const falls = depth.less(0).and(isSteep).or(depth.less(-LONG_DROP));
    const holds = isStuck.select(falls.not(), settles.and(normal[1].less(-FLAT_ENOUGH)));
    const sunk = [this.#place[0], this.#place[1].add(depth.neg().clamp(0, dt.mul(SINKING)))];
    const top = topOf(solid);
    const landed = [fields[0].step, fields[1].step];
    const place = select(isStuck, sunk, sub(landed, top));
    const position = select(holds, add(top, place), select(isStuck, particle.position.slice(0, 2), landed));
    const lain = this.#lain.add(isStuck.select(dt, 0));

    // It keeps the velocity that it came with, to fall on with if its obstacle goes.
    for (const [i, { birth, step }] of fields.slice(0, this.#fieldsOfFlight).entries())
      fields[i] = { birth, step: position[i] ?? holds.select(graph.input('field', i), step) };
    const steps = [holds.select(solid, 0), lain, ...place];
    for (const [i, { value }] of [this.solid, this.#lain, ...this.#place].entries()) fields[value].step = steps[i];
    const ownSteps = this.#inOwnTime(
      fields.map(({ step }) => step),
      lain,
    );
    for (const [i, step] of ownSteps.entries()) fields[i].step = step;

    behaviour.dies = this.#inOwnTime([behaviour.dies], lain)[0].or(lain.greater(this.#stay.add(FADE)));
    behaviour.mayRest = false;
    this.#show(behaviour);
  }

  #show(behaviour: Behaviour): void {
    const { sprite, outline, links } = behaviour;
    const { solid, isStuck, particle } = this;
    const fading = this.#stay.sub(this.#lain).div(FADE).add(1).clamp(0, 1);
    for (const each of [sprite, outline]) {
      if (each) each.look = this.#inOwnTime(each.look, this.#lain);
      changeChannel(each, Channel.Alpha, (own) => own.mul(fading));
    }
    if (links) links.values = this.#inOwnTime(links.values, this.#lain);
    // A page scrolls in every frame, which may be more often than the effect steps.
    const isThere = wordsAt(solid)[Solid.HalfWidth].greater(0);
    behaviour.pin = {
      holds: isStuck.and(isThere),
      position: [...add(topOf(solid), this.#place), particle.position[2]],
    };
    const area = sprite
      ? [Channel.Width, Channel.Height, Channel.Alpha].map((part) => channelOf(sprite, part)).reduce((a, b) => a.mul(b))
      : particle.graph.constant(0);
    behaviour.heap = { values: [solid, this.#place[0], area.abs().mul(FILLING)] };
  }

  /** The same values, on a clock that leaves out the time for which the particle has lain. */
  #inOwnTime(values: Expr[], lain: Expr): Expr[] {
    return rewrite(values, (expr) => {
      if (expr.op === 'age') return expr.sub(lain);
      if (expr.op === 'outlived') return expr.graph.make('outlived', [expr.args[0].add(lain)]);
      const isLag = expr.op === 'emitter' && expr.value === (EmitterVariable.Lag as number);
      return isLag ? this.isStuck.select(0, expr) : undefined;
    });
  }
}

function topOf(solid: Expr): Vec {
  const [x, y, , halfHeight] = wordsAt(solid);
  return [x, y.sub(halfHeight)];
}
