// Zones go first, so that effects find them.
export { GestureZone } from './define/gesture-zone.js';
import './define/neutrino-effect.js';

export * from './classes.js';
