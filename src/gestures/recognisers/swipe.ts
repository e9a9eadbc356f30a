import { allows, axisOf } from '../detail.js';
import type { Recogniser, Stroke } from '../stroke.js';

/** A stroke that one zone pans along its axis is no swipe across that axis for another. */
const pansAnotherWay = (stroke: Stroke): boolean =>
  stroke.has('pan') && !allows(stroke.zone.settings().axis, stroke.detail.direction);

export const swipe: Recogniser = (stroke, phase) => {
  if (phase !== 'up' || !stroke.isSingle || stroke.anyNeighbour(pansAnotherWay)) return;
  const { axis, swipeDistance, swipeVelocity } = stroke.zone.settings();
  const { direction, deltaX, deltaY, velocityX, velocityY } = stroke.detail;
  const [delta, velocity] = axisOf(direction) === 'x' ? [deltaX, velocityX] : [deltaY, velocityY];
  const isFastEnough = !swipeVelocity || velocity * Math.sign(delta) >= swipeVelocity;
  if (
    direction &&
    allows(axis, direction) &&
    Math.abs(delta) >= swipeDistance &&
    isFastEnough &&
    stroke.claim('swipe', 'done')
  ) {
    stroke.emit('swipe');
    stroke.emit(`swipe${direction}`);
  }
};
