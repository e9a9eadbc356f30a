import type { Click } from '../../playback/hosts.js';
import type { Point } from '../client-space.js';
import { windowOf } from '../flat-tree.js';
import type { StageOnPage } from '../stage/stage-on-page.js';

/** Once a finger scrolls the page, only touch events tell where it is. */
const EVENTS = 'pointermove pointerdown pointerup pointerout touchmove touchend touchcancel scroll blur'.split(' ');

/** Follows the pointer over a stage's box. It listens on the window, so content that covers the stage is no obstacle. */
export class PointerWatcher {
  /** None while it is not over the stage. */
  position?: ArrayLike<number>;
  isDown = false;
  click?: Click;
  /** In client coordinates. None while it is not in the window. */
  #place?: Point;

  constructor(
    element: Element,
    private readonly stageOf: () => StageOnPage | undefined,
    signal: AbortSignal,
  ) {
    for (const type of EVENTS)
      windowOf(element).addEventListener(type, this.#hear, { signal, capture: true, passive: true });
    windowOf(element).addEventListener('click', this.#hearClick, { signal, capture: true });
  }

  readonly #hearClick = ({ clientX: x, clientY: y, detail }: MouseEvent): void => {
    const stage = this.stageOf();
    // A click that comes from a key has no `detail`, and no place.
    const position = detail || x || y ? stage?.pointWithin({ x, y }) : undefined;
    if (!position || stage!.isStill) return;
    this.click = { position: Array.from(position), number: (this.click?.number ?? 0) + 1 };
    stage!.wake();
  };

  readonly #hear = (event: Event): void => {
    const { type, isTrusted, isPrimary, pointerType, buttons, relatedTarget, touches } = event as PointerEvent &
      TouchEvent;
    if (isPrimary === false && isTrusted) return;
    const wasOver = Boolean(this.position);
    if (type === 'blur') {
      this.isDown &&= event.target !== event.currentTarget;
    } else if (type === 'pointerout') {
      // A frame takes the pointer's events for itself.
      const hasLeft = !relatedTarget || (relatedTarget as Element).localName === 'iframe';
      if (!hasLeft || pointerType === 'touch') return;
      this.#place = undefined;
    } else if (type !== 'scroll') {
      const at = type.startsWith('touch')
        ? touches?.[0]
        : type === 'pointerup' && pointerType === 'touch'
          ? undefined
          : (event as PointerEvent);
      this.#place = at && { x: at.clientX, y: at.clientY };
      this.isDown = type === 'pointerdown' || (type.startsWith('touch') ? Boolean(at) : buttons > 0);
    }
    const stage = this.stageOf();
    this.position = this.#place && stage?.pointWithin(this.#place);
    if ((wasOver || this.position) && !stage?.isStill) stage?.wake();
  };
}
