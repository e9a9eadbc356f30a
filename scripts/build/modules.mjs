// Writes the ES modules that pages load: the entries, and the chunks that all of them load on need.
//
// A browser learns of a file's imports only once it has the file, and each such step is a round trip. So each entry is
// bundled by itself, with no static imports, and an `import()` of a chunk asks for that chunk's own imports with it.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { dirname, posix, relative, resolve } from 'node:path';
import { BANNER, read } from './rollup.mjs';

const lib = (path) => resolve(`dist/lib/${path}.js`);

const ENTRIES = {
  'neutrino-elements': lib('elements/index'),
  'neutrino-effect': lib('elements/define/neutrino-effect'),
  'gesture-zone': lib('elements/define/gesture-zone'),
  ...Object.fromEntries(
    ['play', 'scene', 'assets', 'pixi', 'three', 'phaser'].map((name) => [name, lib(`src/${name}`)]),
  ),
};

/** What `play.js` loads late and other entries hold. Each is bundled as an entry is, after any that it imports. */
const PLAY_PARTS = [lib('src/page/page-properties'), lib('src/page/play/play')];

/**
 * Left to Rollup, what always loads together would be many small chunks, which compress worse. So each of these chunks
 * holds its roots and all that they import from the folders beside them, unless an earlier chunk has that.
 */
const WHOLE_CHUNKS = {
  engine: { roots: ['assets/effects/engine'], folders: [''] },
  loader: {
    roots: ['assets/effects/load-users-effect', 'support/decode-text'],
    folders: [
      'assets',
      '../../../node_modules/@exodus',
      'support/decode-text',
      'support/arguments',
      'support/shared-by',
    ],
  },
  files: {
    roots: ['assets/effects/file-readers'],
    folders: ['assets', 'support/report', 'textures/draw-frame', 'textures/files', 'textures/image-texture'],
  },
  noise: { roots: ['runtime/extras/noise'], folders: ['runtime/extras/noise'] },
  compiler: {
    roots: [
      'plan-source',
      'emitter-limits',
      'ir/effect',
      'ir/graph',
      'ir/geometry',
      'ir/tables',
      'ir/loop',
      '../plan/plan',
    ].map((root) => `compiler/${root}`),
    folders: ['compiler', 'plan/p', 'support/colour-function'],
  },
};

function wholeChunkOf(id, { getModuleInfo }) {
  return Object.keys(WHOLE_CHUNKS).find((name) => {
    const { roots, folders } = WHOLE_CHUNKS[name];
    const imported = new Set(roots.map((root) => lib(`src/${root}`)));
    for (const each of imported) for (const next of getModuleInfo(each).importedIds) imported.add(next);
    return imported.has(id) && folders.some((folder) => id.startsWith(resolve('dist/lib/src', folder)));
  });
}

/** Reads an entry with its static imports. What it loads on need, and does not hold anyway, is added to `lazy`. */
async function readAlone(input, lazy) {
  const readWith = (resolveDynamicImport) =>
    read({ input, makeAbsoluteExternalsRelative: false, plugins: [{ name: 'leave-lazy', resolveDynamicImport }] });
  const held = (await readWith(() => ({ id: 'anything lazy', external: true }))).cache.modules.map(({ id }) => id);
  return readWith(async function (source, importer) {
    const { id } = await this.resolve(source, importer);
    if (!held.includes(id)) lazy.add(id);
    return { id, external: !held.includes(id) };
  });
}

/** The code on either side of the first import's path, so that the others are asked for at once too. */
const together = (others) =>
  others.length
    ? {
        left: 'Promise.all([import(',
        right: `), ${others.map((path) => `import('${path}')`).join()}]).then((all) => all[0])`,
      }
    : null;

/** Whoever asks for a preset or an extra has asked for the engine already. */
const importsToAskFor = (id, imports = []) =>
  imports.filter((fileName) => !(/[\\/](planned|extras)[\\/]/.test(id) && fileName.endsWith('/engine.js')));

/** One hash for the chunks' folder keeps a cache from mixing releases, and costs an entry less than one in each name. */
function hashOf(...builds) {
  const sources = builds.flatMap(({ cache }) => cache.modules.map(({ code }) => code)).sort();
  const tools = ['package.json', 'scripts/build/modules.mjs'].map((file) => readFileSync(file));
  return createHash('sha256')
    .update([...sources, ...tools].join())
    .digest('hex')
    .slice(0, 8);
}

/** @param plugins For the output, such as a minifier. */
export async function writeModules(...plugins) {
  const lazy = new Set();
  const readAll = (inputs) => Promise.all(inputs.map((input) => readAlone(input, lazy)));
  const [playParts, entries] = await Promise.all([PLAY_PARTS, Object.values(ENTRIES)].map(readAll));
  for (const part of PLAY_PARTS) lazy.delete(part);

  const options = { dir: 'dist', sourcemap: true };
  const parts = await read({ input: [...lazy].sort(), preserveEntrySignatures: 'allow-extension' });
  const hashed = `chunks/${hashOf(parts, ...playParts)}/[name].js`;
  const importTogether = {
    name: 'import-together',
    renderDynamicImport: ({ chunk, targetModuleId, getTargetChunkImports }) =>
      together(
        (getTargetChunkImports() ?? [])
          .filter(({ fileName }) => fileName !== chunk.fileName && importsToAskFor(targetModuleId, [fileName]).length)
          .map(({ resolvedImportPath }) => resolvedImportPath.slice(1, -1)),
      ),
  };

  const { output } = await parts.write({
    ...options,
    entryFileNames: hashed,
    chunkFileNames: hashed,
    manualChunks: wholeChunkOf,
    onlyExplicitManualChunks: true,
    plugins: [importTogether, ...plugins],
  });
  const chunks = new Map(output.map((chunk) => [chunk.facadeModuleId, chunk]));
  for (const id of lazy) if (!chunks.has(id)) throw new Error(`${id} loads on need, so no whole chunk may take it in.`);

  async function writeAlone(build, entryFileNames, banner) {
    const pathTo = (fileName) => `./${posix.relative(posix.dirname(entryFileNames), fileName)}`;
    const importChunks = {
      name: 'import-chunks',
      renderDynamicImport: ({ targetModuleId }) =>
        together(importsToAskFor(targetModuleId, chunks.get(targetModuleId)?.imports).map(pathTo)),
    };
    const paths = (id) => (chunks.has(id) ? pathTo(chunks.get(id).fileName) : id);
    const written = await build.write({
      ...options,
      entryFileNames,
      banner,
      paths,
      inlineDynamicImports: true,
      plugins: [importChunks, ...plugins],
    });
    return written.output[0];
  }
  for (const [i, part] of PLAY_PARTS.entries()) chunks.set(part, await writeAlone(playParts[i], hashed));
  await Promise.all(Object.keys(ENTRIES).map((name, i) => writeAlone(entries[i], `${name}.js`, BANNER)));
}

/**
 * A bundler puts a whole module into the first load if the entry takes one function from it, and a lazy chunk the rest.
 * So for bundlers too, the entry of `play()` holds just what it uses. This replaces a file that other bundles are made from.
 */
export async function inlinePlayForBundlers() {
  const file = lib('src/play');
  const build = await readAlone(file, new Set());
  await build.write({ file, sourcemap: true, paths: (id) => `./${relative(dirname(file), id).replaceAll('\\', '/')}` });
}
