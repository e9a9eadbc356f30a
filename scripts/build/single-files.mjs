// Writes the files that need no chunks: the classic scripts, and the modules that users copy by themselves.
import { basename, resolve } from 'node:path';
import { BANNER, MINIFIERS, read } from './rollup.mjs';

const lib = (path) => resolve(`dist/lib/src/${path}.js`);

const LOAD_BESIDE = `const ownTag = globalThis.document?.currentScript;
const loadBeside = (file, name) => globalThis[name] ?? new Promise((resolve, reject) => {
  const [onload, onerror] = [() => resolve(globalThis[name]), () => reject(new Error(file + ' must stand beside the script'))];
  const src = new URL(file, ownTag?.src || document.baseURI);
  document.head.append(Object.assign(document.createElement('script'), { src, nonce: ownTag?.nonce ?? '', onload, onerror }));
});`;

/**
 * Few pages need compressed textures, and fewer the Basis transcoder. So each is a classic script of its own, beside the
 * first. A module would not load from disk, or from another origin that sends no CORS header.
 * @param exported The one function of the module at `path`, which is async.
 */
const beside = (file, name, path, exported) => ({
  name: 'beside',
  intro: LOAD_BESIDE,
  load: (id) =>
    id === lib(path)
      ? `export const ${exported} = async (...given) => (await loadBeside('${file}', '${name}')).${exported}(...given);`
      : null,
});

const unplannedPresets = {
  name: 'unplanned-presets',
  resolveId: (source) =>
    source.endsWith('/presets/planned.js') ? resolve('dist/lib/src/assets/effects/unplanned-presets.js') : null,
};

/** A single file has all its code at hand, so it needs none that asks for more ahead of time. */
const noPrefetching = {
  name: 'no-prefetching',
  load: (id) =>
    id === resolve('dist/lib/src/assets/effects/prefetch.js')
      ? ['prefetchForJson', 'prefetchForFile', 'giveHeadStart'].map((name) => `export function ${name}() {}`).join('\n')
      : null,
};

/** A config of particles.js may ask for outlines. */
const ALWAYS_KEPT = lib('compiler/json/build/look/outline');

/** Makes each `import()` of anything under these paths reject, so that a script need not hold code that it never runs. */
const leaveOut = (...paths) => ({
  name: 'leave-out',
  async resolveDynamicImport(source, importer) {
    const { id } = await this.resolve(source, importer);
    return paths.some((path) => id.startsWith(resolve('dist/lib/src', path))) && id !== ALWAYS_KEPT
      ? { id: `no ${basename(id)}`, external: true }
      : null;
  },
  renderDynamicImport: ({ targetModuleId }) =>
    targetModuleId?.startsWith('no ') ? { left: 'Promise.reject(new Error("this script has " + ', right: '))' } : null,
});

const FILES = {
  'neutrino-elements.iife.js': [
    'elements/index',
    { format: 'iife', name: 'NeutrinoElements' },
    beside('compressed-textures.js', 'NeutrinoTextures', 'textures/files/compressed-texture', 'readCompressedTexture'),
    leaveOut('textures/files/containers'),
    unplannedPresets,
    noPrefetching,
  ],
  'compressed-textures.js': [
    'src/textures/files/compressed-texture',
    { format: 'iife', name: 'NeutrinoTextures' },
    beside('basis.js', 'NeutrinoBasis', 'textures/files/codecs/basis', 'transcode'),
  ],
  'basis.js': ['src/textures/files/codecs/basis', { format: 'iife', name: 'NeutrinoBasis' }],
  'core.js': ['src/core'],
  'compat.js': ['src/compat/index'],
  'compat.umd.js': ['src/compat/umd', { format: 'umd', name: 'Neutrino' }],
  // It builds its one effect itself, and that has plain images at most.
  'particles.js': [
    'src/compat/particles-js/globals',
    { format: 'iife' },
    leaveOut(
      ...['presets', 'compiler', 'runtime/extras', 'playback', 'textures/files/containers', 'textures/files/codecs'],
      ...['effects/mask', 'textures/load-atlas', 'textures/choose-file', 'textures/given-frame'].map(
        (part) => `assets/${part}`,
      ),
    ),
  ],
};

export async function writeSingleFiles() {
  await Promise.all(
    Object.entries(FILES).map(async ([name, [input, output, ...plugins]]) => {
      const build = await read({ input: `dist/lib/${input}.js`, plugins });

      await build.write({
        ...output,
        file: `dist/${name}`,
        inlineDynamicImports: true,
        generatedCode: { preset: 'es2015', symbols: false },
        freeze: false,
        sourcemap: true,
        banner: BANNER,
        plugins: MINIFIERS,
      });
    }),
  );
}
