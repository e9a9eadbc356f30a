import { flatPath } from '../../flat-tree.js';

type Context = OffscreenCanvasRenderingContext2D;

const COLOUR_STOP = /((?:rgba?|color|(?:ok)?l(?:ab|ch))\([^)]*\))(?: ([\d.]+)%)?/g;
const IS_TRANSPARENT = /^rgba\(.*, 0\)$/;

function transformed(word: string, { textTransform }: CSSStyleDeclaration): string {
  if (textTransform === 'capitalize') return word.replace(/\p{L}/u, (letter) => letter.toUpperCase());
  return textTransform === 'uppercase' ? word.toUpperCase() : textTransform === 'lowercase' ? word.toLowerCase() : word;
}

/** In radians clockwise from up. */
function angleOf(gradient: string, { width, height }: DOMRect): number {
  const [, degrees, sides] = /gradient\((?:(-?[\d.]+)deg|to ([a-z ]+))/.exec(gradient) ?? [];
  if (!sides) return (Number(degrees ?? 180) * Math.PI) / 180;
  const towards = (side: string, opposite: string): number =>
    Number(sides.includes(side)) - Number(sides.includes(opposite));
  return Math.atan2(towards('right', 'left') * height, towards('top', 'bottom') * width);
}

/** Transparent letters show a background that is clipped to them. Any gradient is taken for a linear one. */
function fillOf(context: Context, element: Element, style: CSSStyleDeclaration): string | CanvasGradient {
  const own = style.webkitTextFillColor || style.color;
  const clipped =
    IS_TRANSPARENT.test(own) &&
    flatPath(element).find((each) => getComputedStyle(each).backgroundClip.includes('text'));
  if (!clipped) return own;
  const { backgroundImage, backgroundColor } = getComputedStyle(clipped);
  const stops = [...backgroundImage.matchAll(COLOUR_STOP)];
  if (stops.length < 2) return backgroundColor;
  const box = clipped.getBoundingClientRect();
  const angle = angleOf(backgroundImage, box);
  const reach = (Math.abs(box.width * Math.sin(angle)) + Math.abs(box.height * Math.cos(angle))) / 2;
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  const [across, down] = [reach * Math.sin(angle), -reach * Math.cos(angle)];
  const gradient = context.createLinearGradient(x - across, y - down, x + across, y + down);
  for (const [i, [, colour, share]] of stops.entries())
    gradient.addColorStop(share ? Math.min(Number(share) / 100, 1) : i / (stops.length - 1), colour);
  return gradient;
}

/** Word by word, each where the page has laid it out. */
export function paintText(context: Context, node: Text, element: Element, zoom: number): void {
  const style = getComputedStyle(element);
  const range = node.ownerDocument.createRange();
  const slant = style.fontStyle.split(' ')[0];
  context.font = `${slant} ${style.fontWeight} ${zoom * parseFloat(style.fontSize)}px ${style.fontFamily}`;
  context.letterSpacing = `${zoom * (parseFloat(style.letterSpacing) || 0)}px`;
  context.direction = style.direction as CanvasDirection;
  context.textAlign = 'left';
  context.fillStyle = fillOf(context, element, style);

  function paint(text: string, start: number, mayBreak: boolean): void {
    range.setStart(node, start);
    range.setEnd(node, start + text.length);
    const boxes = [...range.getClientRects()].filter(({ width }) => width);
    if (boxes.length > 1 && mayBreak)
      return [...text.matchAll(/\P{M}\p{M}*/gu)].forEach((letter) => paint(letter[0], start + letter.index, false));
    const box = boxes.at(-1);
    if (!box) return;
    const shown = transformed(text, style);
    const { fontBoundingBoxAscent: ascent, fontBoundingBoxDescent: descent } = context.measureText(shown);
    context.fillText(shown, box.left, box.top + (box.height - ascent - descent) / 2 + ascent, box.width + 1);
  }
  for (const word of node.data.matchAll(/\S+/g)) paint(word[0], word.index, true);
}
