import type { EffectStage } from '../../playback/hosts.js';
import type { Size } from '../../render/camera.js';
import type { Point } from '../client-space.js';

/** A stage on a page, as its effects see it. */
export interface StageOnPage extends EffectStage {
  /** In CSS pixels. */
  readonly size: Size;
  readonly element: Element;
  /** What draws. `hasDepth` is whether its camera may look from any side. */
  readonly stage: object & { readonly hasDepth?: boolean };
  /**
   * The position that shows at a point of the viewport. NaN if there is none.
   * @param snaps Takes the stage to lie on whole device pixels, as its canvas is drawn.
   */
  pointAt(clientX: number, clientY: number, snaps?: boolean): [number, number];
  /** As `pointAt`, but none for a point outside the stage's box. */
  pointWithin(point: Point): [number, number] | undefined;
  /** How far across and down the picture a point of the viewport lies, from 0 to 1. */
  sharesAt(clientX: number, clientY: number): [number, number];
}
