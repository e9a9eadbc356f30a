import { flatPath, inFlatOrder } from '../../src/page/flat-tree.js';
import type { StageOnPage } from '../../src/page/stage/stage-on-page.js';
import type { Effect } from '../../src/playback/effect.js';

/** An effect element, as its stage sees it. */
export interface Member {
  readonly element: Element;
  readonly effect: Effect;
}

const byStage = new WeakMap<Element, StageMembers>();
/** Every effect in a document, with the list that it is in. One may have none until a slot or a stage appears. */
const memberships = new Map<Member, StageMembers | undefined>();

/** The effect elements inside one stage element. */
export class StageMembers {
  readonly #members = new Set<Member>();
  #ordered?: Effect[];

  constructor(
    element: Element,
    private readonly stage: StageOnPage,
  ) {
    byStage.set(element, this);
  }

  /** In draw order. */
  get effects(): readonly Effect[] {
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

  static stageOf(member: Member): StageOnPage | undefined {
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
