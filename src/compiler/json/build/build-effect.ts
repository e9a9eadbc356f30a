import { reachable } from '../../../plan/operation.js';
import { missingChunk } from '../../../support/errors.js';
import { mapInSlices } from '../../../support/slices.js';
import { checkEmitterLimits } from '../../emitter-limits.js';
import type { Effect, Emitter, SubEmitter } from '../../ir/effect.js';
import type { Expr } from '../../ir/expr.js';
import type { Vec } from '../../ir/geometry.js';
import { FoldingGraph } from '../../ir/graph.js';
import type { EffectSpec, EmitterSpec } from '../normal-types.js';
import { generatorsOf, layoutOf } from './generators.js';
import { Lifetime } from './lifetime.js';
import { linksOf, ribbonBehindEffect, ribbonBehindParticle } from './look/lines.js';
import { spriteOf } from './look/look.js';
import { curvesOf, speedFactorOf } from './look/over-life.js';
import { ParticleTexture } from './look/particle-texture.js';
import { bodyOf, cohesionOf } from './motion/forces.js';
import { courseOf, move } from './motion/motion.js';
import { Particle } from './particle.js';
import type { Behaviour } from './passes/pass.js';
import type { RarerKeys } from './rarer-keys.js';
import { optionsOf, Scope, STEP } from './scope.js';
import type { MaskReader } from './shapes/shape-points.js';
import { launch, type PointsByShape } from './shapes/shapes.js';
import { isCutOff } from './shapes/stage-shape.js';

const RARER_KEYS = /"(morph|obstacles|space|local|facing|glow|plane|depth|gap|places)":|"sphere"|\$(z|depth)/;

/** Turns a valid effect, with its colours in hex, into IR. */
export async function buildEffect(
  spec: EffectSpec,
  shapePoints: PointsByShape = new Map(),
  graph = new FoldingGraph(),
  readMask?: MaskReader,
): Promise<Effect> {
  const scope = new Scope(spec, graph);
  const text = JSON.stringify(spec);
  // The code for these keys loads only for an effect that has them.
  const [rarer, outlines] = await Promise.all([
    RARER_KEYS.test(text) ? import('./rarer-keys.js') : undefined,
    text.includes('"outline":') ? import('./look/outline.js') : undefined,
  ]).catch(missingChunk('compiler'));
  const builder = new Builder(scope, shapePoints, await rarer?.RarerKeys.for(spec, scope, readMask), outlines);
  const built = await mapInSlices(spec.emitters, (emitter, i) => builder.build(emitter, `emitter${i + 1}`));
  return {
    emitters: built.flatMap(({ emitters }) => emitters),
    textures: scope.styles.textures,
    texturesAre: 'urls',
    styles: scope.styles.styles,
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

/** What an emitter of the JSON becomes: one emitter of the IR for each of `count`, `burst`, `rate` and `spacing`. */
type Built = { emitters: Emitter[]; particle: Particle };

class Builder {
  #count = 0;

  constructor(
    private readonly scope: Scope,
    private readonly shapePoints: PointsByShape,
    private readonly rarer?: RarerKeys,
    private readonly outlines?: typeof import('./look/outline.js'),
  ) {}

  build(given: EmitterSpec, defaultName: string, parent?: Particle, depth: number = 0): Built {
    checkEmitterLimits(this.#count, depth);
    const { scope } = this;
    const spec = this.rarer?.prepare(given) ?? given;
    const { name = defaultName, max = 100_000, shape } = spec;
    scope.graph.startEmitter?.();
    const countBefore = this.#count;
    const particle = new Particle(scope, spec, parent, this.rarer);
    const common = this.#behaviourOf(spec, particle, name, depth);
    const emitters = generatorsOf(spec, scope).map((generator): Emitter => ({
      ...common,
      ...particle.description,
      name,
      capacity: max,
      generator,
      source: shape?.type === 'source' ? layoutOf(shape, generator, scope) : undefined,
    }));
    const ribbon = optionsOf(spec.ribbon);
    if (ribbon?.behind === 'effect') emitters.unshift(ribbonBehindEffect(ribbon, spec, scope, name));
    this.rarer?.finish(emitters, spec, particle);
    this.#count = emitters.reduce((sum, emitter) => sum + sizeOf(emitter), countBefore);
    checkEmitterLimits(this.#count);
    return { emitters, particle };
  }

  #behaviourOf(spec: EmitterSpec, particle: Particle, name: string, depth: number): Behaviour {
    const { shape } = spec;
    const isKept = spec.count !== undefined;
    const isDrawn = spec.size !== 0 || spec.shown?.size !== undefined;
    const texture = isDrawn ? new ParticleTexture(spec, particle) : undefined;
    particle.textureSize = () => texture!.size;
    const time = new Lifetime(spec, particle, isKept);
    const birth = launch(spec, particle, this.shapePoints, isKept);
    const speedFactor = speedFactorOf(spec, particle, time);
    const motion = move(spec, particle, time, birth, speedFactor);
    const fillsStage = isKept && shape?.type === 'stage' && !shape.edge && !spec.target;
    const isKilled = fillsStage ? motion.isKilled.or(isCutOff(shape, particle)) : motion.isKilled;
    const stepped = (values: Vec): Expr[] => particle.forLater(this.scope.finite(values));
    const [dies, ...steps] = stepped([time.isOver.or(isKilled), ...motion.position, ...motion.velocity]);
    for (const [i, first] of this.scope.finite([...birth.position, ...birth.velocity]).entries())
      particle.fields[i] = { birth: first, step: steps[i] };

    const context = { spec, particle, time, curves: curvesOf(spec, particle, time) };
    const course = (): Vec => courseOf(spec, particle, motion, time.dt, speedFactor);
    const sprite = texture && spriteOf(context, { launch: birth.heading, course }, texture);
    const outline = spec.outline && sprite && this.outlines!.outlineOf(context, sprite, texture);
    const [linking, ribbon, collide] = [optionsOf(spec.links), optionsOf(spec.ribbon), optionsOf(spec.collide)];
    const links = linking && linksOf(linking, context);
    const body = collide && bodyOf(collide, particle);

    const children = this.#childrenOf(spec, particle, name, depth + 1);
    if (ribbon && ribbon.behind !== 'effect')
      children.unshift(ribbonBehindParticle(ribbon, context, `${name}-ribbon`, motion.jumps));
    const changing = [...steps, ...(sprite?.look ?? []), ...(links?.values ?? [])];
    const behaviour = {
      dies,
      sprite,
      outline,
      children,
      links,
      collision: body && { values: stepped(body) },
      cohesion: spec.cohesion && { values: stepped(cohesionOf(spec.cohesion, particle)) },
      jump: motion.jump && stepped(motion.jump),
      arrives: Boolean(spec.target),
      livesForever: time.isForever && motion.isKilled.is(0),
      mayRest: time.isForever && !children.length && !dependOnAge(changing, time),
    };
    this.rarer?.addTo(behaviour, spec, particle);
    return behaviour;
  }

  #childrenOf({ trail = [], onDeath = [] }: EmitterSpec, parent: Particle, name: string, depth: number): SubEmitter[] {
    const linked = (specs: EmitterSpec[], key: 'trail' | 'onDeath', layer: SubEmitter['layer']): SubEmitter[] =>
      specs.flatMap((spec, i) => {
        const { emitters, particle } = this.build(spec, `${name}-${key}${i ? i + 1 : ''}`, parent, depth);
        const { inherits } = particle;
        return emitters.map((emitter) => ({ emitter, startsOnDeath: key === 'onDeath', layer, inherits }));
      });
    const afterDeath = [onDeath].flat().map((spec) => ({ duration: 1, ...spec }));
    return [...linked([trail].flat(), 'trail', 'behind'), ...linked(afterDeath, 'onDeath', 'in-front')];
  }
}
