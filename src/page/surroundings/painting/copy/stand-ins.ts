// The library would load each image and video again, and wait for those that never come. So it gets none of them.
import { newCanvas, type AnyContext2D } from '../../../../textures/canvas.js';
import { drawableOf, isRefitted, paintImage } from '../images.js';
import { standaloneSvg } from '../svg.js';

const NOTHING = 'data:image/gif;base64,R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7';
const LONGEST_SIDE = 2048;

/** What an element shows within its borders, at the size that it shows at. None if the page may not read that. */
function snapshotOf(element: Element, style: CSSStyleDeclaration, density: number): string | undefined {
  const drawable = drawableOf(element);
  const { offsetWidth: width, offsetHeight: height } = element as HTMLElement;
  const inset = (...sides: string[]): number =>
    sides.reduce(
      (sum, side) =>
        sum +
        parseFloat(style.getPropertyValue(`padding-${side}`)) +
        parseFloat(style.getPropertyValue(`border-${side}-width`)),
      0,
    );
  const sides = [width - inset('left', 'right'), height - inset('top', 'bottom')];
  if (!drawable || sides.some((side) => !(side > 0))) return NOTHING;
  const [across, down] = sides.map((side) => Math.min(Math.ceil(side * density), LONGEST_SIDE));
  const canvas = newCanvas(across, down) as HTMLCanvasElement;
  const context: AnyContext2D = canvas.getContext('2d', { willReadFrequently: true })!;
  context.scale(across / sides[0], down / sides[1]);
  paintImage(context, drawable, new DOMRect(-inset('left'), -inset('top'), width, height), style, 1);
  try {
    return canvas.toDataURL();
  } catch {
    return undefined;
  }
}

/**
 * An element with the same box and picture as an image, a canvas, a video, an SVG or a frame.
 * @param density The copy's pixels for each of CSS.
 */
export function standInFor(element: Element, density: number): HTMLElement | SVGElement {
  const style = getComputedStyle(element);
  const isSvg = element.localName === 'svg';
  const standIn = isSvg ? standaloneSvg(element as SVGSVGElement) : element.ownerDocument.createElement('img');
  for (const name of style) standIn.style.setProperty(name, style.getPropertyValue(name));
  if (isSvg) return standIn;
  const { localName, currentSrc, poster, currentTime } = element as HTMLVideoElement;
  const snapshot = (poster && !currentTime) || isRefitted(element) ? undefined : snapshotOf(element, style, density);
  // The library fetches an address with CORS, and leaves a gap if that fails.
  standIn.setAttribute('src', snapshot ?? (localName === 'img' ? currentSrc : poster || NOTHING));
  if (snapshot) Object.assign(standIn.style, { objectFit: 'fill', objectPosition: '0 0' });
  return standIn;
}
