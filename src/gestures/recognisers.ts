// One function for each gesture. It looks at a stroke after each input, and claims and emits what it finds.
import { allows, directionOf, isSwipe } from './detail.js';
import type { Phase, Stroke } from './stroke.js';
import { completesDoubleTap } from './tap-counter.js';

type Recogniser = (stroke: Stroke, phase: Phase) => void;

const press: Recogniser = (stroke, phase) => {
  if (phase === 'up' && stroke.fingers === 1) return stroke.finish('press');
  if (stroke.hasMoved || !stroke.isHeld) stroke.status.press ??= 'failed';
  const isDue = stroke.tracker.time >= stroke.start + stroke.zone.settings().pressDelay;
  stroke.hasRested ||= isDue && !stroke.hasMoved && stroke.isHeld;
  if (!isDue || !stroke.isPossible('press') || stroke.mustWaitFor('press')) return;
  if (!stroke.zone.mayPress()) stroke.status.press = 'failed';
  else if (stroke.claim('press', 'active')) stroke.emit('press');
};

/** A stroke that one zone pans along its axis is no swipe across that axis for another. */
const pansAnotherWay = (stroke: Stroke): boolean =>
  stroke.has('pan') && !allows(stroke.zone.settings().axis, stroke.detail.direction);

/** One finger of a pinch may stay put, and the centre then moves too. */
const hasFingersToSwipe = (stroke: Stroke): boolean =>
  stroke.isTeam ? stroke.travel.slide > stroke.travel.spread : stroke.isSingle && stroke.takes(1);

const swipe: Recogniser = (stroke, phase) => {
  if (phase !== 'up' || !hasFingersToSwipe(stroke) || stroke.awaitsPress || stroke.anyNeighbour(pansAnotherWay)) return;
  const { detail, zone } = stroke;
  if (!isSwipe(detail, zone.settings()) || !zone.maySwipe() || !stroke.claim('swipe', 'done')) return;
  stroke.emit('swipe');
  stroke.emit(`swipe${detail.direction!}`);
};

/** The way that a stroke sets out settles its axis, as it does for the browser's scrolling. */
const setsOutToPan = (stroke: Stroke): boolean =>
  !stroke.awaitsPress && allows(stroke.zone.settings().axis, stroke.detail.direction);

/** A photo that shows its edge leaves the finger to the carousel around it. */
const handsOver = (stroke: Stroke): boolean =>
  stroke.fingers === 1 &&
  stroke.anyNeighbour(
    (other) => other.inner.has(stroke) && other.isPossible('pan') && other.takes(1) && setsOutToPan(other),
  ) &&
  stroke.zone.isAtEnd(directionOf(stroke.tracker.delta) ?? 'up');

const pan: Recogniser = (stroke, phase) => {
  const { zone, status, fingers } = stroke;
  if (!stroke.takes(phase === 'up' ? fingers - 1 : fingers)) {
    if (stroke.isActive('pan')) {
      stroke.finish('pan');
      // It starts again if the right number of fingers comes back.
      if (fingers > 1) status.pan = undefined;
    }
    stroke.reported.pan = stroke.tracker.delta;
    return;
  }
  if (phase !== 'move') return;
  if (stroke.hasMoved && stroke.isPossible('pan')) {
    if (!setsOutToPan(stroke) || handsOver(stroke)) status.pan = 'failed';
    else if (zone.mayPan() && !stroke.mustWaitFor('pan') && stroke.claim('pan', 'active')) stroke.emit('panstart');
  }
  if (stroke.isActive('pan')) stroke.emit('panmove');
};

/** Pixels. Some screens round each finger's place, so less than this may be no change at all. */
const ROUNDING = 1.5;
/** Fingers that do one thing waver in the others, by this share of their way and up to this many pixels. */
const WAVER = 0.25;
const LARGEST_WAVER = 10;

const isMeant = (pixels: number, otherwise: number): boolean =>
  pixels > Math.max(ROUNDING, Math.min(WAVER * otherwise, LARGEST_WAVER));

const HAS_BEGUN = {
  pinch: ({ travel, tracker, base, zone }: Stroke) =>
    isMeant(travel.spread, travel.slide + travel.turn) &&
    Math.abs(tracker.scale / base.scale - 1) > zone.settings().pinchThreshold,
  rotate: ({ travel, tracker, base, zone }: Stroke) =>
    isMeant(travel.turn, travel.slide + travel.spread) &&
    Math.abs(tracker.rotation - base.rotation) > zone.settings().rotateThreshold,
};

/** A pinch or a rotation lasts while two fingers or more are down. */
function followFingers(gesture: 'pinch' | 'rotate', stroke: Stroke, phase: Phase): void {
  if (phase === 'up' && stroke.fingers === 2) stroke.finish(gesture);
  if (phase !== 'move' || stroke.fingers < 2) return;
  if (HAS_BEGUN[gesture](stroke) && stroke.claim(gesture, 'active')) stroke.emit(`${gesture}start`);
  if (stroke.isActive(gesture)) stroke.emit(gesture);
}

const pinch: Recogniser = (stroke, phase) => followFingers('pinch', stroke, phase);
const rotate: Recogniser = (stroke, phase) => followFingers('rotate', stroke, phase);

const isClick = (stroke: Stroke): boolean =>
  !stroke.anyNeighbour((other) => other.isCatch || other.has('press', 'pan', 'swipe')) && stroke.zone.mayTap();

/** Several fingers tap as the first of them lifts. */
const isInPlace = (stroke: Stroke): boolean =>
  stroke.isTeam
    ? !stroke.isOver && stroke.tracker.farthest <= stroke.zone.settings().threshold
    : stroke.isHeld && stroke.takes(1);

/** Every zone counts the tap, even one that leaves the event to another: it may still want the double tap. */
const tap: Recogniser = (stroke, phase) => {
  if (phase !== 'up' || stroke.tapCount) return;
  const { zone, tracker, pointerType, button, fingers, start } = stroke;
  if (!isInPlace(stroke) || !isClick(stroke)) return zone.taps.reset();
  const landed = { ...tracker.centre, kind: [pointerType, button, fingers].join(), start, end: tracker.time };
  stroke.tapCount = zone.taps.count(landed, zone.settings().doubletapDelay);
  if (stroke.claim('tap', 'done')) stroke.emit('tap');
};

const doubleTap: Recogniser = (stroke, phase) => {
  if (phase === 'up' && completesDoubleTap(stroke.tapCount) && stroke.claim('doubletap', 'done'))
    stroke.emit('doubletap');
};

/** A tap outside claims nothing, since one tap is outside many zones. */
const tapOutside: Recogniser = (stroke, phase) => {
  if (phase === 'up' && stroke.isPossible('tapoutside') && stroke.isHeld && isClick(stroke)) stroke.emit('tapoutside');
};

/** Each runs in all zones before the next runs in any, so nesting does not change the order of events. */
export const RECOGNISERS = [press, swipe, pan, pinch, rotate, tap, doubleTap, tapOutside];
