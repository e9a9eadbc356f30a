// The keys whose code loads only for an effect that has any of them.
import type { HostInput } from '../../../plan/layouts.js';
import type { Emitter } from '../../ir/effect.js';
import type { Vec } from '../../ir/geometry.js';
import type { EffectSpec, EmitterSpec, ShapeSpec } from '../normal-types.js';
import { faceAway } from './depth/facing.js';
import { glow, glowOnRibbons } from './depth/glow.js';
import { Layouts, markRenewed, withPointCount } from './depth/layouts.js';
import { fromHostPoint, keepLocal } from './depth/local.js';
import { loadMaps } from './depth/maps.js';
import { eddiesInDepth, inCone, spotInDepth, withDepth } from './depth/space.js';
import { View } from './depth/view.js';
import type { Depth, Particle } from './particle.js';
import { morph } from './passes/morph.js';
import { meetObstacles } from './passes/obstacles.js';
import type { Behaviour } from './passes/pass.js';
import type { Scope } from './scope.js';
import type { MaskReader } from './shapes/shape-points.js';
import type { Spot } from './shapes/spot.js';

const NEEDS_VIEW = /"3d"|"(local|facing|map|places)":|\$(z|depth)\b/;

const hasSpinningShape = ({ shape }: EmitterSpec): boolean => shape?.type === 'sphere' && Boolean(shape.spin);

/** Each method takes over, or adds to, one part of building an emitter. */
export class RarerKeys implements Depth {
  readonly is3d: boolean;

  private constructor(
    { space }: EffectSpec,
    private readonly layouts: Layouts,
    private readonly view?: View,
  ) {
    this.is3d = space === '3d';
  }

  static async for(spec: EffectSpec, scope: Scope, readMask?: MaskReader): Promise<RarerKeys> {
    const needsView = NEEDS_VIEW.test(JSON.stringify(spec)) || spec.emitters.some(hasSpinningShape);
    const view = needsView ? new View(scope) : undefined;
    return new RarerKeys(spec, new Layouts(await loadMaps(spec, readMask)), view);
  }

  /** Writes out what these keys imply for others. */
  prepare(spec: EmitterSpec): EmitterSpec {
    return withPointCount(this.is3d ? withDepth(spec) : spec);
  }

  spotOn(shape: ShapeSpec, particle: Particle): Spot | undefined {
    return this.layouts.spotOn(shape, particle) ?? spotInDepth(shape, particle, this.is3d);
  }

  readonly inCone = inCone;

  eddies(flatAt: (point: Vec) => Vec, particle: Particle): Vec | undefined {
    return this.is3d ? eddiesInDepth(flatAt, particle) : undefined;
  }

  onScreen(vector: Vec, particle: Particle): Vec | undefined {
    return this.is3d || particle.root.spec.local ? this.view!.onScreen(vector) : undefined;
  }

  fromHostPoint(first: HostInput, particle: Particle): Vec | undefined {
    return particle.root.spec.local ? fromHostPoint(first, particle, this.view!) : undefined;
  }

  addTo(behaviour: Behaviour, spec: EmitterSpec, particle: Particle): void {
    this.layouts.keep(behaviour, particle);
    morph(behaviour, spec, particle);
    if (this.view) faceAway(behaviour, spec, this.view);
    meetObstacles(behaviour, spec, particle);
    glow(behaviour, spec, particle);
  }

  /** @param emitters All that one emitter of the JSON has become. */
  finish(emitters: Emitter[], spec: EmitterSpec, particle: Particle): void {
    glowOnRibbons(emitters, spec, particle);
    markRenewed(emitters, spec);
    if (spec.local) keepLocal(emitters, particle, this.view!, this.is3d);
  }
}
