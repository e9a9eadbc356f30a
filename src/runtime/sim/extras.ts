/** The parts of the runtime that only some effects need. A plan names its own, and whoever loads it supplies them. */
export interface Extras {
  subEmitters: typeof import('../extras/sub-emitters.js');
  trails: typeof import('../extras/trails.js');
  depthSort: typeof import('../extras/depth-sort.js');
  neighbours: typeof import('../extras/neighbours.js');
  ribbons: typeof import('../extras/ribbons.js');
  outlines: typeof import('../extras/outlines.js');
  source: typeof import('../extras/source.js');
  noise: typeof import('../extras/noise.js');
  /** The shader of links and ribbons. The runtime only hands it on to renderers, with each `Look`. */
  segments: object;
}
