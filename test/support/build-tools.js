import { transformAsync } from '@babel/core';
import { transform } from 'esbuild';
import { format } from 'prettier';
import { minify } from 'terser';

const codeOf = async (result) => (await result).code;
const asModule = (source) => `${source}\nexport default NeutrinoEffect;`;

/** What projects put an export through. */
export const BUILD_TOOLS = {
  Prettier: (source) => format(source, { parser: 'babel', semi: false }),
  Babel: (source) =>
    codeOf(
      transformAsync(asModule(source), {
        presets: [['@babel/preset-env', { modules: 'umd', targets: 'ie 11' }]],
        filename: 'fx.js',
      }),
    ),
  'terser, as a script': (source) => codeOf(minify(source)),
  'terser, as a module': (source) => codeOf(minify(asModule(source), { module: true, compress: { passes: 3 } })),
  'esbuild, as a script': (source) => codeOf(transform(source, { minify: true })),
  'esbuild, as a module': (source) => codeOf(transform(asModule(source), { minify: true, format: 'esm' })),
  'esbuild, as CommonJS with names kept': (source) =>
    codeOf(transform(asModule(source), { minify: true, format: 'cjs', keepNames: true })),
};
