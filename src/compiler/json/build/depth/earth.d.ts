// The build writes this module from Natural Earth's data: see scripts/build/earth.mjs.
import type { WorldMap } from './maps.js';

export const EARTH: WorldMap;
