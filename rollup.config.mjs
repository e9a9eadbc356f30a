import { existsSync, readFileSync } from 'node:fs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import { leanAcorn } from './scripts/build/lean-acorn.mjs';
import { bareShaders, shortPrivateNames, withoutLitStyles } from './scripts/build/shrinking.mjs';

/** The input is what `tsc` wrote to dist/lib/, and its maps lead back to the TypeScript. */
const withSourceMaps = {
  name: 'with-source-maps',
  load: (id) =>
    /dist[\\/]lib[\\/]/.test(id) && existsSync(`${id}.map`)
      ? { code: readFileSync(id, 'utf8'), map: readFileSync(`${id}.map`, 'utf8') }
      : null,
};

const output = { dir: 'dist', format: 'es', sourcemap: true, chunkFileNames: 'chunks/[name]-[hash].js' };
const plugins = (minifying) => [
  nodeResolve(),
  withSourceMaps,
  leanAcorn,
  bareShaders,
  terser({ ecma: 2020, ...minifying }),
];

// Inlining a function that is called once turns it into a closure, which the frame loop would make anew each time.
const FOR_SPEED = { compress: { reduce_funcs: false } };

const TIGHTLY = { passes: 3, keep_fargs: false, pure_getters: true };
const LIT_NOTICE = '/*! Lit: Copyright 2017 Google LLC, BSD-3-Clause */';

const FOR_PAGES = { compress: { ...FOR_SPEED.compress, ...TIGHTLY } };

/** A classic script is read in its page's encoding, which need not be UTF-8. */
const CLASSIC = { ...FOR_SPEED, format: { ascii_only: true } };

/** Properties that never leave the gesture code. Shortening them keeps its bundle under 9 kB. */
const GESTURE_INTERNALS = `advance anyNeighbour barred base centre claim delta down element emit expected fingers finish
  hadSeveralFingers hasMoved inner isActive isHeld isOver isPinching isPossible isSingle last latest move mustWaitFor neighbours
  path review run settings showStates status stroke strokes tapCount taps time timer tracker velocity wait wants zone`;
const FOR_SIZE = {
  compress: TIGHTLY,
  mangle: { properties: { builtins: true, regex: `^(${GESTURE_INTERNALS.split(/\s+/).join('|')})$` } },
  format: { comments: false, preamble: LIT_NOTICE },
};

export default [
  {
    input: { 'neutrino-elements': 'dist/lib/elements/index.js' },
    // Lazy chunks import what they share from the entry itself, which spares the page a request.
    preserveEntrySignatures: 'allow-extension',
    output,
    plugins: [shortPrivateNames(LIT_NOTICE), ...plugins(FOR_PAGES)],
  },
  {
    input: 'dist/lib/elements/index.js',
    output: {
      file: 'dist/neutrino-elements.iife.js',
      format: 'iife',
      name: 'NeutrinoElements',
      inlineDynamicImports: true,
      sourcemap: true,
    },
    plugins: plugins(CLASSIC),
  },
  {
    input: { core: 'dist/lib/src/core.js' },
    output: { ...output, inlineDynamicImports: true },
    plugins: plugins(FOR_SPEED),
  },
  {
    input: { assets: 'dist/lib/src/loading/index.js' },
    preserveEntrySignatures: 'allow-extension',
    output,
    plugins: plugins(FOR_SPEED),
  },
  {
    input: { compat: 'dist/lib/src/compat/index.js' },
    output: { ...output, inlineDynamicImports: true },
    plugins: plugins(FOR_SPEED),
  },
  {
    input: 'dist/lib/src/compat/umd.js',
    output: {
      file: 'dist/compat.umd.js',
      format: 'umd',
      name: 'Neutrino',
      inlineDynamicImports: true,
      sourcemap: true,
    },
    plugins: plugins(CLASSIC),
  },
  {
    input: { 'gesture-zone': 'dist/lib/elements/define/gesture-zone.js' },
    output,
    plugins: [withoutLitStyles, ...plugins(FOR_SIZE)],
  },
];
