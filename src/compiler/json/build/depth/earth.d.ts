// The build writes this module from Natural Earth's data: see scripts/build/earth.mjs.

export const EARTH: { width: number; height: number; words: number[] };
