import type { Colour } from '../../render/renderer.js';
import { paint } from '../../playback/properties/css-colours.js';
import { flatPath } from '../flat-tree.js';

let last: { layers: string; colour: Colour } | undefined;

/**
 * The colour that the page and the CSS backgrounds of a box's ancestors add up to.
 * The box's own `color` is set to the page's, which may come from a `<meta>` tag or the user's settings.
 */
export function backdropOf(box: HTMLElement): Colour {
  const styles = flatPath(box)
    .reverse()
    .map((each) => getComputedStyle(each));
  Object.assign(box.style, { color: 'Canvas', colorScheme: styles[0].colorScheme, forcedColorAdjust: 'none' });
  // An image has no one colour. Taking it for black means that multiplying never lightens it.
  const backgrounds = styles.map((style) => (style.backgroundImage === 'none' ? style.backgroundColor : '#000'));
  const layers = [styles.at(-1)!.color, ...backgrounds];
  if (last?.layers !== layers.join()) last = { layers: layers.join(), colour: paint(layers).slice(0, 3) };
  return last.colour;
}
