import { morph } from './morph.js';
import { meetObstacles } from './obstacles.js';
import type { Pass } from './pass.js';

export const PASSES: Pass[] = [morph, meetObstacles];
