import type { Point } from '../../src/gestures/types.js';
import type { EffectStage } from '../../src/playback/hosts.js';
import type { PlacedEffect } from '../../src/playback/effect.js';
import { flatPath, inFlatOrder } from '../../src/page/flat-tree.js';

/** An effect element, as its stage sees it. */
export interface Member {
  readonly element: Element;
  readonly effect: PlacedEffect;
}

/** A stage element, as its effects see it. */
export interface PageStage extends EffectStage {
  /** Whether it is laid out, but outside the window. */
  readonly isScrolledAway: boolean;
  readonly element: Element;
  /**
   * The position that shows at a point of the viewport. NaN if there is none.
   * @param snaps Takes the stage to lie on whole device pixels, as its canvas is drawn.
   */
  pointAt(clientX: number, clientY: number, snaps?: boolean): [number, number];
  /** Likewise, but none for a point outside the stage's box. */
  pointWithin(point: Point): [number, number] | undefined;
  /** The way that a move in the viewport goes on the stage, in radians clockwise from up. */
  headingOf(at: Point, move: Point): number;
}

const byStage = new WeakMap<Element, StageMembers>();
/** Every effect in a document, with the list that it is in. One may have none until a slot or a stage appears. */
const memberships = new Map<Member, StageMembers | undefined>();

/** The effect elements inside one stage element. */
export class StageMembers {
  readonly #members = new Set<Member>();
  #ordered?: PlacedEffect[];

  constructor(
    element: Element,
    private readonly stage: PageStage,
  ) {
    byStage.set(element, this);
  }

  /** In draw order. */
  get effects(): readonly PlacedEffect[] {
    return (this.#ordered ??= inFlatOrder(this.#members).map(({ effect }) => effect));
  }

  /** Puts an effect with the nearest stage around it. */
  static join(member: Member): void {
    const list = flatPath(member.element)
      .map((element) => byStage.get(element))
      .find(Boolean);
    if (memberships.get(member) !== list) StageMembers.leave(member);
    memberships.set(member, list);
    if (!list) return;
    list.#members.add(member);
    list.#changed();
  }

  static leave(member: Member): void {
    const list = memberships.get(member);
    memberships.delete(member);
    if (!list) return;
    list.#members.delete(member);
    list.#changed();
  }

  static isStage(element: Element): boolean {
    return byStage.has(element);
  }

  static stageOf(member: Member): PageStage | undefined {
    return memberships.get(member)?.stage;
  }

  /** Looks again at its own effects and at those with no stage, after slots have changed. */
  review(): void {
    for (const [member, list] of [...memberships]) if (!list || list === this) StageMembers.join(member);
  }

  #changed(): void {
    this.#ordered = undefined;
    this.stage.effectsChanged();
  }
}
