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

/** The library whose config this is, if any. particles.js stands for tsParticles too. */
export function peerOf(tree: Node): Peer | undefined {
  const hasIn = (node: Node | undefined, ...keys: string[]): boolean => keys.some((key) => memberOf(node, key));
  const has = (...keys: string[]): boolean => hasIn(tree, ...keys);
  const emitters = memberOf(tree, 'emitters');
  if (has('particles', 'interactivity', 'retina_detect') && !(has('version') && emitters)) return 'particles.js';
  if (has('version')) return undefined;
  // tsParticles has `emitters` too, but with other keys in them.
  const first = emitters?.type === 'array' ? emitters.children![0] : emitters;
  const isTs = hasIn(first, 'particles', 'startCount') || hasIn(memberOf(first, 'rate'), 'quantity', 'delay');
  if (isTs || has('preset', 'options', 'fullScreen', 'fpsLimit')) return 'particles.js';
  const isPixi = has('behaviors', 'spawnType') || (has('lifetime') && has('frequency', 'maxParticles', 'pos', 'speed'));
  return isPixi && !emitters ? 'pixi' : undefined;
}
