import { readColour } from '../../support/colours.js';
import { newCanvas, readableContextOf, type AnyContext2D } from '../../textures/canvas.js';

let pixel: AnyContext2D | undefined;

const onePixel = (): AnyContext2D => (pixel ??= readableContextOf(newCanvas())!);

/** Red, green, blue and alpha of CSS colours laid over each other. A canvas reads every syntax, and blends them. */
export function paint(layers: readonly string[]): number[] {
  const context = onePixel();
  context.clearRect(0, 0, 1, 1);
  for (const layer of layers) {
    context.fillStyle = layer;
    context.fillRect(0, 0, 1, 1);
  }
  return Array.from(context.getImageData(0, 0, 1, 1).data, (byte) => byte / 255);
}

function isColour(text: string): boolean {
  // A canvas keeps its last colour when it is given a bad one.
  const [first, second] = ['#000', '#fff'].map((last) => {
    const context = Object.assign(onePixel(), { fillStyle: last });
    return Object.assign(context, { fillStyle: text }).fillStyle;
  });
  return first === second;
}

/** Red, green, blue and alpha of a colour that needs no page to give it meaning. */
export const parseColour = (given: unknown): number[] | undefined => readColour(given, parseCss);

function parseCss(text: string): number[] | undefined {
  // Hex needs no canvas, which is slow to make.
  const pairs = /^#([\da-f]{6})$/i.exec(text)?.[1].match(/../g);
  if (pairs) return [...pairs.map((pair) => parseInt(pair, 16) / 255), 1];
  if (!isColour(text)) return undefined;
  // A canvas keeps few bits of a faint colour.
  const opaque = `rgb(from ${text} r g b / 1)`;
  const colour = paint([text]);
  return colour[3] < 1 && isColour(opaque) ? [...paint([opaque]).slice(0, 3), colour[3]] : colour;
}
