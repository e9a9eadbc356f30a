import { distance } from 'fastest-levenshtein';

const plain = (word: string): string => word.toLowerCase().replace(/[-_ ]/g, '');
const sorted = (word: string): string => [...word].sort().join('');

/** The word that was mistyped, if any is close. A short one must be nearly right, or any word would do. */
export function nearMiss(given: string, words: readonly string[]): string | undefined {
  const typed = plain(given.slice(0, 100));
  // A swap of two letters is one slip, though it takes two edits.
  const slips = words.map(plain).map((word) => distance(typed, word) / (sorted(typed) === sorted(word) ? 2 : 1));
  const fewest = Math.min(...slips);
  return fewest <= Math.min(2, (typed.length + 1) >> 2) ? words[slips.indexOf(fewest)] : undefined;
}
