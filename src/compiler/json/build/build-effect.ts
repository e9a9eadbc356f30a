import { reachable } from '../../../plan/operation.js';
import { textureName } from '../../../plan/texture-name.js';
import { checkEmitterLimits } from '../../../support/limits.js';
import { mapInSlices } from '../../../support/slices.js';
import type { Effect, Emitter, SubEmitter } from '../../ir/effect.js';
import type { Expr } from '../../ir/expr.js';
import type { EffectSpec, EmitterSpec } from '../normal-types.js';
import { generatorsOf, layoutOf, steadyGenerator } from './generators.js';
import { Lifetime } from './lifetime.js';
import { linksOf, ribbonBehindEffect, ribbonBehindParticle } from './look/lines.js';
import { spriteOf } from './look/look.js';
import { outlineOf } from './look/outline.js';
import { curvesOf, speedFactorOf } from './look/over-life.js';
import { ParticleTexture } from './look/particle-texture.js';
import { Styles } from './look/styles.js';
import { cohesionOf } from './motion/forces.js';
import { courseOf, move } from './motion/motion.js';
import { optionsOf } from './options.js';
import { Particle } from './particle.js';
import { Scope, STEP } from './scope.js';
import { launch, type PointsByShape } from './shapes/shapes.js';
import { isCutOff } from './shapes/stage-shape.js';

/** Turns a valid effect, with its colours in hex, into IR. */
export async function buildEffect(spec: EffectSpec, shapePoints: PointsByShape = new Map()): Promise<Effect> {
  const builder = new Builder(new Scope(spec), shapePoints);
  const built = await mapInSlices(spec.emitters, (emitter, i) => builder.build(emitter, `emitter${i + 1}`));
  return {
    emitters: built.flatMap(({ emitters }) => emitters),
    textures: builder.known.textures,
    texturesAre: 'urls',
    styles: builder.known.styles,
    step: STEP,
    presimulation: { length: spec.presimulate ?? 0, step: STEP, skipsBursts: true },
    template: { stepsOnDeath: true },
  };
}

const sizeOf = ({ children }: Emitter): number => children.reduce((sum, child) => sum + sizeOf(child.emitter), 1);

/** Whether time changes any of the values, apart from the step in which a particle is born. */
function dependOnAge(values: Expr[], { isUnborn }: Lifetime): boolean {
  const all = reachable(values, (expr) => (expr === isUnborn ? [] : expr.args));
  return all.some(({ op }) => op === 'age' || op === 'outlived');
}

class Builder {
  readonly known = new Styles();
  #count = 0;

  constructor(
    private readonly scope: Scope,
    private readonly shapePoints: PointsByShape,
  ) {}

  /** An emitter of the IR has one generator, so there is one for each of `count`, `burst`, `rate` and `spacing`. */
  build(
    given: EmitterSpec,
    defaultName: string,
    parent?: Particle,
    duration?: number,
    depth: number = 0,
  ): { emitters: Emitter[]; particle: Particle } {
    checkEmitterLimits(this.#count, depth);
    const { scope } = this;
    const spec = { duration, ...given };
    const { name = defaultName, max = 100_000, shape } = spec;
    const countBefore = this.#count;
    const particle = new Particle(scope, spec, parent);
    const common = this.#particlesOf(spec, particle, name, depth);
    const emitters = generatorsOf(spec, scope).map((generator): Emitter => ({
      ...common,
      name,
      capacity: max,
      generator,
      source: shape?.type === 'source' ? layoutOf(shape, generator, scope) : undefined,
    }));
    const ribbon = optionsOf(spec.ribbon);
    if (ribbon?.behind === 'effect')
      emitters.unshift(
        ribbonBehindEffect(ribbon, spec, scope, steadyGenerator(spec, scope), name, this.#lineStyleOf(spec)),
      );
    this.#count = emitters.reduce((sum, emitter) => sum + sizeOf(emitter), countBefore);
    checkEmitterLimits(this.#count);
    return { emitters, particle };
  }

  /** All of an emitter but when it emits. */
  #particlesOf(
    spec: EmitterSpec,
    particle: Particle,
    name: string,
    depth: number,
  ): Omit<Emitter, 'name' | 'capacity' | 'generator'> {
    const { scope } = this;
    const { shape } = spec;
    const isKept = spec.count !== undefined;
    const isDrawn = spec.size !== 0 || spec.shown?.size !== undefined;
    const texture = isDrawn ? new ParticleTexture(spec, particle, this.known) : undefined;
    particle.textureSize = () => texture!.size;
    const time = new Lifetime(spec, particle, isKept);
    const birth = launch(spec, particle, this.shapePoints, isKept);
    const speedFactor = speedFactorOf(spec, particle, time);
    const motion = move(spec, particle, time, birth, speedFactor);
    const fillsStage = isKept && shape?.type === 'stage' && !shape.edge && !spec.target;
    const isKilled = fillsStage ? motion.isKilled.or(isCutOff(shape, particle)) : motion.isKilled;
    const [dies, ...steps] = particle.forLater([time.isOver.or(isKilled), ...motion.position, ...motion.velocity]);
    for (const [i, first] of [...birth.position, ...birth.velocity].entries())
      particle.fields[i] = { birth: first, step: steps[i] };

    const curves = curvesOf(spec, particle, time);
    const course = (): readonly Expr[] => courseOf(spec, particle, motion, time, speedFactor);
    const sprite = texture && spriteOf(spec, particle, time, curves, { launch: birth.heading, course }, texture);
    const outline = spec.outline && sprite && outlineOf(spec, sprite, particle, time, curves, texture, this.known);
    const [linking, ribbon, collide] = [optionsOf(spec.links), optionsOf(spec.ribbon), optionsOf(spec.collide)];
    const links = linking && linksOf(linking, spec, particle, time, curves, this.#lineStyleOf(spec));
    const radius =
      collide?.radius === undefined ? collide && particle.size.mul(0.5) : particle.randomLength(collide.radius);
    const body = radius && [
      ...particle.velocity.slice(0, 2),
      radius,
      scope.scalar(collide!.reverse ? -1 : (collide!.bounce ?? 1)),
    ];

    const children = (['trail', 'onDeath'] as const).flatMap((key) =>
      this.#children(spec[key], key, name, particle, depth),
    );
    if (ribbon && ribbon.behind !== 'effect')
      children.unshift(
        ribbonBehindParticle(
          ribbon,
          spec,
          particle,
          time,
          motion.jumps,
          steadyGenerator({}, scope),
          `${name}-ribbon`,
          this.#lineStyleOf(spec),
        ),
      );
    const changing = [...steps, ...(sprite?.look ?? []), ...(links?.values ?? [])];
    return {
      dies,
      sprite,
      outline,
      children,
      links,
      collision: body && { values: particle.forLater(body) },
      cohesion: spec.cohesion && { values: particle.forLater(cohesionOf(spec.cohesion, particle)) },
      jump: motion.jump && particle.forLater(motion.jump),
      arrives: Boolean(spec.target),
      livesForever: time.isForever && motion.isKilled.is(0),
      mayRest: time.isForever && !children.length && !dependOnAge(changing, time),
      ...particle.description,
    };
  }

  #children(
    specs: EmitterSpec['trail'],
    key: 'trail' | 'onDeath',
    name: string,
    parent: Particle,
    depth: number,
  ): SubEmitter[] {
    const startsOnDeath = key === 'onDeath';
    return [specs ?? []].flat().flatMap((spec, i) => {
      const { emitters, particle } = this.build(
        spec,
        `${name}-${key}${i ? i + 1 : ''}`,
        parent,
        startsOnDeath ? 1 : undefined,
        depth + 1,
      );
      const layer = startsOnDeath ? 'in-front' : 'behind';
      return emitters.map((emitter) => ({ emitter, startsOnDeath, layer, inherits: particle.inherits }));
    });
  }

  /** Our renderers need no texture for lines. This one is for those that draw them as quads. */
  #lineStyleOf({ blend }: EmitterSpec): number {
    return this.known.styleIndex(this.known.textureIndex(textureName('rectangle')), blend);
  }
}
