import { displayedIn, generatedIn } from '../geometry/box.js';

export const familiesIn = (list: string): string[] =>
  list.split(',').map((family) => family.replace(/["']/g, '').trim().toLowerCase());

/** The page's web fonts that an element's styles name. */
export function facesFor(root: Element): FontFace[] {
  const faces = [...root.ownerDocument.fonts];
  if (!faces.length) return faces;
  const styles = displayedIn(root).flatMap((element) => [getComputedStyle(element), ...generatedIn(element)]);
  const named = new Set(styles.flatMap(({ fontFamily }) => familiesIn(fontFamily)));
  return faces.filter(({ family }) => named.has(familiesIn(family)[0]));
}
