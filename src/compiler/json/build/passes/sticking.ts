import { Channel, EmitterVariable } from '../../../../plan/layouts.js';
import { Solid, Table } from '../../../../plan/obstacle.js';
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
/** Pixels by which a particle follows a heap that has shrunk beneath it, each time that the heaps are measured. */
const SINKING = 1.5;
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
    private readonly behaviour: Behaviour,
  ) {
    const { graph, scope, fields } = particle;
    this.#fieldsOfFlight = fields.length;
    [this.solid, this.#lain, ...this.#place] = [0, 1, 2, 3].map(() => particle.state(graph.constant(0)));
    this.isStuck = this.solid.greater(0);
    [this.#stay] = particle.forLater([scope.atLeast(0, particle.random(stick))]);

    const lain = this.#lain.add(this.isStuck.select(graph.make('dt', []), 0));
    const [dies, ...steps] = this.#inOwnTime([behaviour.dies, ...fields.map(({ step }) => step)], lain);
    for (const [i, step] of steps.entries()) fields[i] = { ...fields[i], step: step === this.#lain ? lain : step };
    behaviour.dies = dies.or(lain.greater(this.#stay.add(FADE)));
    behaviour.mayRest = false;
  }

  /** Its solid, and its place on that. */
  get hold(): Vec {
    return [this.solid, ...this.#place];
  }

  /** Whether to work out its `Touch` in this step. One that lies needs that only when its heap or its solid may have changed. */
  needsTest(isClose: Expr): Expr {
    const [, , isReshaped] = wordsAt(this.particle.graph.constant(Table.Extremes));
    return this.isStuck.select(isReshaped.greater(0), isClose);
  }

  /** Where it lies, from the solid's middle. */
  placeOn(solid: Expr): Vec {
    return [this.#place[0], this.#place[1].sub(wordsAt(solid)[Solid.HalfHeight])];
  }

  /**
   * Its `hold` after this step.
   * @param position Where it has come to, if it was in flight.
   * @param settles Whether it has then hit the solid gently.
   */
  holdAfter(solid: Expr, { normal, depth }: Touch, position: Vec, settles: Expr): Vec {
    const { isStuck } = this;
    const falls = depth.less(0).and(normal[1].greater(-TOO_STEEP)).or(depth.less(-LONG_DROP));
    const holds = isStuck.select(falls.not(), settles.and(normal[1].less(-FLAT_ENOUGH)));
    const sunk = [this.#place[0], this.#place[1].add(depth.neg().clamp(0, SINKING))];
    return [holds.select(solid, 0), ...select(isStuck, sunk, sub(position, topOf(solid)))];
  }

  /** @param nearest The solid that it lies on, if it does. */
  apply(nearest: Expr, [solid, ...place]: Vec): void {
    const { isStuck, particle } = this;
    const { fields, graph } = particle;
    const holds = solid.greater(0);
    const lying = add(topOf(nearest), place);
    // It keeps the velocity that it came with, to fall on with if its obstacle goes.
    for (const [i, { birth, step }] of fields.slice(0, this.#fieldsOfFlight).entries()) {
      const kept = graph.input('field', i);
      fields[i] = {
        birth,
        step: i < 2 ? isStuck.select(holds.select(lying[i], kept), step) : holds.select(kept, step),
      };
    }
    for (const [i, step] of [solid, ...place].entries()) fields[this.hold[i].value].step = step;
    this.#show(this.behaviour);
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
    const lying = [...add(topOf(solid), this.#place), particle.position[2]];
    behaviour.drawnAt = (flying) => select(isStuck.and(isThere), lying, flying);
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
