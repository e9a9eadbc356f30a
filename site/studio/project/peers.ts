// Configs of other libraries, which open as the JSON effect that they become.
import { peerOf, type Peer } from '../../../src/compiler/configs/translation.js';
import { parseJsonTree } from '../../../src/compiler/json/read/json-tree.js';
import { inFile } from '../../../src/support/errors.js';
import { tidyJson } from '../json/format.js';

export function peerIn(text: string): Peer | undefined {
  try {
    return peerOf(parseJsonTree(text));
  } catch {
    return undefined;
  }
}

/**
 * What could not be carried over stands in comments at its top.
 * @param textures The images for a Pixi config that names none.
 */
export async function translate(text: string, textures: string[] = [], url?: string): Promise<string> {
  const { readJson } = await import('../../../src/compiler/json/read-json.js');
  const { spec, translation } = await readJson(text, true, { textures }).catch((error: unknown) => {
    throw inFile(error, url);
  });
  const notes = [
    `Translated from a ${peerIn(text) === 'pixi' ? 'Pixi' : 'particles.js'} config.`,
    ...(translation?.warnings ?? []),
  ];
  return notes.map((note) => `// ${note.replace(/\s+/g, ' ')}\n`).join('') + tidyJson(spec);
}
