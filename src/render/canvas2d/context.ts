import { NeutrinoError } from '../../errors.js';

/** One that is `read` stays in main memory, where reading it is cheap. */
export function createContext(width: number, height: number, use: 'shown' | 'read'): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d', { willReadFrequently: use === 'read' });
  if (!context) throw new NeutrinoError('renderer-unavailable', 'this browser gives no canvas to draw on');
  return context;
}
