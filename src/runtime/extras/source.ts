export { SourceBirths } from './source/births.js';
export { checkPixels } from './source/pixels.js';
export { samplePixels } from './source/sample.js';
