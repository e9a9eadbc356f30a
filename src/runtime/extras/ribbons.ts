export { Path } from './ribbons/path.js';
export { RibbonWriter } from './ribbons/ribbon-writer.js';
