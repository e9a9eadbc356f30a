import { rmSync } from 'node:fs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import typescript from '@rollup/plugin-typescript';

const plugins = () => [nodeResolve(), typescript({ outDir: 'dist', noEmitOnError: true }), terser()];
const output = { dir: 'dist', format: 'es', sourcemap: true, chunkFileNames: 'chunks/[name]-[hash].js' };

rmSync('dist', { recursive: true, force: true });

export default [
  {
    input: { core: 'src/core.ts' },
    output: { ...output, inlineDynamicImports: true },
    plugins: plugins(),
  },
];
