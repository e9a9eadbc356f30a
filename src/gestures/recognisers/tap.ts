import type { Recogniser, Stroke } from '../stroke.js';

export const isTap = (stroke: Stroke): boolean => stroke.isHeld && !stroke.anyNeighbour((other) => other.has('press'));

/** Every zone counts the tap, even one that leaves the event to another: it may still want the double tap. */
export const tap: Recogniser = (stroke, phase) => {
  if (phase !== 'up') return;
  const { zone, tracker, pointerType, start } = stroke;
  if (!isTap(stroke)) return zone.taps.reset();
  stroke.tapCount = zone.taps.count(
    { ...tracker.centre, pointerType, start, end: tracker.time },
    zone.settings().doubletapDelay,
  );
  if (stroke.claim('tap', 'done')) stroke.emit('tap');
};
