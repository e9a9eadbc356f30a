import type { Colour } from '../../src/render/renderer.js';
import { paint } from '../css-colour.js';
import { flatPath } from '../flat-tree.js';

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
