import type { Colour } from '../src/render/renderer.js';
import { flatPath } from './flat-tree.js';

let pixel: CanvasRenderingContext2D | undefined;
let last: { layers: string; colour: Colour } | undefined;

/** The colour that the CSS backgrounds of an element and its ancestors add up to. */
export function backdropOf(element: Element): Colour {
  const styles = flatPath(element)
    .reverse()
    .map((each) => getComputedStyle(each));
  const page =
    styles[0].colorScheme === 'dark' ||
    (styles[0].colorScheme.includes('dark') && matchMedia('(prefers-color-scheme: dark)').matches)
      ? '#121212'
      : '#fff';
  // An image has no one colour. Taking it for black means that multiplying never lightens it.
  const layers = [page, ...styles.map((style) => (style.backgroundImage === 'none' ? style.backgroundColor : '#000'))];
  if (last?.layers !== layers.join()) last = { layers: layers.join(), colour: paint(layers) };
  return last.colour;
}

/** A canvas reads every CSS colour syntax, and blends translucent ones. */
function paint(layers: readonly string[]): Colour {
  pixel ??= document.createElement('canvas').getContext('2d', { willReadFrequently: true })!;
  for (const layer of layers) {
    pixel.fillStyle = layer;
    pixel.fillRect(0, 0, 1, 1);
  }
  const [red, green, blue] = pixel.getImageData(0, 0, 1, 1).data;
  return [red / 255, green / 255, blue / 255];
}
