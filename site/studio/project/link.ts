import { placementOf, type Placement } from '../../shared/presets.js';
import { ROOT } from '../../shared/root.js';
import { isSamplePart, SAMPLE_KEYS } from '../stage/sample-page.js';
import { withGivenProperties } from './given-properties.js';
import { presetProject, projectOf, type Project } from './project.js';

/** A short link can unpack to gigabytes, so reading stops here. */
const MOST_BYTES = 2 ** 20;
const PLACEMENT_KEYS = ['position', 'scale', 'follow', ...SAMPLE_KEYS] satisfies (keyof Placement)[];

/** The studio's address with a project after the `#`, which no server sees. */
export async function linkTo({ text, name, placement, hidden }: Project): Promise<string> {
  const bytes = new Blob([text]);
  if (bytes.size > MOST_BYTES)
    throw new Error('With its images, this effect is over 1 MB: too large for a link. Save it as a file.');
  const packed = await new Response(bytes.stream().pipeThrough(new CompressionStream('deflate'))).arrayBuffer();
  const effect = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(''));
  const parts = new URLSearchParams({ effect, name });
  for (const key of PLACEMENT_KEYS) if (placement[key]) parts.set(key, placement[key]);
  if (hidden.length) parts.set('hidden', hidden.join(' '));
  return `${ROOT}studio/#${parts}`;
}

/** The project that an address's `#` part carries, if any. */
export async function readLink(hash: string): Promise<Project | undefined> {
  const parts = new URLSearchParams(hash.slice(1));
  const [effect, preset] = [parts.get('effect'), parts.get('preset')];
  const given = [...parts]
    .filter(([key]) => key.startsWith('prop-'))
    .map(([key, value]) => [key.slice(5), value] as const);
  if (effect === null && preset === null && !given.length) return undefined;

  const project =
    effect === null
      ? await presetProject(preset ?? 'fireworks')
      : projectOf(await unpack(effect), parts.get('name') ?? preset ?? 'effect', {
          placement: placementOf(preset ?? ''),
        });
  for (const key of PLACEMENT_KEYS) project.placement[key] = parts.get(key) ?? project.placement[key];
  project.placement.follow &&= 'pointer';
  for (const key of SAMPLE_KEYS) if (!isSamplePart(project.placement[key])) delete project.placement[key];
  project.hidden = parts.get('hidden')?.match(/\d+/g)?.map(Number) ?? [];
  return { ...project, text: await withGivenProperties(project.text, given) };
}

async function unpack(encoded: string): Promise<string> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform: (chunk, next) =>
      (size += chunk.length) > MOST_BYTES ? next.error(new RangeError()) : next.enqueue(chunk),
  });
  try {
    const packed = new Blob([Uint8Array.from(atob(encoded), (letter) => letter.charCodeAt(0))]);
    const stream = packed.stream().pipeThrough(new DecompressionStream('deflate')).pipeThrough(limit);
    return (await new Response(stream).text()).replace(/\r\n?/g, '\n');
  } catch (cause) {
    throw new Error('The link is cut off, damaged or too large.', { cause });
  }
}
