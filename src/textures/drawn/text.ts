import { scratchContext } from '../canvas.js';

export interface StyledText {
  text: string;
  /** Families, with any weight or style before them. */
  font?: string;
}

/** The size in pixels at which text is measured. */
const FONT_SIZE = 100;
const BEFORE_THE_SIZE = /^\s*(?:(?:normal|italic|oblique|small-caps|bold|bolder|lighter|[1-9]\d\d)(?:\s+|$))*/i;

export interface MeasuredText {
  /** The size of its ink. */
  width: number;
  height: number;
  /** In white, with its middle at the context's origin. */
  draw(context: OffscreenCanvasRenderingContext2D): void;
}

export async function measureText({ text, font: given = 'bold' }: StyledText): Promise<MeasuredText> {
  const [style] = BEFORE_THE_SIZE.exec(given)!;
  const font = `${style} ${FONT_SIZE}px ${given.slice(style.length) || 'system-ui'}, sans-serif`;
  // A web font that does not load leaves the next family, as it does on the page.
  await globalThis.document?.fonts.load(font, text).catch(() => {});
  const ink = Object.assign(scratchContext(1, 1), { font }).measureText(text);
  const [left, right] = [-ink.actualBoundingBoxLeft, ink.actualBoundingBoxRight];
  const [top, bottom] = [-ink.actualBoundingBoxAscent, ink.actualBoundingBoxDescent];
  return {
    width: Math.max(1, right - left),
    height: Math.max(1, bottom - top),
    draw: (context) =>
      Object.assign(context, { font, fillStyle: '#fff' }).fillText(text, -(left + right) / 2, -(top + bottom) / 2),
  };
}

function centred(text: MeasuredText, zoom: number, across: number, down: number): ImageData {
  const context = scratchContext(across, down);
  context.setTransform(zoom, 0, 0, zoom, across / 2, down / 2);
  text.draw(context);
  return context.getImageData(0, 0, across, down);
}

/** In the middle of a square that it fills along its longer side. */
export async function drawText(styled: StyledText): Promise<ImageData> {
  const text = await measureText(styled);
  const side = text.width > 2 * text.height ? 512 : 256;
  return centred(text, (0.96 * side) / Math.max(text.width, text.height), side, side);
}

/** The least height of a piece of text, so that a dash or a small letter is not blown up to the size of an emoji. */
const LEAST_HEIGHT = 1.1 * FONT_SIZE;
const WIDEST = 4096;

/** In its own proportions, and about this many pixels high, if that takes no more than `mostArea` of them. */
export async function drawTextPiece(styled: StyledText, pixels: number, mostArea: number): Promise<ImageData> {
  const text = await measureText(styled);
  const margin = 0.03 * FONT_SIZE;
  const [width, height] = [text.width + 2 * margin, Math.max(text.height + 2 * margin, LEAST_HEIGHT)];
  const zoom = Math.min(pixels / height, WIDEST / width, Math.sqrt(mostArea / (width * height)));
  return centred(text, zoom, Math.ceil(zoom * width), Math.ceil(zoom * height));
}
