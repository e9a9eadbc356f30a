import { distance } from 'fastest-levenshtein';

/** What other particle libraries and editors call our keys. */
const OTHER_WORDS = new Map(
  Object.entries({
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
  }),
);

/** The valid name that a wrong one most likely stands for. */
export function nearest(wrong: string, names: readonly string[]): string {
  const lower = wrong.slice(0, 100).toLowerCase();
  const known = OTHER_WORDS.get(lower);
  if (known && names.includes(known)) return known;
  const letters = (word: string): string => [...word].sort().join('');
  // Comparing the sorted letters too makes a swap of two count for less than two other letters.
  const gap = (name: string): number =>
    distance(lower, name) + distance(letters(lower), letters(name)) - 2 * Number(lower.includes(name));
  return names.reduce((best, name) => (gap(name.toLowerCase()) < gap(best.toLowerCase()) ? name : best));
}

/** Quoted, and cut short if it is long. */
export const quoted = (value: unknown): string =>
  JSON.stringify(typeof value === 'string' && value.length > 60 ? `${value.slice(0, 60)}…` : value);
