import type { BlendMode } from '../../plan/plan.js';
import { NeutrinoError } from '../../support/errors.js';
import { newCanvas, type AnyCanvas, type AnyContext2D } from '../../textures/canvas.js';

export const OPERATIONS: Record<BlendMode, GlobalCompositeOperation> = {
  normal: 'source-over',
  additive: 'lighter',
  multiply: 'multiply',
  screen: 'screen',
};

export function contextOf(canvas: AnyCanvas, willReadFrequently: boolean = false): AnyContext2D {
  // On the union, TypeScript picks an overload by the order in which it has met the two types.
  const context = (canvas as OffscreenCanvas).getContext('2d', { willReadFrequently });
  if (context) return context;
  const reason = 'this browser gives no canvas to draw on, or the canvas has a context of another kind';
  throw new NeutrinoError('renderer-unavailable', reason);
}

/** The canvas stays in main memory, where reading it is cheap. */
export const readableContext = (width: number, height: number): AnyContext2D =>
  contextOf(newCanvas(width, height), true);
