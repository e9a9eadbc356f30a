import type { Vector } from './vector-helpers.js';

/** The scratch canvas that sprites are tinted on, under the names that exports know it by. */
export class Tinting {
  #context?: CanvasRenderingContext2D;

  get bf(): CanvasRenderingContext2D {
    return (this.#context ??= document.createElement('canvas').getContext('2d')!);
  }

  get cf(): HTMLCanvasElement {
    return this.bf.canvas;
  }

  /** Makes the canvas at least this large. */
  af(width: number, height: number): void {
    const canvas = this.cf;
    if (canvas.width < width) canvas.width = Math.ceil(width);
    if (canvas.height < height) canvas.height = Math.ceil(height);
  }

  /** Red, green and blue from 0 to 1, as a CSS colour. */
  ff([red, green, blue]: Vector): string {
    const bytes = [red, green, blue].map((part) => Math.floor(255 * Math.min(Math.max(part, 0), 1)));
    return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
  }
}
