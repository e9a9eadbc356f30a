import { parseJsonTree } from '../../../src/compiler/json/read/json-tree.js';
import type { Names } from '../../../src/compiler/json/validate/names.js';
import { propertiesIn } from '../../../src/compiler/json/validate/properties.js';
import { ROOT } from '../../shared/root.js';
import { objectIn, type JsonObject } from '../json/value.js';
import { fileFor } from '../project/addresses.js';
import { chooseFiles } from '../project/dropping.js';
import { keepFiles } from '../project/open-files.js';
import type { Session } from '../project/session.js';
import type { Place } from './place.js';

export type PropertyKinds = Omit<Names, 'unit' | 'graph' | 'hasParticle'>;

/** The names of an effect's properties by kind, as the library tells them. */
export const propertyKinds = (effect: JsonObject): PropertyKinds =>
  propertiesIn(parseJsonTree(JSON.stringify({ ...effect, properties: objectIn(effect.properties) })));

/** The place of the whole effect, from which all others are made. */
export function rootPlace(session: Session): Place {
  const { project, effect, preview } = session;
  const { texts, places, textureLists } = propertyKinds(effect);
  const chooseImage = (use: (name: string) => void): void =>
    chooseFiles({ accept: 'image/*' }, ([file]) =>
      session.attempt(async () => {
        const added = await keepFiles(session, [file]);
        use(file.name);
        session.change({ files: { ...session.project.files, ...added } });
      }),
    );
  return {
    path: [],
    label: '',
    set: (value, gesture) => session.edit(objectIn(value), gesture),
    context: {
      properties: objectIn(effect.properties),
      problem: preview.problem,
      textureLists: [...texts, ...textureLists],
      places,
      image:
        Object.keys(project.files).findLast((name) => /\.(png|jpe?g|webp|avif|gif|svg)$/i.test(name)) ??
        `${ROOT}demo/textures/sparks.png`,
      chooseImage,
      pictureOf: (url) => session.files.url(fileFor(url, project) ?? ''),
    },
  };
}
