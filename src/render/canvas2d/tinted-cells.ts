import type { AnyCanvas, AnyContext2D } from '../../textures/canvas.js';
import type { Frame } from '../../textures/texture.js';
import { drawFrame } from '../../textures/draw-frame.js';
import { readableContext } from './context.js';

/** Tints are rounded to 64 levels a channel, which moves none by more than 2 of 255, so that more particles share one. */
const TOP_LEVEL = 63;
const MOST_PIXELS = 2 ** 22;
const MOST_CELLS = 2048;

const levelOf = (byte: number): number => Math.round(((byte & 0xff) * TOP_LEVEL) / 255);
const byteOf = (level: number): number => Math.round(((level & TOP_LEVEL) * 255) / TOP_LEVEL);

/** The cells of one texture's grid, in the colours last asked for. Canvas 2D cannot tint as it draws. */
export class TintedCells {
  /** The picture's mean alpha. */
  readonly coverage: number;
  readonly #made = new Map<number, AnyContext2D>();
  readonly #picture: AnyCanvas;
  readonly #opaque: AnyCanvas;
  readonly #width: number;
  readonly #height: number;
  readonly #capacity: number;

  constructor(
    frame: Frame,
    private readonly columns: number,
    private readonly rows: number,
  ) {
    const picture = cutOut(frame);
    const { data } = picture.getImageData(0, 0, frame.width, frame.height);
    let alphas = 0;
    for (let i = 3; i < data.length; i += 4) alphas += data[i];
    this.coverage = alphas / (255 * frame.width * frame.height);
    this.#picture = picture.canvas;
    this.#opaque = withoutAlpha(cutOut(frame));
    this.#width = Math.ceil(frame.width / columns);
    this.#height = Math.ceil(frame.height / rows);
    this.#capacity = Math.min(MOST_CELLS, Math.max(4, MOST_PIXELS / (this.#width * this.#height)));
  }

  /** `cell` wraps around the grid, and `rgb` is packed as in a batch. */
  get(cell: number, rgb: number): AnyCanvas {
    const count = this.columns * this.rows;
    const index = (((Math.floor(cell) || 0) % count) + count) % count;
    const tint = levelOf(rgb) | (levelOf(rgb >> 8) << 6) | (levelOf(rgb >> 16) << 12);
    const key = index * 2 ** 18 + tint;
    let made = this.#made.get(key);
    if (!made) this.#made.set(key, (made = this.#paint(this.#spare(), index, tint)));
    return made.canvas;
  }

  #spare(): AnyContext2D {
    if (this.#made.size < this.#capacity) return readableContext(this.#width, this.#height);
    const [[key, oldest]] = this.#made;
    this.#made.delete(key);
    return oldest;
  }

  #paint(context: AnyContext2D, index: number, tint: number): AnyContext2D {
    const [width, height] = [this.#width, this.#height];
    const drawCell = (image: CanvasImageSource, operation: GlobalCompositeOperation): void => {
      const [x, y] = [-width * (index % this.columns), -height * Math.floor(index / this.columns)];
      context.globalCompositeOperation = operation;
      context.drawImage(image, x, y, width * this.columns, height * this.rows);
    };
    drawCell(this.#opaque, 'copy');
    context.globalCompositeOperation = 'multiply';
    context.fillStyle = `rgb(${byteOf(tint)}, ${byteOf(tint >> 6)}, ${byteOf(tint >> 12)})`;
    context.fillRect(0, 0, width, height);
    drawCell(this.#picture, 'destination-in');
    return context;
  }
}

function cutOut(frame: Frame): AnyContext2D {
  const context = readableContext(frame.width, frame.height);
  drawFrame(context, frame);
  return context;
}

/** Multiplying a translucent pixel would mix the tint itself into it. */
function withoutAlpha(context: AnyContext2D): AnyCanvas {
  const image = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
  for (let i = 3; i < image.data.length; i += 4) image.data[i] = 255;
  context.putImageData(image, 0, 0);
  return context.canvas;
}
