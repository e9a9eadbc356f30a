// Which texture a particle shows, and which cell of it.
import { EmitterVariable } from '../../../../plan/layouts.js';
import type { TextureList } from '../../../../plan/properties.js';
import { gridFor, recipeName, textureName } from '../../../../plan/texture-name.js';
import { MOST_TEXTURES } from '../../../../support/limits.js';
import type { Expr } from '../../../ir/expr.js';
import { select, type Vec } from '../../../ir/geometry.js';
import { pick } from '../../../ir/tables.js';
import type * as Spec from '../../normal-types.js';
import type { Lifetime } from '../lifetime.js';
import type { Particle } from '../particle.js';

type Still = Exclude<Spec.PictureSpec, Spec.AnimationSpec>;

export const isAnimation = (picture: Spec.PictureSpec): picture is Spec.AnimationSpec =>
  typeof picture === 'object' && 'frames' in picture;

export const framesOf = (picture: Spec.PictureSpec): Still[] => (isAnimation(picture) ? picture.frames : [picture]);

/** An emitter's `texture`, if that names a list property. */
export const listOf = ({ texture }: Spec.EmitterSpec): Spec.ListedTextureSpec | undefined =>
  typeof texture === 'object' && 'choice' in texture && typeof texture.choice === 'string'
    ? (texture as Spec.ListedTextureSpec)
    : undefined;

/** All that a particle may draw. For a property, that is what stands in while it is empty. */
export function variantsOf(spec: Spec.EmitterSpec): Spec.VariantSpec[] {
  const { texture = 'dot' } = spec;
  if (typeof texture === 'string' || !('choice' in texture)) return [{ texture }];
  if (typeof texture.choice === 'string') return [{ texture: listOf(spec)!.default ?? 'dot' }];
  return texture.choice.map((each) => (typeof each === 'object' && 'texture' in each ? each : { texture: each }));
}

export const wrapped = (whole: Expr, count: Expr | number): Expr =>
  whole.sub(whole.add(0.5).div(count).floor().mul(count));

export class ParticleTexture {
  readonly variants: Spec.VariantSpec[];
  /** One for each variant, or one for a sheet. With a `list`, the first is for while that is empty, and the rest are for its places. */
  readonly styles: number[];
  readonly list?: TextureList;
  readonly grid: { columns: number; rows: number };
  readonly #textures: number[];
  /** For a sheet: by variant, the cell of each frame. */
  readonly #cells?: number[][];
  #index?: Expr;

  constructor(
    private readonly spec: Spec.EmitterSpec,
    private readonly particle: Particle,
  ) {
    const known = particle.scope.styles;
    const { flipbook, blend } = spec;
    const indexOf = (still: Still): number =>
      known.textureIndex(
        typeof still === 'object' && 'silhouette' in still
          ? recipeName({ kind: 'silhouette', parts: [known.textureIndex(still.silhouette)] })
          : textureName(still),
      );
    this.variants = variantsOf(spec);
    const frames = this.variants.map(({ texture }) => framesOf(texture).map(indexOf));
    const parts = [...new Set(frames.flat())];
    // On one sheet they are drawn in the order of their births, and not texture by texture.
    const isSheet =
      parts.length > 1 && !flipbook && (spec.scale !== undefined || frames.some(({ length }) => length > 1));
    this.#cells = isSheet ? frames.map((each) => each.map((texture) => parts.indexOf(texture))) : undefined;
    this.#textures = isSheet
      ? [known.textureIndex(recipeName({ kind: 'sheet', parts }))]
      : frames.map(([first]) => first);
    this.grid = isSheet ? gridFor(parts.length) : { columns: flipbook?.columns ?? 1, rows: flipbook?.rows ?? 1 };
    this.styles = this.#textures.map((texture) => known.styleIndex(texture, blend));
    const listed = listOf(spec);
    if (!listed) return;
    this.styles = new Array<number>(1 + MOST_TEXTURES).fill(this.styles[0]);
    this.list = { property: listed.choice.slice(1), font: listed.font };
  }

  /** Which variant a particle has. It is drawn on first use, so that stored effects keep the order of their random numbers. */
  get index(): Expr {
    const { particle } = this;
    const { length } = this.variants;
    if (length === 1) return particle.graph.constant(0);
    const { inTurn } = this.spec.texture as { inTurn?: boolean };
    return (this.#index ??= particle.remember(
      inTurn ? wrapped(particle.emitter(EmitterVariable.Serial, 1)[0], length) : particle.chance().mul(length).floor(),
    ));
  }

  /** Takes an option for each variant, and gives that of the particle's variant. */
  choose(options: Vec[]): Vec {
    return options.reduceRight((later, option, i) =>
      option.every((part, j) => part === later[j]) ? later : select(this.index.less(i + 0.5), option, later),
    );
  }

  /** The width and height of a cell, in the texture's own pixels. */
  get size(): Vec {
    const [width, height] = this.choose(this.#textures.map((texture) => this.particle.sizeOfTexture(texture)));
    return [width.div(this.grid.columns), height.div(this.grid.rows)];
  }

  cellAt(time: Lifetime): Expr {
    const { spec, particle } = this;
    if (spec.flipbook) return frameOf(spec.flipbook, time, particle);
    if (!this.#cells) return particle.graph.constant(0);
    let start = 0;
    const places = this.variants.map(({ texture }) => {
      const frame = isAnimation(texture) ? frameOfAnimation(texture, time, particle) : particle.graph.constant(0);
      const place = frame.add(start);
      start += framesOf(texture).length;
      return [place];
    });
    return pick(this.#cells.flat(), this.choose(places)[0]);
  }
}

function frameOfAnimation({ frames, fps, loop = true }: Spec.AnimationSpec, time: Lifetime, particle: Particle): Expr {
  if (loop || fps === undefined) return frameOf({ columns: frames.length, fps }, time, particle);
  const played = particle.random(fps).mul(time.shown.age).floor();
  return played.min(frames.length - 1);
}

function frameOf(flipbook: Spec.FlipbookSpec, { shown: time, isForever }: Lifetime, particle: Particle): Expr {
  const { columns, rows = 1, frames = Infinity, fps, start = 0 } = flipbook;
  const count = Math.min(frames, columns * rows);
  const perSecond = fps ?? (isForever ? count : undefined);
  const played =
    perSecond === undefined ? time.share.mul(count).min(count - 1) : time.progress(particle.random(perSecond), count);
  return wrapped(particle.random(start).floor().add(played.floor()), count);
}
