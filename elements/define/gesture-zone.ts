import { GestureZone as OwnZone } from '../gesture-zone.js';
import type { GestureEventMap } from '../zone/gesture-event.js';

export type { Direction, GestureDetail, GestureEventType, Transform } from '../../src/gestures/types.js';
export { delegate } from '../zone/delegate.js';
export { GestureEvent, type GestureEventMap } from '../zone/gesture-event.js';

declare global {
  interface HTMLElementTagNameMap {
    'gesture-zone': GestureZone;
  }
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- merging into it is the point
  interface GlobalEventHandlersEventMap extends GestureEventMap {}
}

if (!customElements.get('gesture-zone')) customElements.define('gesture-zone', OwnZone);

/** The registered class, even if another bundle registered it: only zones of one class settle who fires. */
export const GestureZone = customElements.get('gesture-zone') as typeof OwnZone;
export type GestureZone = OwnZone;
