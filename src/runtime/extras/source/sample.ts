import type { SourcePixels } from './pixels.js';

/** The sample takes this share of the stage's shorter side, within limits. */
const SHARE = 0.7;
const [SMALLEST, LARGEST] = [32, 480];
/** From the top left to the bottom right. They show on both white and black. */
const COLOURS = [
  [255, 176, 32],
  [255, 61, 127],
  [140, 82, 255],
  [24, 190, 240],
];

let last: Sample | undefined;

/** How far inside the emblem a point lies: a ring around a star of four points. x and y run from -1 to 1. */
function depthAt(x: number, y: number): number {
  const ring = 0.09 - Math.abs(Math.hypot(x, y) - 0.89);
  return Math.max(ring, 0.6 * (0.78 - Math.abs(x) ** 0.64 - Math.abs(y) ** 0.64));
}

function paint(side: number): Uint8ClampedArray {
  const data = new Uint8ClampedArray(4 * side * side);
  for (let pixel = 0; pixel < side * side; pixel++) {
    const x = (2 * (pixel % side) + 1) / side - 1,
      y = (2 * Math.floor(pixel / side) + 1) / side - 1;
    const place = Math.min(Math.max(0.5 + (x + y) / 2.8, 0), 0.999) * (COLOURS.length - 1);
    const from = COLOURS[Math.floor(place)],
      to = COLOURS[Math.floor(place) + 1];
    for (let i = 0; i < 3; i++) data[4 * pixel + i] = from[i] + (to[i] - from[i]) * (place % 1);
    data[4 * pixel + 3] = 255 * ((depthAt(x, y) * side) / 2 + 0.5);
  }
  return data;
}

/** A class, since a minifier may inline a closure into its caller, and `last` would then keep that effect's memory. */
class Sample implements SourcePixels {
  #data?: Uint8ClampedArray;

  constructor(
    readonly width: number,
    readonly height: number = width,
  ) {}

  get data(): Uint8ClampedArray {
    return (this.#data ??= paint(this.width));
  }
}

/** What an effect shows while it has no source. It is painted only if it is used. */
export function samplePixels(stageSide: number): SourcePixels {
  const side = Math.min(Math.max(16 * Math.round((SHARE * stageSide) / 16), SMALLEST), LARGEST);
  return last?.width === side ? last : (last = new Sample(side));
}
