// What all bundles have in common. Their input is what `tsc` wrote to dist/lib/.
import { existsSync, readFileSync } from 'node:fs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { minifySync } from 'oxc-minify';
import { rollup } from 'rollup';

/** Lets the bundles' source maps lead back to the TypeScript. */
const inputSourceMaps = {
  name: 'input-source-maps',
  load: (file) =>
    !file.includes('node_modules') && existsSync(`${file}.map`)
      ? { code: readFileSync(file, 'utf8'), map: readFileSync(`${file}.map`, 'utf8') }
      : null,
};

export const read = ({ plugins = [], ...options }) =>
  rollup({
    // The adapters' game libraries, which the user brings.
    external: ['pixi.js', 'three', 'phaser'],
    plugins: [...plugins, nodeResolve({ browser: true }), inputSourceMaps],
    logLevel: 'silent',
    ...options,
  });

export const BANNER = '/*! MIT licence. For the libraries inside, see THIRD-PARTY-LICENSES.txt */';

export const minify = (codegen) => ({
  name: 'minify',
  renderChunk(source, { fileName }, { format }) {
    const { code, map, errors } = minifySync(fileName, source, {
      module: format === 'es',
      compress: { target: 'es2022' },
      codegen: { legalComments: 'inline', ...codegen },
      sourcemap: true,
    });
    return errors.length ? this.error(errors[0].message) : { code, map };
  },
});
