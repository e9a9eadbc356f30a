import js from '@eslint/js';
import compat from 'eslint-plugin-compat';
import lit from 'eslint-plugin-lit';
import wc from 'eslint-plugin-wc';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { OLDEST_BROWSERS } from './scripts/lint/browsers.mjs';
import imports from './scripts/lint/imports.mjs';

/** What each folder of src/ may import from outside itself, besides src/support/. `()` means only on need. */
const RUNTIME = ['plan', 'runtime', 'presets', 'textures', 'compiler()'];
const PLAYBACK = [...RUNTIME, 'assets', 'render', 'playback'];
const LAYERS = {
  support: [],
  plan: [],
  compiler: ['plan'],
  runtime: ['plan'],
  presets: ['plan', 'compiler()', 'runtime()'],
  textures: ['plan'],
  assets: [...RUNTIME, 'render()'],
  render: ['plan', 'runtime/sim/batch', 'runtime/extras/instances/quads', 'textures'],
  playback: PLAYBACK,
  page: PLAYBACK,
  adapters: PLAYBACK,
  compat: [...PLAYBACK, 'compiler'],
  gestures: [],
};

export default defineConfig(
  { ignores: ['**/dist/', '_site/', '.cache/'] },
  js.configs.recommended,
  { rules: { 'no-eval': 'error', 'no-new-func': 'error' } },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // Our enums are offsets into arrays, so they are added to and compared with numbers.
      '@typescript-eslint/no-unsafe-enum-comparison': 'off',
      // In practice an ArrayLike is an array or a typed array, and both print their numbers.
      '@typescript-eslint/no-base-to-string': ['error', { ignoredTypeNames: ['ArrayLike'] }],
    },
  },
  // The frameworks are not installed here, so their types are unknown. Each example's build checks them.
  {
    files: ['demo/frameworks/**/*.{ts,tsx}', 'types/*.ts'],
    extends: [typescript.configs.recommended, typescript.configs.disableTypeChecked],
    rules: {
      '@typescript-eslint/explicit-function-return-type': 'off',
      // A framework learns of tags through interfaces of its own, which are extended.
      '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'with-single-extends' }],
    },
  },
  {
    files: ['elements/**', 'site/**/*.ts', 'demo/frameworks/lit/**/*.ts'],
    extends: [lit.configs['flat/recommended'], wc.configs['flat/recommended']],
  },
  { files: ['{src,elements,cli,site}/**/*.ts'], plugins: { imports }, rules: { 'imports/no-circle': 'error' } },
  { files: ['src/**/*.ts'], rules: { 'imports/layers': ['error', LAYERS] } },
  {
    files: ['{src,elements}/**/*.ts'],
    extends: [compat.configs['flat/recommended']],
    settings: {
      lintAllEsApis: true,
      // The code does without the first two where they are missing, and the manual names the features that need the third.
      polyfills: ['requestIdleCallback', 'Intl.Segmenter', 'DecompressionStream'],
      browsers: Object.entries(OLDEST_BROWSERS).map((browser) => browser.join(' ')),
    },
  },
  // That linter does not look into strings, and only `fill` is listed as needing this selector.
  {
    files: ['{src,elements}/**/*.ts'],
    ignores: ['elements/stage/placement.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: ':matches(Literal[value=/:has\\(/], TemplateElement[value.raw=/:has\\(/])',
          message: 'The oldest browsers in docs/browsers.md have no :has().',
        },
      ],
    },
  },
  // A scene runs in workers too.
  {
    files: ['src/{playback,render}/**/*.ts'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'Element', 'HTMLElement', 'devicePixelRatio'] },
  },
  { files: ['*.mjs', 'scripts/**', 'test/**'], languageOptions: { globals: globals.node } },
  {
    files: [
      'demo/**',
      'test/bench/{browser,configs,elements,frame-pages,presets}.js',
      'test/bench/{adapters,adapter-pages}.js',
      'test/browser/**',
      'test/support/hosts/**',
      'test/package/**',
      'scripts/download-sizes.mjs',
      'test/support/{page,hands,zones,frames,audit,visit,manual,site,studio,random-fingers}.js',
    ],
    languageOptions: { globals: { ...globals.browser, ...globals.mocha } },
  },
  // An export is a script that declares its constructor for others to use.
  {
    files: ['demo/effects/**'],
    languageOptions: { sourceType: 'script' },
    rules: { 'no-unused-vars': ['error', { vars: 'local' }] },
  },
);
