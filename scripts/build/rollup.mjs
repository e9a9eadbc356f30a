// What all bundles have in common. Their input is what `tsc` wrote to dist/lib/.
import { existsSync, readFileSync } from 'node:fs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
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

export const minify = (format) =>
  terser({
    ecma: 2020,
    // Inlining a function that is called once turns it into a closure, which the frame loop would make anew each time.
    compress: { reduce_funcs: false, passes: 2 },
    format: { comments: /^!/, ...format },
  });
