// Paints a lone image, or bare text, straight onto a canvas. That is quicker than a copy, needs no download, and works
// under any Content-Security-Policy.
import {
  displayedIn,
  generatedIn,
  hasBorder,
  isClear,
  isReplaced,
  magnificationOf,
  ownTextOf,
  radiiOf,
} from '../geometry/box.js';
import { distortionOf, isUpright, transformOf } from '../geometry/transforms.js';
import { isRefitted, paintImage, type Drawable } from './images.js';
import { shows } from './reveal.js';
import { paintText } from './text.js';

type Context = OffscreenCanvasRenderingContext2D;

/** Elements that paint nothing but their text. */
const BARE = /^(h[1-6]|p|div|span|a|b|i|em|strong|small|code|br|label|time|output|slot|header|hgroup|.+-.+)$/;
/** What a canvas cannot do, unless it has one of the `USUAL` values. A browser gives none for what it lacks. */
const BEYOND_CANVAS = `background-image box-shadow text-shadow filter clip-path mask-image outline-style
text-decoration-line text-emphasis-style -webkit-text-stroke-width writing-mode font-variant font-feature-settings
font-variation-settings font-size-adjust font-stretch font-palette hyphens mix-blend-mode`.split(/\s/);
const USUAL = /^(none|normal|0px|100%|horizontal-tb|manual|)$/;

function isBare(element: Element, isRoot: boolean): boolean {
  const style = getComputedStyle(element);
  if (hasBorder(style) || !BEYOND_CANVAS.every((name) => USUAL.test(style.getPropertyValue(name)))) return false;
  if (isReplaced(element)) return isRoot && !isRefitted(element);
  const hasOwnFirst = ['::first-letter', '::first-line'].some((name) => {
    const { color, fontSize, fontWeight } = getComputedStyle(element, name);
    return color !== style.color || fontSize !== style.fontSize || fontWeight !== style.fontWeight;
  });
  return (
    BARE.test(element.localName) &&
    style.overflow === 'visible' &&
    style.display !== 'list-item' &&
    style.backgroundClip === 'border-box' &&
    !hasOwnFirst &&
    !generatedIn(element).length &&
    (isRoot || (isClear(style.backgroundColor) && style.opacity === '1' && transformOf(element).isIdentity))
  );
}

export function isPlain(root: Element): boolean {
  const isBroken = root.getClientRects().length > 1 && !isClear(getComputedStyle(root).backgroundColor);
  return !isBroken && isUpright(distortionOf(root)) && displayedIn(root).every((each) => isBare(each, each === root));
}

/** @param context It takes the coordinates of the viewport. */
export function paintPlain(context: Context, root: Element, image: Drawable | undefined): void {
  const box = root.getBoundingClientRect();
  const style = getComputedStyle(root);
  const zoom = magnificationOf(root, box.width);
  const outline = new Path2D();
  outline.roundRect(box.x, box.y, box.width, box.height, radiiOf(style, box.width, box.height, zoom));
  context.fillStyle = style.backgroundColor;
  context.fill(outline);
  if (image) {
    context.clip(outline);
    paintImage(context, image, box, style, zoom);
  }
  for (const element of isReplaced(root) ? [] : displayedIn(root)) {
    context.fillStyle = getComputedStyle(element).webkitTextFillColor;
    if (shows(element, root)) for (const text of ownTextOf(element)) paintText(context, text, element, zoom);
  }
}
