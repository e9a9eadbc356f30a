import type { Obstacle } from '../../../plan/obstacle.js';
import { inDrawOrder, withDescendants } from '../../../plan/tree.js';
import type { Path } from '../../extras/ribbons/path.js';
import type { SourcePixels } from '../../extras/source/pixels.js';
import type { EmitterKind } from '../emitter-kind.js';
import { HostInputs } from '../host-inputs.js';
import { RestWatch } from '../rest.js';
import type { Pose } from '../stepping/pose.js';
import type { PoolContext } from './pool-context.js';
import { Pool } from './pool.js';
import { SpriteWriter, type BatchWriter } from './sprite-writer.js';

/** A point p of an instance shows on its stage at `offset + scale * p`. */
export type Placement = Readonly<Record<'offset' | 'scale', ArrayLike<number>>>;

/** The pools of one instance. Each extra's `attach` adds its part of the work on more than one particle at a time. */
export class PoolSet {
  readonly roots: Pool[];
  readonly all: Pool[];
  readonly inputs: HostInputs;
  readonly rest: RestWatch;
  /** The pools that are drawn, in order, and what draws each. */
  readonly writers = new Map<Pool, BatchWriter[]>();
  /** What runs before each step, such as the forces between particles. */
  readonly contacts: { resolve(): void }[] = [];
  readonly paths: Path[] = [];
  source?: {
    /** Without pixels, the sample is used. `use` makes it count. */
    give(pixels: SourcePixels | undefined): void;
    /** Returns whether particles that stay are to be laid out afresh, which the next step then does. */
    use(pose: Pose): boolean;
  };
  obstacles?: {
    readonly list?: readonly (Obstacle | undefined)[];
    /** What steps have made of them, for `seek`. */
    readonly state: object;
    follow(list: readonly (Obstacle | undefined)[] | undefined, placement?: Placement): void;
  };

  constructor(
    kinds: readonly EmitterKind[],
    readonly context: PoolContext,
    subEmitters?: typeof import('../../extras/sub-emitters.js'),
    depthSort?: typeof import('../../extras/depth-sort.js'),
  ) {
    const { arena } = context;
    this.roots = kinds.map((kind) => new Pool(kind, context));
    this.all = withDescendants(this.roots);
    this.inputs = new HostInputs(this.all);
    this.rest = new RestWatch(this.roots, arena.heap);
    for (const pool of this.all)
      if (pool.children.length) pool.groups = new subEmitters!.SubEmitterGroups(pool, context);
    for (const pool of inDrawOrder(this.roots, ({ kind }) => kind.plan.link!.layer))
      this.writers.set(
        pool,
        pool.kind.drawings.map((drawing) => new SpriteWriter(pool, drawing, arena, depthSort)),
      );
  }
}
