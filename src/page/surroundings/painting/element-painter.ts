// No browser lets a page read an element's pixels, so this draws the likeness of one on a canvas.
import { scratchContext } from '../../../textures/canvas.js';
import { Images, paintImage } from './images.js';
import { paintText } from './text.js';

type Context = OffscreenCanvasRenderingContext2D;

/** Letters may reach out of their box by this share of the font's size. */
const OVERHANG = 0.25;
const REPLACED = /^(img|canvas|video|svg)$/;
const CORNERS = ['top-left', 'top-right', 'bottom-right', 'bottom-left'];

export interface Painting {
  image: ImageData;
  /** The pixels that it has around the element's box. */
  margin: number;
}

interface Job {
  context: Context;
  /** How much larger than its CSS lengths the element shows. */
  zoom: number;
  /** Whether the root is hidden. All within it then are too, and none of them is left out for that. */
  isHidden: boolean;
  root: Element;
}

/** Draws images, text, background colours and even borders. */
export class ElementPainter {
  readonly #images: Images;

  /** @param onLoad Called when an image that it has waited for is there. */
  constructor(onLoad: () => void) {
    this.#images = new Images(onLoad);
  }

  /** None while an image is on its way. Throws an `Error` whose message completes the source's name. */
  paint(root: Element, width: number, height: number): Painting | undefined {
    const box = root.getBoundingClientRect();
    const style = getComputedStyle(root);
    const [across, down] = [width / box.width, height / box.height];
    const { offsetWidth = box.width } = root as Partial<HTMLElement>;
    const zoom = Math.abs(offsetWidth - box.width) > 1 ? box.width / offsetWidth : 1;
    const margin = REPLACED.test(root.localName) ? 0 : Math.ceil(OVERHANG * parseFloat(style.fontSize) * zoom * across);
    const context = scratchContext(width + 2 * margin, height + 2 * margin);
    context.setTransform(across, 0, 0, down, margin - box.left * across, margin - box.top * down);
    this.#images.begin();
    this.#paintElement(root, { context, zoom, isHidden: style.visibility !== 'visible', root });
    if (this.#images.arePending) return undefined;
    try {
      return { image: context.getImageData(0, 0, context.canvas.width, context.canvas.height), margin };
    } catch (cause) {
      if (this.#images.askForPermission()) return undefined;
      const reason =
        'has pixels from another origin. Its server must send Access-Control-Allow-Origin, and the element needs crossorigin';
      throw new Error(reason, { cause });
    }
  }

  #paintElement(element: Element, job: Job): void {
    const { context, zoom } = job;
    const style = getComputedStyle(element);
    if (style.display === 'none' || (style.visibility !== 'visible' && !job.isHidden)) return;
    const box = element.getBoundingClientRect();
    const isReplaced = REPLACED.test(element.localName);
    context.save();
    // People hide a source by its opacity, too.
    if (element !== job.root) context.globalAlpha *= Number(style.opacity);
    const outline = outlineOf(box, style, zoom);
    paintBox(context, outline, style, zoom);
    if (isReplaced || style.overflow !== 'visible') context.clip(outline);
    if (isReplaced) {
      const image = this.#images.of(element, element === job.root);
      if (image) paintImage(context, image, box, style, zoom);
    } else {
      const assigned = (element as Partial<HTMLSlotElement>).assignedNodes?.({ flatten: true });
      for (const node of assigned ?? (element.shadowRoot ?? element).childNodes) {
        if (node.nodeType === Node.ELEMENT_NODE) this.#paintElement(node as Element, job);
        else if (node.nodeType === Node.TEXT_NODE) paintText(context, node as Text, element, zoom);
      }
    }
    context.restore();
  }
}

function outlineOf({ x, y, width, height }: DOMRect, style: CSSStyleDeclaration, zoom: number): Path2D {
  const radii = CORNERS.map((corner) => {
    const [across, down = across] = style.getPropertyValue(`border-${corner}-radius`).split(' ');
    const lengthOf = (text: string, side: number): number =>
      (parseFloat(text) || 0) * (text.endsWith('%') ? side / 100 : zoom);
    return { x: lengthOf(across, width), y: lengthOf(down, height) };
  });
  const outline = new Path2D();
  outline.roundRect(x, y, width, height, radii);
  return outline;
}

function paintBox(context: Context, outline: Path2D, style: CSSStyleDeclaration, zoom: number): void {
  context.save();
  context.fillStyle = style.backgroundColor;
  if (!style.backgroundClip.includes('text')) context.fill(outline);
  const isEven = !style.borderWidth.includes(' ') && parseFloat(style.borderWidth) > 0;
  if (isEven) {
    context.clip(outline);
    context.strokeStyle = style.borderTopColor;
    context.lineWidth = 2 * zoom * parseFloat(style.borderWidth);
    context.stroke(outline);
  }
  context.restore();
}
