import type { AnyContext2D } from '../../../textures/canvas.js';
import { addressOf, NEEDS_DATA_IMAGES, standaloneSvg } from './svg.js';

type Style = CSSStyleDeclaration;
export type Drawable = HTMLImageElement | HTMLCanvasElement | HTMLVideoElement;

const NEEDS_CORS = 'comes from another origin, whose server must send Access-Control-Allow-Origin';

/** What an image, a canvas or a video has to draw right now, if anything. */
export function drawableOf(element: Element): Drawable | undefined {
  const { localName, width, height, complete, naturalWidth, readyState, HAVE_CURRENT_DATA } =
    element as HTMLImageElement & HTMLVideoElement;
  const isReady =
    localName === 'canvas'
      ? width && height
      : localName === 'img'
        ? complete && naturalWidth
        : readyState >= HAVE_CURRENT_DATA;
  return isReady ? (element as Drawable) : undefined;
}

/** Whether an image is an SVG file in a box of another shape. The file decides how it fits there, but a canvas stretches it. */
export function isRefitted(element: Element): boolean {
  const { localName, currentSrc, naturalWidth, naturalHeight, width, height } = element as HTMLImageElement;
  return (
    localName === 'img' &&
    /^(data:image\/|(?!data:).*\W)svg\b/i.test(currentSrc) &&
    getComputedStyle(element).objectFit === 'fill' &&
    Math.abs(width * naturalHeight - height * naturalWidth) > naturalWidth + naturalHeight
  );
}

/** Finds what to draw for a source that is itself an image, a canvas, a video or an inline SVG. */
export class SourceImage {
  /** Whether the last `of` found it still loading. */
  isPending = false;
  /** An image of our own that stands in for it: a file of its SVG, its poster, or its file asked for anew. */
  #copy?: HTMLImageElement;

  /** @param mayWait Whether to wait for an image that has no address, which a script may yet give it. */
  constructor(
    private readonly onLoad: () => void,
    private readonly mayWait: boolean,
  ) {}

  /** None if it has nothing to draw. Throws an `Error` whose message completes the source's name. */
  of(element: Element): Drawable | undefined {
    const { localName, currentSrc, src } = element as HTMLImageElement;
    const address = currentSrc || src;
    this.isPending = false;
    if (localName === 'svg') return this.#copyOf(addressOf(standaloneSvg(element as SVGSVGElement)), NEEDS_DATA_IMAGES);
    if (localName === 'video' && !drawableOf(element)) {
      const { error, networkState, NETWORK_LOADING, NETWORK_IDLE, poster } = element as HTMLVideoElement;
      if (error) throw new Error(`did not load: ${address}`);
      this.isPending = networkState === NETWORK_LOADING || (this.mayWait && networkState !== NETWORK_IDLE);
      if (poster && !this.isPending) return this.#copyOf(poster, `did not load: ${poster}`);
    }
    if (localName !== 'img') return drawableOf(element);

    const { complete, loading, naturalWidth } = element as HTMLImageElement;
    if (complete && address && !naturalWidth) throw new Error(`did not load: ${address}`);
    if (complete && this.#copy?.crossOrigin && this.#copy.src === address)
      return this.#copyOf(address, `${NEEDS_CORS}: ${address}`);
    // The page loads a lazy image only once it is near the viewport, which it may never be.
    if (!complete && loading === 'lazy' && address)
      return this.#copyOf(address, `did not load, or ${NEEDS_CORS}: ${address}`);
    this.isPending = address ? !complete : this.mayWait;
    return drawableOf(element);
  }

  /** Fetches an image of another origin again, in the way that lets a page read it. Returns whether it is one. */
  askForPermission(element: Element): boolean {
    const { localName, currentSrc } = element as HTMLImageElement;
    const isForeign = localName === 'img' && /^https?:/.test(currentSrc);
    if (isForeign) this.#copyOf(currentSrc, `${NEEDS_CORS}: ${currentSrc}`);
    return isForeign;
  }

  #copyOf(src: string, failure: string): HTMLImageElement | undefined {
    const { onLoad } = this;
    if (this.#copy?.getAttribute('src') !== src)
      this.#copy = Object.assign(new Image(), { crossOrigin: 'anonymous', onload: onLoad, onerror: onLoad, src });
    this.isPending = !this.#copy.complete;
    if (this.#copy.complete && !this.#copy.naturalWidth) throw new Error(failure);
    return this.isPending ? undefined : this.#copy;
  }
}

/** Within the box's padding and border, as `object-fit` and `object-position` place it. */
export function paintImage(context: AnyContext2D, image: Drawable, box: DOMRect, style: Style, zoom: number): void {
  const lengthOf = (property: string): number => parseFloat(style.getPropertyValue(property));
  const inset = (side: string): number => zoom * (lengthOf(`padding-${side}`) + lengthOf(`border-${side}-width`));
  const start = [box.left + inset('left'), box.top + inset('top')];
  const room = [box.right - inset('right') - start[0], box.bottom - inset('bottom') - start[1]];
  const media = image as HTMLImageElement & HTMLVideoElement;
  const { naturalWidth = media.videoWidth ?? media.width, naturalHeight = media.videoHeight ?? media.height } = media;
  const natural = [zoom * naturalWidth, zoom * naturalHeight];
  const fits = room.map((side, axis) => side / natural[axis]);
  const factors: Record<string, number> = {
    contain: Math.min(...fits),
    cover: Math.max(...fits),
    none: 1,
    'scale-down': Math.min(1, ...fits),
  };
  const size = style.objectFit in factors ? natural.map((side) => side * factors[style.objectFit]) : room;
  const [x, y] = start.map((edge, axis) => {
    const place = style.objectPosition.split(' ')[axis];
    return edge + (parseFloat(place) || 0) * (place.endsWith('%') ? (room[axis] - size[axis]) / 100 : zoom);
  });
  context.beginPath();
  context.rect(start[0], start[1], room[0], room[1]);
  context.clip();
  context.imageSmoothingEnabled = !/pixelated|crisp/.test(style.imageRendering);
  // As pages do, it uses mip levels when it shrinks.
  context.imageSmoothingQuality = size[0] * context.getTransform().a < natural[0] / zoom ? 'medium' : 'low';
  context.drawImage(image, x, y, size[0], size[1]);
}
