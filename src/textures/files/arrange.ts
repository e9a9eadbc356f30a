import type { Header } from './containers/container.js';
import { repeatInSlices } from '../../support/slices.js';

/** Puts decoded pixels in the usual order: from the top left, as red, green, blue and straight alpha. */
export async function arrange(rgba: Uint8Array, width: number, header: Header): Promise<Uint8Array> {
  const { isFlipped, isMirrored, swizzle, isPremultiplied } = header;
  const height = rgba.length / (4 * width);
  const rowAt = (y: number): Uint8Array => rgba.subarray(4 * width * y, 4 * width * (y + 1));
  if (isFlipped) await repeatInSlices(height >> 1, (y) => swap(rowAt(y), rowAt(height - 1 - y)));
  if (isMirrored) await repeatInSlices(height, (y) => mirror(rowAt(y)));
  if (swizzle) await repeatInSlices(height, (y) => reorder(rowAt(y), swizzle));
  if (isPremultiplied) await repeatInSlices(height, (y) => straighten(rowAt(y)));
  return rgba;
}

function swap(row: Uint8Array, other: Uint8Array): void {
  const copy = row.slice();
  row.set(other);
  other.set(copy);
}

function mirror(row: Uint8Array): void {
  new Uint32Array(row.buffer, row.byteOffset, row.length / 4).reverse();
}

function reorder(row: Uint8Array, swizzle: string): void {
  const places = [...swizzle].map((letter) => 'rgba01'.indexOf(letter));
  const values = Uint8Array.of(0, 0, 0, 0, 0, 255);
  for (let at = 0; at < row.length; at += 4) {
    for (let i = 0; i < 4; i++) values[i] = row[at + i];
    for (let i = 0; i < 4; i++) row[at + i] = values[places[i]];
  }
}

function straighten(row: Uint8Array): void {
  for (let i = 0; i < row.length; i++) if (i % 4 < 3) row[i] = Math.min(255, (255 * row[i]) / row[i | 3] + 0.5);
}
