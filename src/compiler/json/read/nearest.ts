import { nearMiss } from './near-miss.js';

/** What other particle libraries and editors call our keys. */
const OTHER_WORDS: Record<string, string> = {
  lifetime: 'life',
  opacity: 'alpha',
  count: 'burst',
  particlecount: 'burst',
  velocity: 'speed',
  rotation: 'angle',
  position: 'offset',
  scale: 'size',
  tint: 'color',
  image: 'texture',
  emoji: 'text',
  src: 'url',
  circle: 'disc',
  add: 'additive',
};

/** The valid name that a wrong one stands for, as another library's word or by a slip. */
export const nearest = (wrong: string, names: readonly string[]): string | undefined =>
  names.find((name) => name === OTHER_WORDS[wrong.toLowerCase()]) ?? nearMiss(wrong, names);

/** The end of a message. It is empty if no name is close, since a far one would mislead. */
export function hintFor(wrong: string, names: readonly string[], prefix: string = ''): string {
  const meant = nearest(wrong, names);
  return meant ? `; did you mean "${prefix}${meant}"?` : '';
}

/** Quoted, and cut short if it is long. */
export const quoted = (value: unknown): string =>
  JSON.stringify(typeof value === 'string' && value.length > 60 ? `${value.slice(0, 60)}…` : value);
