import { rmSync } from 'node:fs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import typescript from '@rollup/plugin-typescript';

const plugins = () => [
  nodeResolve(),
  typescript({ outDir: 'dist', noEmitOnError: true }),
  // Inlining a function that is called once turns it into a closure, which the frame loop would make anew each time.
  terser({ compress: { reduce_funcs: false } }),
];
const output = { dir: 'dist', format: 'es', sourcemap: true, chunkFileNames: 'chunks/[name]-[hash].js' };

rmSync('dist', { recursive: true, force: true });

export default [
  {
    input: { 'neutrino-elements': 'elements/index.ts' },
    // Lazy chunks import what they share from the entry itself, which spares the page a request.
    preserveEntrySignatures: 'allow-extension',
    output,
    plugins: plugins(),
  },
  {
    input: { core: 'src/core.ts' },
    output: { ...output, inlineDynamicImports: true },
    plugins: plugins(),
  },
];
