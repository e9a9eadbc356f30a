import { HostInput } from '../../../compiler/ir/effect.js';
import type { CompiledEffect } from '../compiled-effect.js';
import { HostInputs } from '../host-inputs.js';
import type { Cohesion } from '../../extras/neighbours/cohesion.js';
import type { Collisions } from '../../extras/neighbours/collisions.js';
import { SpriteWriter, type BatchWriter } from './sprite-writer.js';
import type { PoolContext } from './pool-context.js';
import { Pool } from './pool.js';
import type { Pose } from '../stepping/pose.js';
import type { Path } from '../../extras/ribbons/path.js';
import { Row } from './row.js';
import type { SourcePicture } from '../../extras/source/pixels.js';
import { groupedBy, inDrawOrder, withDescendants } from '../../../plan/tree.js';

/** The pools of one instance, and all that works on more than one particle at a time. */
export class PoolSet {
  readonly roots: Pool[];
  readonly all: Pool[];
  readonly inputs: HostInputs;
  /** In draw order. */
  readonly writers: BatchWriter[];
  /** What particles do to each other. */
  readonly contacts: (Collisions | Cohesion)[];
  readonly paths: Path[];
  #givenPicture?: SourcePicture;

  constructor(
    private readonly compiled: CompiledEffect,
    private readonly context: PoolContext,
  ) {
    const { arena } = context;
    const parts = compiled.parts!;
    this.roots = compiled.roots.map((kind) => new Pool(kind, context));
    const all = (this.all = withDescendants(this.roots));
    this.inputs = new HostInputs(all, compiled.hostInputs);
    for (const pool of all) if (pool.kind.emitter.source) pool.source = new parts.SourceBirths(pool.kind, context);
    this.contacts = [
      ...groupedBy(all, ({ kind }) => kind.emitter.collision).map((pools) => new parts.Collisions(pools, arena)),
      ...groupedBy(all, ({ kind }) => kind.emitter.cohesion).map((pools) => new parts.Cohesion(pools, arena)),
    ];
    this.paths = all.filter(({ generator }) => generator.kind === 'path').map((pool) => new parts.Path(pool));

    const drawn = inDrawOrder(this.roots, ({ kind }) => kind.link!.layer);
    const linked = groupedBy(drawn, ({ kind }) => kind.emitter.links);
    this.writers = drawn.flatMap((pool) => [
      ...linked
        .filter(([first]) => first === pool)
        .map((pools) => new parts.LinkWriter(pools, arena, this.inputs.values)),
      ...(pool.kind.emitter.ribbon
        ? [
            new parts.RibbonWriter(
              pool,
              arena,
              this.paths.find((path) => path.pool === pool),
            ),
          ]
        : []),
      ...pool.kind.drawings.map((drawing) => new SpriteWriter(pool, drawing, arena)),
    ]);
  }

  /** Without one, the sample is used. `usePicture` makes it count. */
  givePicture(picture: SourcePicture | undefined): void {
    if (picture) this.compiled.parts?.checkPicture(picture);
    this.#givenPicture = picture;
  }

  /** Returns whether particles that stay are to be laid out afresh, which the next step then does. */
  usePicture(pose: Pose): boolean {
    if (!this.all.some(({ source }) => source)) return false;
    const { values } = this.inputs;
    const picture =
      this.#givenPicture ??
      this.compiled.parts!.samplePicture(Math.min(values[HostInput.Width], values[HostInput.Height]));
    if (picture === this.context.picture) return false;
    this.context.picture = picture;
    const staying = this.roots.filter(
      ({ source, generator, kind }) => source && (generator.kind === 'population' || kind.emitter.livesForever),
    );
    for (const pool of staying) {
      if (pool.generator.shotLimit !== 1 || !pool.columns.count || pool.isLeaving) continue;
      // Its one shot is fired again.
      pool.removeOldest(pool.columns.count);
      const population = pool.rows[Row.Population];
      pool.start(0, pose);
      pool.rows[Row.Population] = population;
    }
    return staying.length > 0;
  }
}
