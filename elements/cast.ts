import type { Drawable } from '../src/render/renderer.js';
import type { Size } from './attribute-values.js';
import { flatPath, inFlatOrder } from './flat-tree.js';

/** An effect, as its stage sees it. */
export interface Actor extends Drawable {
  readonly element: Element;
  readonly isLoading: boolean;
  /** Whether time would change it. */
  readonly isPlaying: boolean;
  /** Applies changes of attributes that are still queued. */
  flush(): void;
  /** Finds its place again, after the stage has changed size. */
  place(): void;
  step(seconds: number): void;
}

/** A stage, as its effects see it. */
export interface Venue {
  readonly size: Size;
  /** Brings `size` up to date with the layout. */
  measure(): void;
  /** Asks for a frame. */
  wake(): void;
  /** An effect has come, gone, or changed its source. */
  castChanged(): void;
}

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
