import js from '@eslint/js';
import lit from 'eslint-plugin-lit';
import wc from 'eslint-plugin-wc';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of src/ that each may import from. */
const LAYERS = {
  effect: [],
  formats: ['effect'],
  kernel: ['effect'],
  sim: ['effect', 'kernel'],
  assets: [],
  gestures: [],
  render: ['sim', 'assets'],
  presets: ['formats'],
  compat: ['effect', 'formats', 'kernel', 'sim', 'assets', 'render'],
  loading: ['assets', 'formats', 'sim'],
};

const layerRules = Object.entries(LAYERS).map(([layer, known]) => {
  const others = [...Object.keys(LAYERS), 'elements'].filter((other) => other !== layer && !known.includes(other));
  const pattern = {
    group: others.map((other) => `**/${other}/**`),
    message: `src/${layer} knows only of: ${known.join(', ') || 'nothing'}.`,
  };
  return { files: [`src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns: [pattern] }] } };
});

export default defineConfig(
  { ignores: ['dist/', '.build/'] },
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
  { files: ['elements/**'], extends: [lit.configs['flat/recommended'], wc.configs['flat/recommended']] },
  layerRules,
  { files: ['*.mjs', 'scripts/**', 'test/**'], languageOptions: { globals: globals.node } },
  {
    files: ['demo/**', 'test/bench/browser.js', 'test/browser/**', 'test/support/{page,hands,zones,frames,audit}.js'],
    languageOptions: { globals: { ...globals.browser, ...globals.mocha } },
  },
  // An export is a script that declares its constructor for others to use.
  {
    files: ['demo/effects/**'],
    languageOptions: { sourceType: 'script' },
    rules: { 'no-unused-vars': ['error', { vars: 'local' }] },
  },
);
