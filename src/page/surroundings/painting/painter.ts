import { missingChunk } from '../../../support/errors.js';
import { scratchContext } from '../../../textures/canvas.js';
import { edgesOf, type Edges } from '../../client-space.js';
import { windowOf } from '../../flat-tree.js';
import { EVERYWHERE, hasArea, overlapOf } from '../geometry/clipping.js';
import type { copyElement } from './copy/copy-element.js';
import { extentOf } from './extent.js';
import { SourceImage } from './images.js';
import { isPlain, paintPlain } from './plain.js';
import { reveal } from './reveal.js';

/** A larger source is read at a lower resolution. */
const MOST_PIXELS = 4_000_000;
/** Below this opacity a source counts as hidden, and is painted as it would show. */
const HIDDEN = 0.05;

/** An element's box in whole device pixels, on which browsers draw it, and so the particles must lie. */
export interface Frame extends Record<'x' | 'y' | 'width' | 'height' | 'ratio', number> {
  /** What its ancestors let show, in device pixels from its top left. */
  window: Edges;
}

export interface Painting {
  image: ImageData;
  frame: Frame;
  /** In device pixels from the frame's top left: all that the element paints, and the part that the image shows. */
  extent: Edges;
  area: Edges;
}

/** @param window In the viewport. */
export function frameOf(element: Element, window: Edges = EVERYWHERE): Frame {
  const box = edgesOf(element);
  const ratio = windowOf(element).devicePixelRatio;
  const lengths = [box.left, box.top, box.right - box.left, box.bottom - box.top];
  const [x, y, width, height] = lengths.map((length) => Math.round(length * ratio) || 0);
  return { x, y, width, height, ratio, window: inDevicePixels(window, box, ratio) };
}

const inDevicePixels = ({ left, top, right, bottom }: Edges, box: Edges, ratio: number): Edges => ({
  left: Math.round((left - box.left) * ratio),
  top: Math.round((top - box.top) * ratio),
  right: Math.round((right - box.left) * ratio),
  bottom: Math.round((bottom - box.top) * ratio),
});

const isFading = (element: Element): boolean =>
  element
    .getAnimations()
    .some(
      ({ playState, effect }) =>
        playState === 'running' && (effect as KeyframeEffect).getKeyframes().some((frame) => 'opacity' in frame),
    );

let copy: typeof copyElement | undefined;

/** Makes pictures of a source. Its errors have messages that complete the source's name. */
export class Painter {
  readonly #image: SourceImage;

  /** @param onLoad Called when something that it has waited for is there. */
  constructor(onLoad: () => void, mayWait: boolean) {
    this.#image = new SourceImage(onLoad, mayWait);
  }

  /** Loads the code that an element needs. None if there is nothing to load. */
  prepare(element: Element): Promise<unknown> | undefined {
    if (copy || isPlain(element)) return undefined;
    return import('./copy/copy-element.js').then(
      (module) => (copy = module.copyElement),
      missingChunk('element copier'),
    );
  }

  /**
   * None while the element's own image is on its way. Only a plain element is painted at once.
   * @param keepsOpacity Whether a source that is partly transparent is painted so.
   */
  paint(element: Element, frame: Frame, keepsOpacity: boolean): Painting | Promise<Painting> | undefined {
    const image = this.#image.of(element);
    if (this.#image.isPending) return undefined;
    const box = edgesOf(element);
    const extent = inDevicePixels(extentOf(element), box, frame.ratio);
    const area = overlapOf(extent, frame.window);
    if (!hasArea(area)) return { image: new ImageData(1, 1), frame, extent, area };

    const sides = [area.right - area.left, area.bottom - area.top];
    const shrink = Math.min(1, Math.sqrt(MOST_PIXELS / (sides[0] * sides[1])));
    const [width, height] = sides.map((side) => Math.ceil(side * shrink));
    const context = scratchContext(width, height);
    const opacity = keepsOpacity && !isFading(element) ? Number(getComputedStyle(element).opacity) : 1;
    function read(): Painting {
      const image = context.getImageData(0, 0, width, height);
      if (opacity > HIDDEN && opacity < 1) for (let at = 3; at < image.data.length; at += 4) image.data[at] *= opacity;
      return { image, frame, extent, area };
    }
    const toFrame = new DOMMatrix().scale(width / sides[0], height / sides[1]).translate(-area.left, -area.top);
    if (!isPlain(element))
      return copy!(context, element, toFrame.scale(frame.ratio).translate(-box.left, -box.top)).then(read);

    const { x, y, width: across, height: down } = element.getBoundingClientRect();
    context.setTransform(toFrame.scale(frame.width / across, frame.height / down).translate(-x, -y));
    const hideAgain = reveal(element);
    try {
      paintPlain(context, element, image);
    } finally {
      hideAgain();
    }
    try {
      return read();
    } catch (cause) {
      if (this.#image.askForPermission(element)) return undefined;
      const reason =
        'has pixels from another origin. Its server must send Access-Control-Allow-Origin, and the element needs crossorigin';
      throw new Error(reason, { cause });
    }
  }
}
