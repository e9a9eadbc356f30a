import type { Sample } from '../../../src/gestures/types.js';
import { shieldFromFrames } from './frame-shield.js';
import { targetOf } from '../paths.js';
import type { Path } from '../zone-context.js';

/** The bit in `buttons` for each `button`. */
const BITS = [1, 4, 2];

/** One pointer, from its landing in a zone until it lifts. */
export class PressedPointer {
  readonly path: Path;
  /** Its latest event, and where that puts it. */
  latest: Event;
  sample: Sample;
  /** Whether anything around the pointer has scrolled since it landed, or has ceased to. */
  hasScrolled = false;
  readonly #listening = new AbortController();
  readonly signal = this.#listening.signal;
  /** How far it has moved while pointer lock held its coordinates still. */
  readonly #offset = { x: 0, y: 0 };

  constructor(readonly event: PointerEvent) {
    const { signal } = this;
    this.path = event.composedPath();
    this.latest = event;
    this.sample = { id: event.pointerId, x: event.clientX, y: event.clientY, time: event.timeStamp };

    const noteScroll = ({ target }: Event): void => void (this.hasScrolled ||= this.path.includes(target!));
    const roots = this.path.filter((node) => 'adoptedStyleSheets' in node) as Document[];
    for (const root of roots)
      for (const type of ['scroll', 'scrollend']) root.addEventListener(type, noteScroll, { capture: true, signal });
    if (event.isTrusted && event.pointerType !== 'touch') shieldFromFrames(roots, this.sample, signal);
  }

  /** Whether the button that it landed with is still down. */
  isDownIn({ buttons }: PointerEvent): boolean {
    return Boolean(buttons & BITS[this.event.button]);
  }

  follow(event: PointerEvent): void {
    const { sample } = this;
    const offset = this.#offset;
    if (event.view?.document.pointerLockElement) {
      offset.x = sample.x + event.movementX - event.clientX;
      offset.y = sample.y + event.movementY - event.clientY;
    }
    this.latest = event;
    this.sample = { ...sample, x: event.clientX + offset.x, y: event.clientY + offset.y, time: event.timeStamp };
  }

  /** Captures the pointer for what is left of where it landed, unless the page has captured it. */
  capture(event: PointerEvent): void {
    if (!event.isTrusted || targetOf(event.composedPath())?.hasPointerCapture(event.pointerId)) return;
    try {
      targetOf(this.path.filter((node) => (node as Node).isConnected)).setPointerCapture(event.pointerId);
    } catch {
      // Under pointer lock there is no capture, and no need of it.
    }
  }

  end(): void {
    this.#listening.abort();
  }
}
