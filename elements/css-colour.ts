import type { Colour } from '../src/render/renderer.js';

let pixel: CanvasRenderingContext2D | undefined;

/** CSS colours laid over each other. A canvas reads every syntax, and blends translucent ones. */
export function paint(layers: readonly string[]): Colour {
  pixel ??= document.createElement('canvas').getContext('2d', { willReadFrequently: true })!;
  pixel.clearRect(0, 0, 1, 1);
  for (const layer of layers) {
    pixel.fillStyle = layer;
    pixel.fillRect(0, 0, 1, 1);
  }
  const [red, green, blue] = pixel.getImageData(0, 0, 1, 1).data;
  return [red / 255, green / 255, blue / 255];
}

/** Any CSS colour, less its alpha. `var()` and `currentcolor` mean what they do in the element's shadow root. */
export function parseColour(text: string, element: Element): Colour | undefined {
  if (!CSS.supports('color', text)) return undefined;
  const probe = element.shadowRoot!.appendChild(document.createElement('span'));
  // Unlike `color`, this is not inherited, so an unset variable shows as transparent and not as the text's colour.
  probe.style.backgroundColor = text;
  probe.style.forcedColorAdjust = 'none';
  const { backgroundColor } = getComputedStyle(probe);
  probe.remove();
  if (!backgroundColor || backgroundColor === 'rgba(0, 0, 0, 0)') return undefined;
  const opaque = `rgb(from ${backgroundColor} r g b / 1)`;
  return paint([CSS.supports('color', opaque) ? opaque : backgroundColor]);
}
