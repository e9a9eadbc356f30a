// What only some effects need of the simulation. It loads with the first of them.
export { Cohesion } from './neighbours/cohesion.js';
export { Collisions } from './neighbours/collisions.js';
export { LinkWriter } from './neighbours/links.js';
export { Path } from './ribbons/path.js';
export { RibbonWriter } from './ribbons/ribbon-writer.js';
export { SourceBirths } from './source/births.js';
export { checkPicture } from './source/pixels.js';
export { samplePicture } from './source/sample.js';
