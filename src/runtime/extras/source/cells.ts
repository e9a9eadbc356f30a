// Cuts a picture into the cells that particles stand for. A table of cells has `Pixel.Count` floats for each.
import { Pixel } from '../../../plan/layouts.js';
import type { SourcePixels } from './pixels.js';

/** A fainter cell gets no particle. */
const FAINTEST = 2 / 255;
/** A picture that is nearly empty would need a grid of endless cells to find enough that are not. */
const MOST_CELLS = 2 ** 20;
/** A cell's colour is the mean of up to this many samples each way. */
const MOST_SAMPLES = 4;

/** The indices of the pixels that show. */
export function inkOf({ data, width, height }: SourcePixels): Int32Array {
  const ink = new Int32Array(width * height);
  let count = 0;
  for (let pixel = 0; pixel < ink.length; pixel++) if (data[4 * pixel + 3] > 255 * FAINTEST) ink[count++] = pixel;
  return ink.slice(0, count);
}

/** The cells of this side, in pixels, that show. */
function cellsOf(pixels: SourcePixels, side: number): Float32Array {
  const { data, width, height, size = [width, height], offset = [0, 0] } = pixels;
  const samples = Math.min(Math.max(Math.round(side), side % 1 ? 2 : 1), MOST_SAMPLES);
  const [columns, rows] = [Math.ceil(width / side), Math.ceil(height / side)];
  const table = new Float32Array(columns * rows * Pixel.Count);
  let at = 0;
  for (let cell = 0; cell < columns * rows; cell++) {
    const column = cell % columns,
      row = Math.floor(cell / columns);
    let red = 0,
      green = 0,
      blue = 0,
      alpha = 0;
    for (let sample = 0; sample < samples * samples; sample++) {
      const x = Math.floor((column + ((sample % samples) + 0.5) / samples) * side),
        y = Math.floor((row + (Math.floor(sample / samples) + 0.5) / samples) * side);
      if (x >= width || y >= height) continue;
      const pixel = 4 * (y * width + x),
        weight = data[pixel + 3];
      red += weight * data[pixel];
      green += weight * data[pixel + 1];
      blue += weight * data[pixel + 2];
      alpha += weight;
    }
    if (alpha <= 255 * FAINTEST * samples * samples) continue;
    const across = ((column + 0.5) * side) / width,
      down = ((row + 0.5) * side) / height;
    table[at + Pixel.X] = (across - 0.5) * size[0] + offset[0];
    table[at + Pixel.Y] = (down - 0.5) * size[1] + offset[1];
    table[at + Pixel.Across] = Math.min(across, 1);
    table[at + Pixel.Down] = Math.min(down, 1);
    table[at + Pixel.Rgb] =
      Math.round(red / alpha) + 256 * Math.round(green / alpha) + 65536 * Math.round(blue / alpha);
    table[at + Pixel.Alpha] = alpha / (255 * samples * samples);
    table[at + Pixel.Cell] = (side * size[0]) / width;
    at += Pixel.Count;
  }
  return table.subarray(0, at);
}

/** Keeps `count` cells, and leaves out the faintest. Those are on the outline, where a gap does not show. */
function strongest(table: Float32Array, count: number): Float32Array {
  const length = table.length / Pixel.Count;
  const alphas = Float32Array.from({ length }, (_, cell) => table[cell * Pixel.Count + Pixel.Alpha]).sort();
  if (alphas.length <= count) return table.slice();
  const least = alphas[alphas.length - count];
  let ties = alphas.lastIndexOf(least) - (alphas.length - count) + 1;
  const kept = new Float32Array(count * Pixel.Count);
  for (let from = 0, to = 0; from < table.length; from += Pixel.Count) {
    const alpha = table[from + Pixel.Alpha];
    if (alpha > least || (alpha === least && ties-- > 0))
      for (let part = 0; part < Pixel.Count; part++) kept[to++] = table[from + part];
  }
  return kept;
}

/** An even grid of that many cells. A picture that is nearly empty may give fewer. */
export function evenCells(pixels: SourcePixels, inked: number, count: number): Float32Array {
  const smallest = Math.sqrt((pixels.width * pixels.height) / Math.max(MOST_CELLS, 2 * count));
  for (let side = Math.sqrt(inked / count); ;) {
    const table = cellsOf(pixels, Math.max(side, smallest));
    const found = table.length / Pixel.Count;
    if (found >= count || side <= smallest) return strongest(table, count);
    side *= 0.995 * Math.sqrt(Math.max(found / count, 0.25));
  }
}

/** The finest grid of whole pixels whose cells are at least `least` pixels a side, and no more than `most`. */
export function wholeCells(pixels: SourcePixels, inked: number, most: number, least: number): Float32Array {
  for (let side = Math.max(1, Math.round(least), Math.ceil(Math.sqrt(inked / most))); ; side = Math.ceil(1.05 * side)) {
    const table = cellsOf(pixels, side);
    if (table.length <= most * Pixel.Count) return table.slice();
  }
}
