import type { Node } from 'jsonc-parser';
import { memberOf } from '../json/read/nodes.js';

export type Peer = 'particles.js' | 'pixi';

export interface TranslationOptions {
  /** The images for a Pixi config that names none. */
  textures?: readonly string[];
  /** Whether a wrong value is a warning, and takes its default. */
  isLenient?: boolean;
  /** Reads a colour, or throws. The script for particles.js pages asks the browser, and so needs no colour library. */
  toHex: (colour: string) => string;
}

export interface Translation {
  /** A JSON effect. */
  json: string;
  /** What could not be carried over. Each starts with a path in the file. */
  warnings: string[];
  /** Whether the config names no images, and so is drawn with the option `textures`. */
  takesTextures?: boolean;
}

/** The library whose config this is, if any. */
export function peerOf(tree: Node): Peer | undefined {
  const has = (...keys: string[]): boolean => keys.some((key) => memberOf(tree, key));
  // tsParticles has `emitters` too.
  if (has('particles', 'interactivity', 'retina_detect') && !(has('version') && has('emitters'))) return 'particles.js';
  if (has('version', 'emitters')) return undefined;
  return has('behaviors', 'spawnType') || (has('lifetime') && has('frequency', 'maxParticles', 'pos', 'speed'))
    ? 'pixi'
    : undefined;
}
