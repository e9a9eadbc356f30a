// No browser lets a page read an element's pixels. But it will draw a clone inside an SVG image, which modern-screenshot makes.
import { createContext, domToForeignObjectSvg } from 'modern-screenshot';
import { displayedIn, flatChildren, isReplaced } from '../../geometry/box.js';
import { distortionOf } from '../../geometry/transforms.js';
import { reveal } from '../reveal.js';
import { addressOf, NEEDS_DATA_IMAGES } from '../svg.js';
import { Cloning, force } from './cloning.js';
import { detach, layoutRootOf } from './detaching.js';
import { FETCH_PATIENCE, fontsOf, withImages } from './embedding.js';
import { takeOutText, type Lettering } from './lettering.js';

type Context = OffscreenCanvasRenderingContext2D;

/** The library leaves out of a clone the styles that are its tag's defaults, and those never change. */
const defaultComputedStyles = new Map<string, Map<string, string>>();

/** The frame in which the library finds those defaults. Its own would need Trusted Types, and be left behind under them. */
function openSandbox({ ownerDocument }: Element): HTMLIFrameElement {
  const sandbox = ownerDocument.createElement('iframe');
  sandbox.style.cssText = 'all: initial !important; position: fixed !important; visibility: hidden !important';
  return ownerDocument.documentElement.appendChild(sandbox);
}

const isSlot = (node: Node): node is HTMLSlotElement => (node as Element).localName === 'slot';
const shownBy = (node: Node): Node[] => (isSlot(node) ? flatChildren(node).flatMap(shownBy) : [node]);

/** The library asks a slot only for what is assigned to it, and so misses default and forwarded content. Returns the undoing. */
function flatten(slot: HTMLSlotElement): () => void {
  const nodes = shownBy(slot);
  slot.assignedNodes = () => nodes;
  return () => Reflect.deleteProperty(slot, 'assignedNodes');
}

/** WebKit tells that an image is ready before the images and fonts inside it are. It loads those once it has drawn it. */
async function draw(context: Context, svg: SVGElement): Promise<void> {
  const image = Object.assign(new Image(), { src: addressOf(svg) });
  await image.decode().catch((cause: unknown) => Promise.reject(new Error(NEEDS_DATA_IMAGES, { cause })));
  if (
    'webkitConvertPointFromNodeToPage' in window &&
    /url\(%26quot%3Bdata|url\(%22data|src%3D%22data/.test(image.src)
  ) {
    new OffscreenCanvas(image.width, image.height).getContext('2d')!.drawImage(image, 0, 0);
    await new Promise((resume) => setTimeout(resume, 50));
  }
  context.drawImage(image, 0, 0);
}

/**
 * Paints an element as the browser does.
 * @param toImage From the viewport's coordinates to the context's.
 */
export async function copyElement(context: Context, source: Element, toImage: DOMMatrix): Promise<void> {
  const root = layoutRootOf(source);
  const before = source.getBoundingClientRect();
  const fonts = await fontsOf(root);
  // The page may have scrolled while fonts were fetched.
  const after = source.getBoundingClientRect();
  const matrix = toImage.translate(before.x - after.x, before.y - after.y);
  const { a, b } = matrix.multiply(distortionOf(root));
  const { width, height } = context.canvas;

  // It is made for an empty element, since it would wait for every image in the real one.
  const job = await createContext<Element>(source.ownerDocument.createElement('div'), {
    ...{ width, height, font: false, timeout: FETCH_PATIENCE },
    features: { copyScrollbar: true },
  });
  const sandbox = openSandbox(root);
  const cloning = new Cloning(root, source, Math.hypot(a, b), sandbox.contentDocument!);
  const undoings = [reveal(source), ...displayedIn(root).filter(isSlot).map(flatten)];
  const restore = (): void => undoings.splice(0).forEach((undo) => undo());
  let holder!: HTMLElement;
  let lettering!: Lettering;
  // Until this is called the library waits for nothing, so the page is not drawn with the source revealed.
  function onCloneNode(clone: Node): void {
    // The library goes on to embed the images within its own clone.
    if (isReplaced(root)) clone.appendChild(cloning.standIn(root));
    holder = detach(root, cloning.clones, matrix);
    lettering = takeOutText(cloning.clones, fonts.missing, context, matrix);
    restore();
  }
  const { filter, onCloneEachNode } = cloning;
  Object.assign(
    job,
    { sandbox, defaultComputedStyles, onCloneNode },
    !isReplaced(root) && { node: root, filter, onCloneEachNode },
  );
  const svg = await domToForeignObjectSvg(job).finally(() => (restore(), sandbox.remove()));

  holder.append(cloning.clones.get(root)!);
  svg.querySelector(':scope > foreignObject')!.replaceChildren(holder);
  const sheet = job.svgStyleElement!;
  sheet.textContent = fonts.css + (await withImages(sheet.textContent + cloning.css));
  const { plain, stencil, behind } = lettering;
  for (const clone of behind) force(clone, { visibility: 'hidden' });
  await draw(context, svg);
  if (stencil) {
    for (const clone of cloning.clones.values())
      if (clone.style)
        force(
          clone,
          behind.has(clone) ? { visibility: 'visible', 'background-clip': 'border-box' } : { visibility: 'hidden' },
        );
    stencil.resetTransform();
    stencil.globalCompositeOperation = 'source-in';
    await draw(stencil, svg);
  }
  for (const layer of [stencil, plain]) if (layer) context.drawImage(layer.canvas, 0, 0);
}
