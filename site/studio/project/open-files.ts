import { compileEffect, NeutrinoError, parseEffect } from 'neutrino-elements';
import { asCompiled, isJson, readSource } from '../../../src/compiler/source.js';
import { listIn, objectIn } from '../json/value.js';
import { fileFor, urlsIn } from './addresses.js';
import { peerIn, translate } from './peers.js';
import { pictureProject, projectOf, type Project } from './project.js';
import type { Session } from './session.js';

const MOST_BYTES = 32 * 2 ** 20;

const isImage = ({ type, name }: File): boolean =>
  type.startsWith('image/') || /\.(ktx2?|dds|basis|crn|pvr|astc|pkm|tga)$/i.test(name);

function checkSizes(files: File[]): void {
  const large = files.find(({ size }) => size > MOST_BYTES);
  if (large) throw new Error(`${large.name} is over 32 MB, which is too large for an effect or a texture.`);
}

/** Keeps files for the project, and gives them as it lists them. */
export async function keepFiles(session: Session, files: File[]): Promise<Project['files']> {
  checkSizes(files);
  return Object.fromEntries(
    await Promise.all(files.map(async (file) => [file.name, await session.files.add(file)] as const)),
  );
}

/** Opens an effect with its images, or adds images to the present one. A file that cannot be used changes nothing. */
export async function openFiles(session: Session, files: File[]): Promise<void> {
  const images = files.filter(isImage);
  const others = files.filter((file) => !isImage(file) && !file.name.startsWith('.'));
  const effects = others.filter(({ name }) => /\.(m?js|json[c5]?)$/i.test(name));
  const file = effects[0] ?? (images.length ? undefined : others[0]);
  if (!file) return addImages(session, images);

  checkSizes([file]);
  const project = await read(file, images, session);
  session.open({
    ...project,
    files: { ...session.project.files, ...(await keepFiles(session, images)), ...project.files },
  });
  if (effects.length > 1) session.tell(`Opened ${file.name}, the first of ${effects.length} effects.`);
}

async function read(file: File, images: File[], session: Session): Promise<Project> {
  const bytes = await file.arrayBuffer();
  const text = readSource(bytes).replace(/\r\n?/g, '\n');
  const name = file.name.replace(/(?<=.)\..*/, '');
  if (!isJson(text) || asCompiled(text)) {
    (await compileEffect(bytes, { url: file.name })).dispose();
    return projectOf('', name, { exportName: file.name, files: await keepFiles(session, [file]) });
  }
  if (peerIn(text))
    return projectOf(
      await translate(
        text,
        images.map((image) => image.name),
        file.name,
      ),
      name,
    );
  // A JSON effect with a mistake opens, so that the mistake can be mended here.
  await parseEffect(text, { url: file.name }).catch((error: unknown) => {
    if (!(error instanceof NeutrinoError && error.line && /emitters/.test(text))) throw error;
  });
  return projectOf(text, name);
}

async function addImages(session: Session, images: File[]): Promise<void> {
  if (!images.length) throw new Error('There is no effect or image in that.');
  const added = await keepFiles(session, images);
  const { project, effect, selected } = session;
  const files = { ...project.files, ...added };
  const isAwaited = urlsIn(session.preview.spec ?? {}).some((url) => fileFor(url, { ...project, files: added }));
  const emitters = listIn(effect.emitters);
  if (project.exportName || isAwaited || !session.isEditable || !emitters.length) return session.change({ files });

  const urls = Object.keys(added).map((url) => ({ url }));
  const emitter = { ...objectIn(emitters[selected]), texture: urls.length > 1 ? { choice: urls } : urls[0] };
  session.edit({ ...effect, emitters: emitters.with(selected, emitter) }, undefined, { files });
  session.tell(`${urls.map(({ url }) => url).join(', ')} is now this emitter’s texture.`, {
    label: 'Make the picture out of particles instead',
    run: () => session.open(pictureProject(urls[0].url, files)),
  });
}
