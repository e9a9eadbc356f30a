import { edgesOf, type Edges } from '../../client-space.js';
import {
  flatChildren,
  generatedIn,
  isDisplayed,
  isElement,
  isReplaced,
  magnificationOf,
  ownTextOf,
} from '../geometry/box.js';
import { clipsOf, hasArea, overlapOf } from '../geometry/clipping.js';

/** Letters may reach out of their box by this share of the font's size, and a list's marker by this many times it. */
const [OVERHANG, MARKER] = [0.25, 2.5];
/** What lies more pixels than this outside the box has been put there to hide it. */
const FARTHEST = 600;

const grown = ({ left, top, right, bottom }: Edges, by: number): Edges => ({
  left: left - by,
  top: top - by,
  right: right + by,
  bottom: bottom + by,
});

const lengthsIn = (text: string): number[] => (text.match(/-?[\d.]+(?=px)/g) ?? []).map(Number);

/** How far shadows, blurs and outlines reach out of a box. */
function reachOf({
  boxShadow,
  textShadow,
  filter,
  outlineStyle,
  outlineWidth,
  outlineOffset,
  webkitTextStrokeWidth,
}: CSSStyleDeclaration): number {
  const shadows = `${boxShadow},${textShadow}`.split(/,(?![^(]*\))/).filter((shadow) => !shadow.includes('inset'));
  const reaches = shadows.map((shadow) => {
    const [x = 0, y = 0, blur = 0, spread = 0] = lengthsIn(shadow);
    return Math.max(Math.abs(x), Math.abs(y)) + 1.2 * blur + spread;
  });
  const sumOf = (text: string): number => lengthsIn(text).reduce((sum, length) => sum + Math.abs(length), 0);
  const outline = outlineStyle === 'none' ? 0 : sumOf(outlineWidth + outlineOffset) + 1;
  return Math.max(0, ...reaches, outline, sumOf(webkitTextStrokeWidth)) + 2.5 * sumOf(filter);
}

/** No script can measure `::before` and `::after`, so this goes by how far their styles could put them. */
function reachOfGenerated(style: CSSStyleDeclaration): number {
  const { position, top, right, bottom, left, margin, width, height, transform, translate, rotate, fontSize } = style;
  const outside = (text: string): number => Math.max(0, ...lengthsIn(text).map((length) => -length));
  const isTransformed = [transform, translate, rotate].some((value) => value && value !== 'none');
  const placed = outside(margin) + (position === 'static' ? 0 : outside(`${top} ${right} ${bottom} ${left}`));
  const turned = isTransformed ? Math.max(0, ...lengthsIn(`${width} ${height}`)) : 0;
  return placed + turned + reachOf(style) + OVERHANG * parseFloat(fontSize);
}

function partsOf(element: Element, zoom: number): Edges[] {
  const style = getComputedStyle(element);
  const box = edgesOf(element);
  const [reach, em] = [zoom * reachOf(style), zoom * parseFloat(style.fontSize)];
  const own = hasArea(box) ? [grown(box, reach + (style.display === 'list-item' ? MARKER * em : 0))] : [];
  if (isReplaced(element) || !clipsOf(style).includes(false)) return own;
  const range = element.ownerDocument.createRange();
  const texts = ownTextOf(element).map((text) => (range.selectNode(text), range.getBoundingClientRect()));
  const children = flatChildren(element).filter(isElement).filter(isDisplayed);
  return [
    ...own,
    ...generatedIn(element).map((generated) => grown(box, zoom * reachOfGenerated(generated))),
    ...texts.filter(hasArea).map((text) => grown(text, reach + OVERHANG * em)),
    ...children.flatMap((child) => partsOf(child, zoom)),
  ];
}

/** A rectangle of the viewport that holds all that an element paints. */
export function extentOf(root: Element): Edges {
  const box = edgesOf(root);
  const parts = partsOf(root, magnificationOf(root, box.right - box.left));
  return parts
    .map((part) => overlapOf(part, grown(box, FARTHEST)))
    .filter(hasArea)
    .reduce(
      (all, { left, top, right, bottom }) => ({
        left: Math.min(all.left, left),
        top: Math.min(all.top, top),
        right: Math.max(all.right, right),
        bottom: Math.max(all.bottom, bottom),
      }),
      box,
    );
}
