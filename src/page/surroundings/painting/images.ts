import { standaloneSvg } from './svg.js';

type Context = OffscreenCanvasRenderingContext2D;
type Style = CSSStyleDeclaration;
type Drawable = HTMLImageElement | HTMLCanvasElement | HTMLVideoElement;

/** Finds what to draw for images, canvases, videos and inline SVG. */
export class Images {
  /** Whether any image since `begin` has yet to load. */
  arePending = false;
  /** Images of our own that stand in for an element: a file of its SVG, or its file asked for with CORS. */
  readonly #copies = new WeakMap<Element, HTMLImageElement>();
  #originals: HTMLImageElement[] = [];

  constructor(private readonly onLoad: () => void) {}

  begin(): void {
    this.arePending = false;
    this.#originals = [];
  }

  /** None if the element has nothing to draw. @param isNeeded Whether a failure to load is an error. */
  of(element: Element, isNeeded: boolean): Drawable | undefined {
    const { localName } = element;
    const canvas = element as HTMLCanvasElement;
    if (localName === 'canvas') return canvas.width && canvas.height ? canvas : undefined;
    if (localName === 'video') {
      const video = element as HTMLVideoElement;
      if (video.error && isNeeded) throw new Error(`did not load: ${video.currentSrc || video.src}`);
      this.arePending ||= isNeeded && video.readyState < video.HAVE_CURRENT_DATA;
      return video;
    }
    if (localName === 'svg')
      return this.#loaded(this.#copy(element, standaloneSvg(element as SVGSVGElement)), 'cannot be drawn as an image');

    const image = element as HTMLImageElement;
    const copy = this.#copies.get(image);
    const needsCors = 'comes from another origin, whose server must send Access-Control-Allow-Origin';
    if (copy && copy.src === image.currentSrc) return this.#loaded(copy, `${needsCors}: ${copy.src}`);
    this.#originals.push(image);
    // One with no address may get one from a script.
    this.arePending ||= isNeeded && !image.currentSrc && !image.src;
    return this.#loaded(image, isNeeded && image.src ? `did not load: ${image.currentSrc || image.src}` : undefined);
  }

  /** Fetches images of other origins again, in the way that lets a page read them. Returns whether there were any. */
  askForPermission(): boolean {
    const foreign = this.#originals.filter(({ currentSrc }) => /^https?:/.test(currentSrc));
    for (const image of foreign) this.#copy(image, image.currentSrc);
    return foreign.length > 0;
  }

  #copy(element: Element, src: string): HTMLImageElement {
    const known = this.#copies.get(element);
    if (known?.getAttribute('src') === src) return known;
    const { onLoad } = this;
    const copy = Object.assign(new Image(), { crossOrigin: 'anonymous', onload: onLoad, onerror: onLoad, src });
    this.#copies.set(element, copy);
    return copy;
  }

  #loaded(image: HTMLImageElement, failure: string | undefined): HTMLImageElement | undefined {
    this.arePending ||= !image.complete;
    if (image.complete && !image.naturalWidth && failure) throw new Error(failure);
    return image.complete && image.naturalWidth ? image : undefined;
  }
}

/** Within the box's padding and border, as `object-fit` and `object-position` place it. */
export function paintImage(context: Context, image: Drawable, box: DOMRect, style: Style, zoom: number): void {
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
