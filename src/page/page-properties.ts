// What an effect on a page needs in order to take properties and elements. `play()` loads it only for a call that gives some.
export { PageColours } from './page-colours.js';
export { PAGE_RULES } from './page-options.js';
export { PageSurroundings } from './surroundings/page-surroundings.js';
export { PropertyReader } from '../playback/properties/property-reader.js';
