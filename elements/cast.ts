import type { Frame } from '../src/assets/texture.js';
import type { Area } from '../src/render/camera.js';
import type { Drawable, Renderer } from '../src/render/renderer.js';
import type { View } from '../src/sim/batch.js';
import type { Tick } from '../src/sim/timeline.js';
import { flatPath, inFlatOrder } from './flat-tree.js';

/** An effect, as its stage sees it. */
export interface Actor {
  readonly element: Element;
  readonly isLoading: boolean;
  /** How much of its source has loaded, in percent. None without a source. */
  readonly progress?: number;
  readonly textures: readonly Frame[];
  /** Whether time would change it. */
  readonly isMoving: boolean;
  /** Applies changes of attributes that are still queued. */
  flush(): void;
  reloadTextures(): void;
  /** Finds its place again, after the stage's area has changed. */
  place(): void;
  /** Throws if `step` would refuse that much time. */
  checkStep(tick: Tick): void;
  step(tick: Tick): void;
  /** Goes to a moment worth seeing, unless it has been played already. */
  showStill(): void;
  /** Adds what there is to draw of it. */
  collect(view: View, drawables: Drawable[]): void;
}

/** A stage, as its effects see it. */
export interface Venue {
  /** What percentages refer to. */
  readonly area: Area;
  /** Whether it keeps still for a user who asks for less motion. */
  readonly isStill: boolean;
  /** Whether it is laid out, but outside the window. */
  readonly isScrolledAway: boolean;
  /** Brings `area` up to date with the layout. */
  measure(): void;
  /** The position that shows at a point of the viewport. NaN if there is none. */
  pointAt(clientX: number, clientY: number): [number, number];
  /** The one in use, once that is settled. */
  renderer(): Promise<Renderer | undefined>;
  /** Asks for a frame. */
  wake(): void;
  /** An effect has come or gone, or its loading has moved on. */
  castChanged(): void;
}

export const NO_AREA: Area = { x: 0, y: 0, width: 0, height: 0 };

const casts = new WeakMap<Element, Cast>();
/** Every effect in a document, with the cast that it is in. One may have none until a slot or a stage appears. */
const memberships = new Map<Actor, Cast | undefined>();

/** The effects of one stage. */
export class Cast {
  readonly #members = new Set<Actor>();
  #ordered?: Actor[];

  constructor(
    stage: Element,
    readonly venue: Venue,
  ) {
    casts.set(stage, this);
  }

  /** In draw order. */
  get actors(): readonly Actor[] {
    return (this.#ordered ??= inFlatOrder(this.#members));
  }

  /** Puts an effect with the nearest stage around it. */
  static enter(actor: Actor): void {
    const cast = flatPath(actor.element)
      .map((element) => casts.get(element))
      .find(Boolean);
    if (memberships.get(actor) !== cast) Cast.leave(actor);
    memberships.set(actor, cast);
    if (!cast) return;
    cast.#members.add(actor);
    cast.#changed();
  }

  static leave(actor: Actor): void {
    const cast = memberships.get(actor);
    memberships.delete(actor);
    if (!cast) return;
    cast.#members.delete(actor);
    cast.#changed();
  }

  static isStage(element: Element): boolean {
    return casts.has(element);
  }

  static venueOf(actor: Actor): Venue | undefined {
    return memberships.get(actor)?.venue;
  }

  /** Looks again at its own effects and at those with no stage, after slots have changed. */
  review(): void {
    for (const [actor, cast] of [...memberships]) if (!cast || cast === this) Cast.enter(actor);
  }

  #changed(): void {
    this.#ordered = undefined;
    this.venue.castChanged();
  }
}
