// What all bundles have in common. Their input is what `tsc` wrote to dist/lib/.
import { existsSync, readFileSync } from 'node:fs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import swc from '@swc/core';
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

/** Inlining a function that is called once turns it into a closure, which the frame loop would make anew each time. */
const COMPRESS = { reduce_funcs: false, passes: 3 };

const compress = {
  name: 'compress',
  renderChunk: (source, _chunk, { format }) =>
    swc.minify(source, {
      module: format === 'es',
      ecma: 2020,
      compress: COMPRESS,
      mangle: false,
      format: { comments: 'some' },
      sourceMap: true,
    }),
};

const mangle = {
  name: 'mangle',
  renderChunk(source, { fileName }, { format }) {
    const { code, map, errors } = minifySync(fileName, source, {
      module: format === 'es',
      compress: { target: 'es2022' },
      // A classic script is read in its page's encoding, which need not be UTF-8. Escapes also compress better.
      codegen: { legalComments: 'inline', asciiOnly: true },
      sourcemap: true,
    });
    return errors.length ? this.error(errors[0].message) : { code, map };
  },
};

/** SWC rewrites code better, and Oxc gives shorter names, to private members above all. Its second run saves 0.3% more. */
export const MINIFIERS = [compress, mangle, mangle];
