// A browser lays the page out anew for each read that follows a write. Many zones that measured one after the other
// would take time by the square of their number, so they go in step: all write, and then all read.
import { flatPath, windowOf } from '../../../src/page/flat-tree.js';

/** Work that yields wherever it turns from reading the page to changing it, or back. */
export type LayoutWork<Result = void> = Generator<void, Result, void>;

export function doAlone<Result>(work: LayoutWork<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

interface Job {
  /** The element that the work tries transforms on. */
  readonly moved: Element;
  start(): LayoutWork;
}

/** An element's trial transforms would spoil the measures within it, so each depth of nesting has a turn of its own. */
function doTogether(jobs: Job[]): void {
  const moved = new Set(jobs.map((job) => job.moved));
  const byDepth: LayoutWork[][] = [];
  for (const job of jobs)
    (byDepth[flatPath(job.moved).filter((each) => moved.has(each)).length] ??= []).push(job.start());
  for (let works of Object.values(byDepth)) while (works.length) works = works.filter((work) => !work.next().done);
}

const observers = new WeakMap<Window, ResizeObserver>();
const jobsOf = new WeakMap<Element, Set<Job>>();

function onResize(entries: ResizeObserverEntry[]): void {
  doTogether([...new Set(entries.flatMap(({ target }) => [...jobsOf.get(target)!]))]);
}

/** Does the job after the next layout, and whenever the element's size changes. */
export function doOnResize(element: Element, job: Job, signal: AbortSignal): void {
  const view = windowOf(element);
  if (!observers.has(view)) observers.set(view, new view.ResizeObserver(onResize));
  if (!jobsOf.has(element)) jobsOf.set(element, new Set());
  const [observer, jobs] = [observers.get(view)!, jobsOf.get(element)!.add(job)];
  // To be observed anew brings a report.
  observer.unobserve(element);
  observer.observe(element);
  signal.addEventListener('abort', () => jobs.delete(job) && !jobs.size && observer.unobserve(element));
}
