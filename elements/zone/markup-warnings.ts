import { drags, lists, type ZoneSettings } from './zone-context.js';

/** What is wrong with options that are each right by themselves. */
export function warningsAbout(settings: ZoneSettings): string[] {
  const { moves, bounds, snap, inertia, minScale, maxScale, wheel, panAfter, gestures } = settings;
  const needsMoves = bounds ? 'bounds' : snap ? 'snap' : inertia && 'inertia';
  const needsDrag = wheel ? 'wheel' : panAfter && 'pan-after';
  // A zone with no gestures at all has been switched off.
  const isOn = gestures.length > 0;
  return [
    minScale > maxScale && `max-scale is less than min-scale, so the scale stays at ${minScale}`,
    needsMoves && !moves && `${needsMoves} does nothing without moves`,
    isOn && needsDrag && !drags(settings) && `${needsDrag} needs "pan" or "swipe" in gestures`,
    isOn && moves && !lists(settings, 'pan', 'pinch', 'rotate') && 'moves needs "pan", "pinch" or "rotate" in gestures',
  ].filter((warning) => typeof warning === 'string' && warning) as string[];
}
