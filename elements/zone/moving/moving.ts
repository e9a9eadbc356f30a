// Loaded on demand. A bundle may hold a second copy of what this imports, so it imports nothing that has state.
export { Mover } from './mover.js';
export { WheelPan } from './wheel-pan.js';
