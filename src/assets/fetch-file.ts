import { messageOf, NeutrinoError } from '../errors.js';

export interface FetchedFile {
  /** Where it came from, after any redirects. */
  url: string;
  blob: Blob;
}

export async function fetchFile(url: string, signal: AbortSignal): Promise<FetchedFile> {
  let response: Response;
  try {
    response = await fetch(url, { signal });
    if (response.ok) return { url: response.url || url, blob: await response.blob() };
  } catch (cause) {
    const hint = url.startsWith('file:')
      ? 'Browsers do not let a page read files from disk; serve it over HTTP'
      : 'Check the network and, for another origin, CORS';
    throw new NeutrinoError('fetch-failed', `the request failed (${messageOf(cause)}). ${hint}`, { url, cause });
  }
  throw new NeutrinoError('fetch-failed', `the server answered ${`${response.status} ${response.statusText}`.trim()}`, {
    url,
  });
}
