import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { ESLint, Linter } from 'eslint';
import typescript from 'typescript-eslint';
import imports from '../../scripts/lint/imports.mjs';

function complaintsAbout(file, code, rules) {
  const config = { files: ['**/*.ts'], languageOptions: { parser: typescript.parser }, plugins: { imports }, rules };
  return new Linter().verify(code, config, `${process.cwd()}/${file}`).map(({ message }) => message);
}

describe('the linter', () => {
  const circles = (code) => complaintsAbout('src/compiler/ir/expr.ts', code, { 'imports/no-circle': 'error' });

  for (const code of ["import './graph.js'", "import type { X } from './graph.js'", "import('./graph.js')"])
    it(`refuses a circle by ${code}`, () => assert.match(circles(code).join(), /expr.ts → .*graph.ts → .*expr.ts/));

  it('lets an import be that closes no circle', () =>
    assert.deepEqual(circles("import '../../support/errors.js'"), []));

  it('refuses what the oldest browsers in the manual lack', async () => {
    const code =
      "void new CompressionStream('gzip'); void navigator.getBattery(); document.querySelector('p:has(b)'); void new OffscreenCanvas(1, 1);";
    const overrideConfig = typescript.configs.disableTypeChecked;
    const [{ messages }] = await new ESLint({ overrideConfig }).lintText(code, { filePath: 'elements/warn.ts' });
    assert.deepEqual(
      messages.map(({ ruleId }) => ruleId),
      ['compat/compat', 'compat/compat', 'no-restricted-syntax'],
    );
  });

  it('refuses an import from a later layer', () => {
    const code = "import '../plan/plan.js'; import '../compiler/source.js'; import '../../elements/warn.js'";
    const rules = { 'imports/layers': ['error', { runtime: ['plan'] }] };
    assert.equal(complaintsAbout('src/runtime/x.ts', code, rules).length, 2);
  });

  it('lets a layer that may only load another on need take its types too, and nothing else', () => {
    const rules = { 'imports/layers': ['error', { assets: ['compiler()'] }] };
    const count = (code) =>
      complaintsAbout('src/assets/x.ts', `${code}'../compiler/source.js'${code.endsWith('(') ? ')' : ''}`, rules)
        .length;
    assert.deepEqual(['import(', 'import type { X } from ', 'import { X } from '].map(count), [0, 0, 1]);
  });
});
