// Rollup plugins that save what terser cannot.
import { transform } from 'esbuild';

/**
 * Terser gives each private name its own letters. Starting from "a" in every class gzips better.
 * The entry gets `notice` once, in place of the licence comment of each module.
 */
export const shortPrivateNames = (notice) => ({
  name: 'short-private-names',
  renderChunk: (code, { isEntry }) =>
    transform(code, {
      minify: true,
      format: 'esm',
      legalComments: 'none',
      banner: isEntry ? notice : '',
      sourcemap: true,
    }),
});

/** Takes the comments and the spaces out of the shaders in sprite-shaders.ts. The lines stay. */
export const bareShaders = {
  name: 'bare-shaders',
  transform(code, id) {
    if (!/sprite-shaders\.js$/.test(id)) return null;
    const bare = (line) => (line.includes('${') ? line : line.replace(/^ +|\/\/.*| ?([=+*/<>?:,|&{}-]+) ?/g, '$1'));
    return { code: code.replace(/(?<=_SHADER = `)[^]*?(?=`;)/g, (shader) => shader.replace(/.+/g, bare)), map: null };
  },
};

/** For `<gesture-zone>` alone, which adopts its own style sheet. */
export const withoutLitStyles = {
  name: 'without-lit-styles',
  load: (id) =>
    /reactive-element[\\/]css-tag\.js$/.test(id)
      ? 'export const getCompatibleStyle = (style) => style; export let adoptStyles, css, CSSResult, supportsAdoptingStyleSheets, unsafeCSS;'
      : null,
};
