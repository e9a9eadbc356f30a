type Context = OffscreenCanvasRenderingContext2D;

export function transformed(word: string, { textTransform }: CSSStyleDeclaration): string {
  if (textTransform === 'capitalize') return word.replace(/\p{L}/u, (letter) => letter.toUpperCase());
  return textTransform === 'uppercase' ? word.toUpperCase() : textTransform === 'lowercase' ? word.toLowerCase() : word;
}

/** Sets a context to an element's font. */
export function useFont(context: Context, style: CSSStyleDeclaration, zoom: number): void {
  const slant = style.fontStyle.split(' ')[0];
  context.font = `${slant} ${style.fontWeight} ${zoom * parseFloat(style.fontSize)}px ${style.fontFamily}`;
}

/** Where the baseline of measured text lies in the box that the page has given it. */
export const baselineIn = (
  { top, height }: DOMRect,
  { fontBoundingBoxAscent, fontBoundingBoxDescent }: TextMetrics,
): number => top + (height + fontBoundingBoxAscent - fontBoundingBoxDescent) / 2;

/** In the context's `fillStyle`: word by word, each where the page has laid it out. */
export function paintText(context: Context, node: Text, element: Element, zoom: number): void {
  const style = getComputedStyle(element);
  const range = node.ownerDocument.createRange();
  useFont(context, style, zoom);
  context.letterSpacing = `${zoom * (parseFloat(style.letterSpacing) || 0)}px`;
  context.direction = style.direction as CanvasDirection;
  context.textAlign = 'left';

  function paint(text: string, start: number, mayBreak: boolean): void {
    range.setStart(node, start);
    range.setEnd(node, start + text.length);
    const boxes = [...range.getClientRects()].filter(({ width }) => width);
    if (boxes.length > 1 && mayBreak)
      return [...text.matchAll(/\P{M}\p{M}*/gu)].forEach((letter) => paint(letter[0], start + letter.index, false));
    const box = boxes.at(-1);
    if (!box) return;
    const shown = transformed(text, style);
    context.fillText(shown, box.left, baselineIn(box, context.measureText(shown)), box.width + 1);
  }
  for (const word of node.data.matchAll(/\S+/g)) paint(word[0], word.index, true);
}
