/** Hears how much of a load is done, from 0 to 1. */
export type OnProgress = (fraction: number) => void;

/** Maps a part's progress to its stretch of the whole. */
export const between =
  (start: number, end: number, onProgress: OnProgress): OnProgress =>
  (fraction) =>
    onProgress(start + (end - start) * fraction);

/** One listener for each of some equal parts. The whole never goes back. */
export function inParts(
  count: number,
  onProgress: (whole: number, part: number, fraction: number) => void,
): OnProgress[] {
  const done = new Array<number>(count).fill(0);
  let [sum, finished] = [0, 0];
  return done.map((_, part) => (fraction) => {
    if (!(fraction > done[part]) || done[part] === 1) return;
    const reached = Math.min(fraction, 1);
    sum += reached - done[part];
    done[part] = reached;
    if (reached === 1) finished++;
    onProgress(finished === count ? 1 : Math.min(sum / count, 1), part, reached);
  });
}

/** Does the work for each item, with at most `concurrency` at a time. */
export async function inTurns<Item, Result>(
  items: readonly Item[],
  concurrency: number,
  work: (item: Item, index: number) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const queue = items.entries();
  async function worker(): Promise<void> {
    for (const [index, item] of queue) results[index] = await work(item, index);
  }
  await Promise.all(Array.from({ length: Math.min(concurrency, items.length) }, worker));
  return results;
}
