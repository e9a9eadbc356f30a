import type { Point } from '../../../src/gestures/types.js';
import { adopt } from '../native/sheets.js';

const FRAMES = 'iframe,object,embed';
/** Pixels. A drag is captured before it has gone much farther than this. */
const NEAR = 24;

type Root = Document | ShadowRoot;

/** The innermost open shadow root that shows something at a point. */
function rootAt(root: Root, point: Point): Root {
  const hit = root.elementFromPoint(point.x, point.y);
  // What is slotted into a shadow root, and its host, belong to the tree outside.
  return hit?.shadowRoot && hit.getRootNode() === root ? rootAt(hit.shadowRoot, point) : root;
}

/**
 * A frame would take a mouse that is not yet captured, and its release with it. This makes the frames around one take
 * no input until the signal is aborted.
 *
 * @param roots Those that the pointer has landed in, with the document last.
 */
export function shieldFromFrames(roots: readonly Root[], { x, y }: Point, signal: AbortSignal): void {
  const around = [-NEAR, NEAR].flatMap((way) => [
    { x: x + way, y },
    { x, y: y + way },
  ]);
  for (const root of new Set([...roots, ...around.map((point) => rootAt(roots.at(-1)!, point))])) {
    if (root.querySelector(FRAMES))
      signal.addEventListener('abort', adopt(root, `${FRAMES}{pointer-events:none!important}`));
  }
}
