import type { Obstacle } from '../../../plan/obstacle.js';
import { scratchContext } from '../../../textures/canvas.js';
import type { Edges } from '../../client-space.js';
import { flatPath } from '../../flat-tree.js';
import {
  displayedIn,
  hasBorder,
  isClear,
  isReplaced,
  magnificationOf,
  matches,
  ownTextOf,
  radiiOf,
} from '../geometry/box.js';
import { baselineIn, transformed, useFont } from '../painting/text.js';

/** Text in a font of fewer pixels, or with more letters, is solid word by word; and with more words than that, as a box. */
const [LEAST_FONT_SIZE, MOST_PIECES] = [22, 60];
/** The radius of a letter's corners, as a share of its shorter side. */
const ROUNDNESS = 0.25;

let measuring: OffscreenCanvasRenderingContext2D | undefined;

function paintsBox(element: Element): boolean {
  const style = getComputedStyle(element);
  const hasBackground =
    !style.backgroundClip.includes('text') && (!isClear(style.backgroundColor) || style.backgroundImage !== 'none');
  return (
    hasBackground ||
    hasBorder(style) ||
    style.boxShadow !== 'none' ||
    isReplaced(element) ||
    matches(element, 'input, select, textarea')
  );
}

/** The ink of each piece of an element's own text that a pattern matches. */
function inkOf(element: Element, pieces: RegExp, zoom: number): Obstacle[] {
  const style = getComputedStyle(element);
  const range = element.ownerDocument.createRange();
  const context = (measuring ??= scratchContext(1, 1));
  useFont(context, style, zoom);
  return ownTextOf(element).flatMap((text) =>
    [...text.data.matchAll(pieces)].flatMap(({ 0: piece, index }) => {
      range.setStart(text, index);
      range.setEnd(text, index + piece.length);
      const box = [...range.getClientRects()].findLast(({ width }) => width);
      const isWithinWord = style.textTransform === 'capitalize' && /\S/.test(text.data[index - 1] ?? '');
      const metrics = context.measureText(isWithinWord ? piece : transformed(piece, style));
      const {
        actualBoundingBoxAscent: above,
        actualBoundingBoxDescent: below,
        actualBoundingBoxLeft: before,
      } = metrics;
      if (!box || above + below <= 0) return [];
      const width = piece.length > 1 ? box.width : before + metrics.actualBoundingBoxRight;
      const x = box.left - (piece.length > 1 ? 0 : before);
      return {
        x,
        y: baselineIn(box, metrics) - above,
        width,
        height: above + below,
        radius: ROUNDNESS * Math.min(width, above + below),
      };
    }),
  );
}

/** For an element that shows nothing but text, such as a heading. Its box is wider and taller than what is seen of it. */
function lettersOf(root: Element, zoom: number): Obstacle[] {
  const text = root.textContent;
  const isLarge = zoom * parseFloat(getComputedStyle(root).fontSize) >= LEAST_FONT_SIZE;
  const patterns = [...(isLarge ? [/[^\s\p{M}]\p{M}*/gu] : []), /\S+/g];
  const pieces = patterns.find((pattern) => (text.match(pattern)?.length ?? Infinity) <= MOST_PIECES);
  if (!pieces || paintsBox(root)) return [];
  const elements = displayedIn(root);
  const isText = elements
    .slice(1)
    .every((each) => getComputedStyle(each).display.startsWith('inline') && !paintsBox(each));
  const isHeading = matches(root, 'h1, h2, h3, h4, h5, h6, p, a, span, b, strong, em, label') || isLarge;
  return isText && isHeading ? elements.flatMap((each) => inkOf(each, pieces, zoom)) : [];
}

/** Safari has `checkVisibility` from 17.4. Before that, what a closed `<details>` hides has no box. */
export const isSeen = (element: Element): boolean =>
  element.checkVisibility?.({ checkOpacity: true, checkVisibilityCSS: true }) ??
  (getComputedStyle(element).visibility === 'visible' &&
    flatPath(element).every((each) => getComputedStyle(each).opacity !== '0'));

/** What is solid of an element, in the viewport's pixels from its box's top left. */
export function solidPartsOf(element: Element, { left, top, right, bottom }: Edges): Obstacle[] {
  const style = getComputedStyle(element);
  const [width, height] = [right - left, bottom - top];
  const zoom = magnificationOf(element, width);
  const letters = lettersOf(element, zoom);
  const lines = style.display === 'inline' ? [...element.getClientRects()] : [];
  const boxes = lines.length > 1 ? lines : [{ x: left, y: top, width, height }];
  const rounded = boxes.map(({ x, y, width, height }) => ({
    ...{ x, y, width, height },
    radius: radiiOf(style, width, height, zoom).map((corner) => Math.min(corner.x, corner.y)),
  }));
  return (letters.length ? letters : rounded).map((part) => ({ ...part, x: part.x - left, y: part.y - top }));
}
