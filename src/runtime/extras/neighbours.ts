export { Cohesion } from './neighbours/cohesion.js';
export { Collisions } from './neighbours/collisions.js';
export { LinkWriter } from './neighbours/links.js';
