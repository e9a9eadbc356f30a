// What every entry with a tag is on an edge server or in a worker. It exports all that any of them does.
import { removeStandIns } from './edge-globals.js';

export * from './react.js';

removeStandIns();
