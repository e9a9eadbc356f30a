import { NeutrinoError } from '../../support/errors.js';
import { scratchContext } from '../canvas.js';
import { toBitmap } from '../texture.js';

/** The longer side in pixels: what a small drawing is enlarged to, and what none is drawn beyond. */
const [SHARP_SIDE, LONGEST_SIDE] = [512, 4096];

/** What may come before the root: space, a declaration, a comment or a doctype. */
const PROLOGUE = /\s+|<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE[^>[]*(?:\[[^]*?\]\s*)?>/iy;
const ROOT = /<((?:\w+:)?svg)((?:\s+[^\s=<>]+\s*=\s*(?:"[^"]*"|'[^']*'))*)/y;
const ATTRIBUTE = /([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/g;

export interface Svg {
  text: string;
  /** In pixels, if only the `viewBox` gives it. */
  size?: number[];
}

/**
 * A file as an `<img>` can show it, if it is SVG. Browsers disagree on one with no size, and show none without its
 * namespace. It is not parsed into a document, which Trusted Types would forbid.
 */
export function readSvg(text: string): Svg | undefined {
  let start = (PROLOGUE.lastIndex = 0);
  while (PROLOGUE.test(text)) start = PROLOGUE.lastIndex;
  ROOT.lastIndex = start;
  const [root, tag, list] = ROOT.exec(text) ?? [];
  if (!root) return undefined;

  const attributes = new Map([...list.matchAll(ATTRIBUTE)].map(([, name, quoted]) => [name, quoted]));
  const valueOf = (name: string): string => attributes.get(name)?.slice(1, -1).trim() ?? '';
  const hasSide = ['width', 'height'].some((side) => /^[\d.]+[a-z]*$/i.test(valueOf(side)));
  const viewBox = valueOf('viewBox').split(/[\s,]+/);
  const box = viewBox.slice(2).map(Number);
  const size = !hasSide && box.length === 2 && box.every((side) => side > 0) ? box : undefined;
  if (size) {
    // Large, since browsers round an image's size to whole pixels.
    const [width, height] = size.map((side) => (side * SHARP_SIDE) / Math.max(...size));
    attributes.set('width', `"${width}"`).set('height', `"${height}"`);
  }
  if (!attributes.has('xmlns')) attributes.set('xmlns', '"http://www.w3.org/2000/svg"');

  // The declaration may name an encoding that the text no longer has.
  const before = text.slice(0, start).replace(/^\s*<\?xml\s[^]*?\?>/, '');
  const written = [...attributes].map(([name, quoted]) => ` ${name}=${quoted}`).join('');
  return { text: `${before}<${tag}${written}${text.slice(start + root.length)}`, size };
}

/** A whole number where it can be, so that the edges of an atlas's frames and a grid's cells fall between pixels. */
function sharpScale(side: number): number {
  const doubled = 4 * side <= LONGEST_SIDE ? 2 : 1;
  return Math.max(Math.ceil(SHARP_SIDE / side), doubled);
}

async function imageOf(text: string): Promise<HTMLImageElement> {
  if (typeof Image === 'undefined')
    throw new NeutrinoError(
      'unsupported',
      'only a page can draw SVG, not a worker or Node; use a PNG, or pass an ImageBitmap that the page has made',
    );
  const image = new Image();
  // From a blob: address, a drawing with a <foreignObject> would count as another origin's.
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(text)}`;
  await image.decode().catch((cause: unknown) => {
    const reason =
      'the SVG cannot be drawn. It must be well-formed, and a Content-Security-Policy must allow img-src data:';
    throw new NeutrinoError('texture-failed', reason, { cause });
  });
  return image;
}

/** `scale` is the bitmap's pixels to one of the drawing's. */
export async function drawSvg(svg: Svg, keepsSize: boolean): Promise<{ bitmap: ImageBitmap; scale: number }> {
  const image = await imageOf(svg.text);
  // With no size at all, it has that of any such element in CSS.
  const sides = svg.size ?? [image.naturalWidth || 300, image.naturalHeight || 150];
  const longer = Math.max(...sides);
  const scale = Math.min(keepsSize ? 1 : sharpScale(longer), LONGEST_SIDE / longer);
  const [width, height] = sides.map((side) => Math.max(1, Math.round(scale * side)));
  const context = scratchContext(width, height);
  context.drawImage(image, 0, 0, width, height);
  return { bitmap: await toBitmap(context.canvas), scale };
}
