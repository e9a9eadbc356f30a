import { NeutrinoError } from '../errors.js';

export function createCanvas(width: number, height: number): OffscreenCanvasRenderingContext2D {
  if (typeof OffscreenCanvas === 'undefined')
    throw new NeutrinoError('unsupported', 'images and text need a canvas, which only browsers have');
  return new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
}
