import { areSameObstacles, MOST_OBSTACLES, type Obstacle } from '../../../plan/obstacle.js';
import { edgesOf, type Edges } from '../../client-space.js';
import { flatPath, windowOf } from '../../flat-tree.js';
import type { StageOnPage } from '../../stage/stage-on-page.js';
import type { SurroundingsClient, Watcher } from '../client.js';
import { clippersOf, EVERYWHERE, hasArea, overlapOf, windowIn } from '../geometry/clipping.js';
import { MoveWatcher } from './move-watcher.js';
import { isSeen, solidPartsOf } from './solid-parts.js';

/** What is known of one element. */
interface Solid {
  /** As it was when its box had this width and height. None if its styles or its content may have changed. */
  shape?: { width: number; height: number; parts: Obstacle[]; clippers: Element[] };
  /** The index in the list of each of its parts. What sticks to a part goes by that. */
  indices: number[];
}

/** Places closer than this, in the stage's units, are the same. */
const GRAIN = 1 / 64;
const rounded = (length: number): number => Math.round(length / GRAIN) * GRAIN;

/** On an element or its ancestor, these may come with hiding or showing it. */
const SHOWING_EVENTS = ['transitionend', 'animationend', 'toggle'];

/** Follows the elements that are solid to an effect, as they come, go, move and scroll. */
export class ObstacleWatcher implements Watcher {
  list: readonly (Obstacle | undefined)[] = [];
  readonly #solids = new Map<Element, Solid>();
  readonly #moves: MoveWatcher;
  readonly #edits = new MutationObserver((records) => this.#hearEdits(records));
  readonly #watched = new WeakSet<Node>();
  #given?: unknown;
  /** Whether to look the elements up in the next update, and whether to measure them. */
  #mayBeOthers = true;
  #mayHaveMoved = true;
  /** Whether anything on the page has been edited since they were measured, and how far it was scrolled then. */
  #isEdited = false;
  #scrolled = '';
  #lastIndex = -1;

  constructor(
    private readonly client: SurroundingsClient,
    private readonly life: AbortSignal,
  ) {
    const { element } = client;
    this.#moves = new MoveWatcher(element, this.#mayMove, life);
    for (const root of this.#roots) this.#watch(root);
    life.addEventListener('abort', () => this.#edits.disconnect());
    const reshape = (): void => void (life.aborted || this.#reshape(() => true));
    element.ownerDocument.fonts.addEventListener('loadingdone', reshape, { signal: life });
    // Safari has no such event.
    void element.ownerDocument.fonts.ready.then(reshape);
  }

  get #roots(): (Document | ShadowRoot)[] {
    const { element } = this.client;
    return [...new Set([element.getRootNode() as ShadowRoot, element.ownerDocument])];
  }

  get #scroll(): string {
    const { scrollX, scrollY } = windowOf(this.client.element);
    return `${scrollX} ${scrollY}`;
  }

  get #isUsed(): boolean {
    return Boolean(this.client.surroundings.model?.needs.obstacles);
  }

  prepare(): void {
    this.#mayHaveMoved = true;
    this.#mayBeOthers = true;
    if (!this.#isUsed)
      this.client.warn('has obstacles, but its particles pass through them, since no emitter has the key "obstacles"');
  }

  invalidate(): void {
    this.#hearEdits(this.#edits.takeRecords());
    this.#mayHaveMoved ||= this.#isEdited || this.#scrolled !== this.#scroll;
  }

  update(): void {
    const { stage, effect } = this.client;
    if (!stage || !this.#isUsed) return;
    if (this.#mayBeOthers || this.#given !== effect.settings.obstacles) this.#find(stage);
    if (!this.#mayHaveMoved) return;
    const list = this.#measure(stage);
    const hasMoved = !areSameObstacles(list, this.list);
    if (hasMoved) this.list = list;
    // An animation gives no notice of each frame, so a move is followed until a frame has none.
    if (hasMoved) stage.wake();
    this.#moves.isAlert = !hasMoved;
    this.#mayHaveMoved = hasMoved;
    this.#isEdited = false;
    this.#scrolled = this.#scroll;
  }

  readonly #mayMove = (): void => {
    this.#mayHaveMoved = true;
    this.client.stage?.wake();
  };

  #watch(root: Node): void {
    if (this.#watched.has(root)) return;
    this.#watched.add(root);
    this.#edits.observe(root, { subtree: true, childList: true, characterData: true, attributes: true });
    for (const type of SHOWING_EVENTS)
      root.addEventListener(type, (event) => this.#hearRestyling([event]), { signal: this.life, capture: true });
  }

  #hearRestyling(changes: { target: unknown }[]): void {
    const targets = new Set(changes.map(({ target }) => target));
    const isAffected = (element: Element): boolean => flatPath(element).some((each) => targets.has(each));
    if (targets.size && [...this.#solids.keys()].some(isAffected)) this.#mayMove();
  }

  #hearEdits(records: MutationRecord[]): void {
    if (!records.length || !this.#isUsed) return;
    this.#isEdited = true;
    const targets = [...new Set(records.map(({ target }) => target))];
    this.#reshape((element) => targets.some((target) => Node.prototype.contains.call(element, target)));
    this.#hearRestyling(records.filter(({ attributeName }) => attributeName));
    // Looking the elements up reads no layout, and wakes the stage only if they are others.
    if (this.client.stage) this.#find(this.client.stage);
  }

  #reshape(hasChanged: (element: Element) => boolean): void {
    for (const [element, solid] of this.#solids) {
      if (!solid.shape || !hasChanged(element)) continue;
      solid.shape = undefined;
      this.#mayMove();
    }
  }

  #find(stage: StageOnPage): void {
    const given = (this.#given = this.client.effect.settings.obstacles);
    const named = [given || []]
      .flat()
      .flatMap((each) =>
        typeof each === 'string' ? this.#roots.flatMap((root) => [...root.querySelectorAll(each)]) : each,
      );
    const elements = new Set(named.filter(({ isConnected }) => isConnected));
    this.#mayBeOthers = false;
    if (elements.size === this.#solids.size && [...elements].every((element) => this.#solids.has(element))) return;
    for (const element of this.#solids.keys()) if (!elements.has(element)) this.#solids.delete(element);
    for (const element of elements) if (!this.#solids.has(element)) this.#solids.set(element, { indices: [] });
    // What hides an element may be in the shadow root of an ancestor.
    for (const each of [...elements].flatMap(flatPath)) this.#watch(each.getRootNode());
    this.#moves.watch([...elements, stage.element]);
    this.#mayMove();
  }

  #measure(stage: StageOnPage): (Obstacle | undefined)[] {
    const { innerWidth, innerHeight } = windowOf(stage.element);
    const [from, to] = [stage.pointAt(0, 0), stage.pointAt(innerWidth, innerHeight)];
    const [across, down] = [(to[0] - from[0]) / innerWidth, (to[1] - from[1]) / innerHeight];
    const list: (Obstacle | undefined)[] = [];
    if (!(across && down)) return list;
    const windows = new Map<Element, Edges>();
    const windowOfClipper = (clipper: Element): Edges =>
      windows.get(clipper) ?? windows.set(clipper, windowIn(clipper)).get(clipper)!;
    // If there are too many, those nearest to the viewport count.
    const distanceOf = ({ left, top, right, bottom }: Edges): number =>
      Math.max(0, -right, -bottom, left - innerWidth, top - innerHeight);
    const boxes = [...this.#solids].map(([element, solid]) => ({ element, solid, box: edgesOf(element) }));
    boxes.sort((a, b) => distanceOf(a.box) - distanceOf(b.box));

    let room = MOST_OBSTACLES;
    let hasUnseen = false;
    const placed = boxes.map(({ element, solid, box }) => {
      const counts = room > 0 && hasArea(box);
      const shape = counts && isSeen(element) ? shapeOf(element, solid, box, stage.element) : undefined;
      hasUnseen ||= counts && !shape;
      const parts = shape?.parts.slice(0, room) ?? [];
      room -= parts.length;
      solid.indices.splice(parts.length);
      return { solid, box, parts, window: (shape?.clippers ?? []).map(windowOfClipper).reduce(overlapOf, EVERYWHERE) };
    });
    // A script's animation may be fading one in, and tells only its own listeners of its end.
    for (const animation of hasUnseen ? stage.element.ownerDocument.getAnimations() : [])
      animation.addEventListener('finish', this.#mayMove);
    const taken = new Set(placed.flatMap(({ solid }) => solid.indices));
    for (const { solid, box, parts, window } of placed) {
      for (const [i, { x, y, width, height, radius = 0 }] of parts.entries()) {
        const [left, top] = [box.left + x, box.top + y];
        const seen = overlapOf({ left, top, right: left + width, bottom: top + height }, window);
        solid.indices[i] ??= this.#freeIndex(taken);
        if (!hasArea(seen)) continue;
        list[solid.indices[i]] = {
          x: rounded(from[0] + across * (across > 0 ? seen.left : seen.right)),
          y: rounded(from[1] + down * (down > 0 ? seen.top : seen.bottom)),
          width: rounded(Math.abs(across) * (seen.right - seen.left)),
          height: rounded(Math.abs(down) * (seen.bottom - seen.top)),
          radius:
            typeof radius === 'number' ? radius * Math.abs(across) : radius.map((corner) => corner * Math.abs(across)),
        };
      }
    }
    return Array.from(list);
  }

  /** Indices are handed out in turn, so that what lay on an element that has gone has fallen before another gets its index. */
  #freeIndex(taken: Set<number>): number {
    do this.#lastIndex = (this.#lastIndex + 1) % MOST_OBSTACLES;
    while (taken.has(this.#lastIndex));
    taken.add(this.#lastIndex);
    return this.#lastIndex;
  }
}

function shapeOf(element: Element, solid: Solid, box: Edges, stage: Element): NonNullable<Solid['shape']> {
  const [width, height] = [box.right - box.left, box.bottom - box.top].map(rounded);
  if (solid.shape?.width === width && solid.shape.height === height) return solid.shape;
  return (solid.shape = { width, height, parts: solidPartsOf(element, box), clippers: clippersOf(element, stage) });
}
