import { HostInput } from '../../../plan/layouts.js';
import type { Plan, ReadoutName } from '../../../plan/plan.js';
import { groupedBy, inDrawOrder, withDescendants } from '../../../plan/tree.js';
import type { Cohesion } from '../../extras/neighbours/cohesion.js';
import type { Collisions } from '../../extras/neighbours/collisions.js';
import type { Path } from '../../extras/ribbons/path.js';
import type { SourcePixels } from '../../extras/source/pixels.js';
import type { Arena } from '../../kernels/heap.js';
import type { EmitterKind } from '../emitter-kind.js';
import type { Extras } from '../extras.js';
import { HostInputs } from '../host-inputs.js';
import type { Pose } from '../stepping/pose.js';
import type { PoolContext } from './pool-context.js';
import { Pool } from './pool.js';
import { SpriteWriter, type BatchWriter } from './sprite-writer.js';

/** What the instances of a model share. */
export interface SharedByInstances {
  plan: Plan;
  roots: EmitterKind[];
  /** Holds the kernels' data. */
  arena: Arena;
  url?: string;

  /** At least those that the plan names. */
  extras: Partial<Extras>;
}

/** The pools of one instance, and all that works on more than one particle at a time. */
export class PoolSet {
  readonly roots: Pool[];
  readonly all: Pool[];
  readonly inputs: HostInputs;
  /** In draw order. */
  readonly writers: BatchWriter[];
  /** The forces between particles. */
  readonly contacts: (Collisions | Cohesion)[];
  readonly paths: Path[];
  #givenPixels?: SourcePixels;

  constructor(
    private readonly shared: SharedByInstances,
    private readonly context: PoolContext,
  ) {
    const { arena } = context;
    const { subEmitters, source, neighbours, ribbons, depthSort, outlines } = shared.extras as Extras;
    const inGroups = (pools: Pool[], name: ReadoutName): Pool[][] =>
      groupedBy(pools, ({ kind }) => kind.plan.readouts[name]?.group);
    this.roots = shared.roots.map((kind) => new Pool(kind, context));
    const all = (this.all = withDescendants(this.roots));
    this.inputs = new HostInputs(all);
    for (const pool of all) {
      if (pool.children.length) pool.groups = new subEmitters.SubEmitterGroups(pool, context);
      if (pool.kind.plan.source) pool.source = new source.SourceBirths(pool.kind, context);
    }
    this.contacts = [
      ...inGroups(all, 'collision').map((pools) => new neighbours.Collisions(pools, arena)),
      ...inGroups(all, 'cohesion').map((pools) => new neighbours.Cohesion(pools, arena)),
    ];
    this.paths = all.filter(({ generator }) => generator.kind === 'path').map((pool) => new ribbons.Path(pool));

    const drawn = inDrawOrder(this.roots, ({ kind }) => kind.plan.link!.layer);
    const linked = inGroups(drawn, 'links');
    this.writers = drawn.flatMap((pool) => {
      const pools = linked.find(([first]) => first === pool);
      const path = this.paths.find((each) => each.pool === pool);
      return [
        pools ? new neighbours.LinkWriter(pools, arena, this.inputs.values) : [],
        pool.kind.readouts.ribbon ? new ribbons.RibbonWriter(pool, arena, path) : [],
        pool.kind.drawings.length > 1
          ? new outlines.OutlineWriter(pool, arena)
          : pool.kind.drawings.map((drawing) => new SpriteWriter(pool, drawing, arena, depthSort)),
      ].flat();
    });
  }

  /** Without pixels, the sample is used. `usePixels` makes it count. */
  givePixels(pixels: SourcePixels | undefined): void {
    if (pixels) this.shared.extras.source?.checkPixels(pixels);
    this.#givenPixels = pixels;
  }

  /** Returns whether particles that stay are to be laid out afresh, which the next step then does. */
  usePixels(pose: Pose): boolean {
    if (!this.all.some(({ source }) => source)) return false;
    const { values } = this.inputs;
    const pixels =
      this.#givenPixels ??
      this.shared.extras.source!.samplePixels(Math.min(values[HostInput.Width], values[HostInput.Height]));
    if (pixels === this.context.pixels) return false;
    this.context.pixels = pixels;
    return this.shared.extras.source!.layOutAfresh(this.roots, pose);
  }
}
