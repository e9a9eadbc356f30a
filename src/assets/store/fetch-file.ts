import { messageOf, NeutrinoError } from '../../support/errors.js';
import type { CrossOrigin } from './cross-origin.js';
import { fetchOrTake } from './early-fetch.js';
import type { OnProgress } from './progress.js';

export interface FetchedFile {
  /** Where it came from, after any redirects. */
  url: string;
  blob: Blob;
}

export async function fetchFile(
  url: string,
  signal?: AbortSignal,
  onProgress?: OnProgress,
  crossOrigin?: CrossOrigin,
): Promise<FetchedFile> {
  let response: Response;
  try {
    response = await fetchOrTake(url, crossOrigin, signal);
    if (response.ok) return { url: response.url || url, blob: await readBody(response, onProgress) };
  } catch (cause) {
    const hint = url.startsWith('file:')
      ? 'Browsers do not let a page read files from disk; serve it over HTTP'
      : 'Check the network and, for another origin, CORS';
    throw new NeutrinoError('fetch-failed', `the request failed (${messageOf(cause)}). ${hint}`, { url, cause });
  }
  const answer = `${response.status} ${response.statusText}`.trim();
  throw new NeutrinoError('fetch-failed', `the server answered ${answer}`, { url });
}

async function readBody(response: Response, onProgress?: OnProgress): Promise<Blob> {
  const { body, headers } = response;
  const total = Number(headers.get('content-length'));
  if (!body || !total || !onProgress) return response.blob();
  const reader = body.getReader();
  const parts: BlobPart[] = [];
  for (let loaded = 0; ;) {
    const { done, value } = await reader.read();
    if (done) return new Blob(parts, { type: headers.get('content-type') ?? '' });
    parts.push(value);
    // The header counts compressed bytes, so more than that may come.
    onProgress(Math.min((loaded += value.length) / total, 1));
  }
}
