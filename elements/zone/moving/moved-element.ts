import { UNMOVED } from '../../../src/gestures/detail.js';
import type { Transform } from '../../../src/gestures/types.js';
import { styleOf } from '../native/native-behaviour.js';
import type { Path, ZoneSettings } from '../zone-context.js';
import { childrenOf } from './measure.js';

export const isSame = (a: Transform, b: Transform): boolean =>
  Math.abs(a.x - b.x) + Math.abs(a.y - b.y) + Math.abs(a.scale - b.scale) + Math.abs(a.rotation - b.rotation) < 1e-7;

/** What `moves` names now. */
export function candidatesFor(zone: Element, moves: ZoneSettings['moves']): HTMLElement[] {
  if (typeof moves === 'string') return [...zone.querySelectorAll<HTMLElement>(moves)];
  if (typeof moves === 'object') return moves.isConnected ? [moves as HTMLElement] : [];
  return moves ? childrenOf(zone.matches('html') ? zone.ownerDocument.body : zone).slice(0, 1) : [];
}

/** Of several, a gesture moves the one that it begins in. */
export const pickFrom = (candidates: HTMLElement[], path: Path): HTMLElement | undefined =>
  candidates.length > 1 ? (path as HTMLElement[]).find((node) => candidates.includes(node)) : candidates[0];

/** Only a typed value keeps its percentages, as in `translate(-50%, -50%)`, and not every browser has those. */
function cssTransformOf(element: HTMLElement): string {
  const text = element.style.transform || (element.computedStyleMap?.().get('transform') ?? styleOf(element).transform);
  return text.toString().replace('none', '');
}

const known = new WeakMap<Element, MovedElement>();

/** An element that is moved, and where to. Its own CSS transform stays in force beneath that. */
export class MovedElement {
  transform = UNMOVED;
  #base?: string;
  #isWritten = false;

  private constructor(readonly element: HTMLElement) {}

  static of(element: HTMLElement): MovedElement {
    if (!known.has(element)) known.set(element, new MovedElement(element));
    return known.get(element)!;
  }

  /** The transform that the page gives it. The page may change that until the first move hides it. */
  readBase(): string {
    return this.#isWritten ? this.#base! : (this.#base = cssTransformOf(this.element));
  }

  /** Whether the page has taken the transform away, as by rendering the whole `style` attribute anew. */
  static isWiped(node: Node): node is HTMLElement {
    const moved = known.get(node as Element);
    return moved !== undefined && moved.#isWritten && !moved.element.style.transform;
  }

  /** Once `readBase()` has been called this reads no style, so a drag forces no layout. */
  write(transform: Transform): void {
    const { x, y, scale, rotation } = (this.transform = transform);
    const base = this.#base ?? this.readBase();
    this.#isWritten = true;
    this.element.style.transform = `translate(${x}px, ${y}px) rotate(${rotation}deg) scale(${scale}) ${base}`;
  }
}
