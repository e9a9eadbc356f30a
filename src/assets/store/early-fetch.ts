import { sharedByBundles } from '../../support/shared-by-bundles.js';
import type { CrossOrigin } from './cross-origin.js';

/** The requests that were made before the code that reads their answers had loaded. */
const early = sharedByBundles('early requests', () => new Map<string, [Promise<Response>, AbortController]>());

export const credentialsFor = (crossOrigin?: CrossOrigin): 'include' | 'same-origin' =>
  crossOrigin === 'use-credentials' ? 'include' : 'same-origin';

/** Starts a request for `fetchOrTake` to take over. If `signal` aborts first, it is dropped. */
export function fetchEarly(url: string, crossOrigin: CrossOrigin | undefined, signal: AbortSignal): void {
  const credentials = credentialsFor(crossOrigin);
  const key = `${credentials} ${url}`;
  if (early.has(key)) return;
  const life = new AbortController();
  const answer = fetch(url, { credentials, signal: life.signal });
  answer.catch(() => {});
  early.set(key, [answer, life]);
  signal.addEventListener('abort', () => early.get(key)?.[1] === life && early.delete(key) && life.abort());
}

export function fetchOrTake(url: string, crossOrigin?: CrossOrigin, signal?: AbortSignal): Promise<Response> {
  const credentials = credentialsFor(crossOrigin);
  const key = `${credentials} ${url}`;
  const [answer, life] = early.get(key) ?? [fetch(url, { signal, credentials })];
  early.delete(key);
  if (life) signal?.addEventListener('abort', () => life.abort());
  return answer;
}
