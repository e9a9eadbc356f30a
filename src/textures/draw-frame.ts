import type { AnyContext2D } from './canvas.js';
import { placeOf, type Frame } from './texture.js';

/** Draws a frame's picture upright, with its trimmed margins. */
export function drawFrame(context: AnyContext2D, frame: Frame): void {
  context.rect(frame.kept.x, frame.kept.y, frame.kept.width, frame.kept.height);
  context.clip();
  context.setTransform(new DOMMatrix(placeOf(frame)).inverse());
  context.drawImage(frame.texture.bitmaps![0], 0, 0);
}
