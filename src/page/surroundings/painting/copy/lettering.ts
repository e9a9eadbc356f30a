// Some text cannot be drawn inside an image. It is taken out of the clone, and painted over the copy.
import { scratchContext } from '../../../../textures/canvas.js';
import { flatPath } from '../../../flat-tree.js';
import { isClear, isReplaced, magnificationOf, ownTextOf } from '../../geometry/box.js';
import { distortionOf, isUpright } from '../../geometry/transforms.js';
import { familiesIn } from '../fonts.js';
import { paintText } from '../text.js';
import { force, type Clone } from './cloning.js';

type Context = OffscreenCanvasRenderingContext2D;

export interface Lettering {
  /** Text in its own colours. */
  plain?: Context;
  /** The shapes of text that shows a background, and the clones whose backgrounds those are. */
  stencil?: Context;
  behind: Set<Clone>;
}

/** Takes out text in the families that the copy lacks; and in Firefox all that shows a background, which it draws only now and then. */
export function takeOutText(
  clones: ReadonlyMap<Element, Clone>,
  missing: string[],
  { canvas }: Context,
  toImage: DOMMatrix,
): Lettering {
  const lettering: Lettering = { behind: new Set() };
  const losesBackgrounds = CSS.supports('-moz-appearance', 'none');
  for (const [original, clone] of missing.length || losesBackgrounds ? clones : []) {
    const texts = isReplaced(original) || clone.style?.visibility !== 'visible' ? [] : ownTextOf(original);
    if (!texts.length) continue;
    const { fontFamily, webkitTextFillColor } = getComputedStyle(original);
    const owner =
      isClear(webkitTextFillColor) &&
      flatPath(original).find((each) => getComputedStyle(each).backgroundClip === 'text');
    const behind = owner ? clones.get(owner) : undefined;
    if (
      !(missing.includes(familiesIn(fontFamily)[0]) || (behind && losesBackgrounds)) ||
      !isUpright(distortionOf(original))
    )
      continue;
    const layer = (lettering[behind ? 'stencil' : 'plain'] ??= scratchContext(canvas.width, canvas.height));
    layer.setTransform(toImage);
    layer.fillStyle = behind ? 'white' : webkitTextFillColor;
    for (const text of texts)
      paintText(layer, text, original, magnificationOf(original, original.getBoundingClientRect().width));
    force(clone, { color: 'transparent' });
    if (behind) lettering.behind.add(behind);
  }
  return lettering;
}
