import js from '@eslint/js';
import lit from 'eslint-plugin-lit';
import wc from 'eslint-plugin-wc';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** What each folder of src/ may import from outside itself, besides the few files that serve all. */
const LAYERS = {
  effect: [],
  formats: ['effect'],
  kernel: ['effect'],
  sim: ['effect', 'kernel'],
  assets: [],
  render: ['sim/batch', 'sim/quads', 'assets/texture', 'assets/gpu-families'],
  presets: ['formats'],
  gestures: [],
  compat: ['effect', 'formats', 'kernel', 'sim', 'assets/fetch-file', 'render'],
  loading: ['assets', 'formats', 'sim', 'compile', 'draw-texture'],
};
const OUTSIDE_A_LAYER = [...Object.keys(LAYERS), 'compile', 'core', 'draw-texture', 'elements', 'cli'];

/** By syntax, because `no-restricted-imports` does not see `import()`. */
function forbidImports(files, others, known, message) {
  const anyOf = (paths) => `(${paths.join('|').replaceAll('/', '\\x2f')})(\\x2f|\\.js)`;
  const path = `^(\\.\\.\\x2f)+${known.length ? `(?!${anyOf(known)})` : ''}${anyOf(others)}`;
  const selector = `:matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration)[source.value=/${path}/]`;
  return { files: [files], rules: { 'no-restricted-syntax': ['error', { selector, message }] } };
}

const layerRules = [
  forbidImports('src/*.ts', ['elements', 'cli'], [], 'src/ knows nothing of its users.'),
  ...Object.entries(LAYERS).map(([layer, known]) =>
    forbidImports(
      `src/${layer}/**`,
      OUTSIDE_A_LAYER,
      [layer, ...known],
      `src/${layer} knows only of: ${known.join(', ') || 'nothing'}.`,
    ),
  ),
];

export default defineConfig(
  { ignores: ['**/dist/'] },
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
    files: ['elements/**', 'demo/frameworks/lit/**/*.ts'],
    extends: [lit.configs['flat/recommended'], wc.configs['flat/recommended']],
  },
  layerRules,
  { files: ['*.mjs', 'scripts/**', 'test/**'], languageOptions: { globals: globals.node } },
  {
    files: [
      'demo/**',
      'test/bench/browser.js',
      'test/browser/**',
      'test/package/**',
      'scripts/download-sizes.mjs',
      'test/support/{page,hands,zones,frames,audit,visit}.js',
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
