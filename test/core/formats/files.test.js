import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { compileEffect } from '../../../dist/core.js';
import { BUILD_TOOLS } from '../../support/build-tools.js';
import { exportSource } from '../../support/export-source.js';
import { refusalOf, seeded, VIEW } from '../../support/play.js';

const source = readFileSync('demo/effects/fountain.js', 'utf8');

async function frameOf(input) {
  const fx = (await compileEffect(input)).createInstance({ seed: 99991 });
  fx.update(1);
  return fx.quads(VIEW);
}

const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('the forms of an export', () => {
  for (const [form, make] of Object.entries({
    UMD: () =>
      `(function (root, factory) { root.Fountain = factory(); })(this, function () { ${source.replace('NeutrinoEffect', 'Fountain')} return Fountain; });`,
    'an ES module': () => `${source} export { NeutrinoEffect };`,
    'a default export': () => source.replace('function NeutrinoEffect', 'export default function'),
    CommonJS: () => `'use strict';\n${source} module.exports = NeutrinoEffect;`,
    ...Object.fromEntries(
      Object.entries(BUILD_TOOLS).map(([tool, rewrite]) => [`what ${tool} leaves`, () => rewrite(source)]),
    ),
    'bytes with a byte-order mark and CRLF': () => Buffer.from(`\ufeff${source.replaceAll('\n', '\r\n')}`),
    'UTF-16, little-endian': () => utf16(`\ufeff${source}`),
    'UTF-16, big-endian': () => utf16(`\ufeff${source}`).swap16(),
    'Latin-1': () => new Uint8Array(Buffer.from(`// café\n${source}`, 'latin1')).buffer,
    'its constructor': () => runInNewContext(`${source} NeutrinoEffect`),
  })) {
    it(`${form} plays as the plain file does`, async () => {
      const expected = await frameOf(source);
      assert.ok(expected.count > 100);
      assert.deepEqual(await frameOf(await make()), expected);
    });
  }

  it('says to save the file as UTF-8 if its code, or a name in it, cannot be read', async () => {
    const named = exportSource({}).replace('"Main"', '"Étincelles"');
    assert.match(named, /Étincelles/);
    for (const bytes of [utf16(source), utf16(source).swap16(), Buffer.from(named, 'latin1')])
      assert.match((await refusalOf(bytes)).message, /save the file as UTF-8/);
  });

  it('reads names in any script, and passes over a regular expression that it does not need', async () => {
    const names = ['größe', '火花', '𠮷a', 'a\u200db', 'x٣'];
    const step = `${names.map((name) => `${name} = 1;`).join('')} Xb.Ab[0] = ${names.join(' + ')};`;
    const source = `var pattern = /[/}]\\p{L}(?<a>')/u; ${exportSource({ variables: names.join(), step })}`;
    assert.equal((await compileEffect(source)).createInstance().quads(VIEW).positions[0], names.length);
    assert.equal((await refusalOf(exportSource({ variables: 'a→b' }))).code, 'syntax');
  });

  it('keeps names that are not ASCII, and a list of textures that was edited by hand', async () => {
    const text = exportSource(
      { name: '火花', setup: 'Bd._Größe = 2;' },
      { textures: "['fx/' + 'étoile.png', `b.png`,]" },
    );
    for (const form of [text, await BUILD_TOOLS['esbuild, as a module'](text)]) {
      const { emitters, properties, textures } = await compileEffect(Buffer.from(form));
      assert.deepEqual([emitters, properties[0].name, textures], [['火花'], 'Größe', ['fx/étoile.png', 'b.png']]);
    }
  });

  it('reads a bare inf as infinity', async () => {
    const fx = (await compileEffect(exportSource({ step: 'Xb.Ab[0] = Math.min(inf, 7);' }))).createInstance();
    assert.equal(fx.quads(VIEW).positions[0], 7);
  });

  it('plays with a list of textures that code makes, and leaves the names empty', async () => {
    const model = await compileEffect(exportSource({}, { textures: 'Assets.paths()' }));
    assert.deepEqual(model.textures, ['']);
    assert.equal(model.createInstance().particleCount, 1);
  });
});

describe('a bad file', () => {
  for (const [what, text, code, cause] of [
    ['an empty file', ' \n', 'not-an-effect', /empty/],
    ['an HTML page', '\n<!DOCTYPE html><title>404</title>', 'not-an-effect', /HTML/],
    ['JSON', '{"error": "not found"}', 'not-an-effect', /JSON/],
    ['a binary file', '\x06\xd3\xb3', 'not-an-effect', /binary/],
    ['another script', 'console.log(1)', 'not-an-effect', /not a JavaScript export/],
    ['a syntax error', exportSource({ step: 'a b' }), 'syntax', /line \d+, column \d+: syntax error/],
    [
      'a project file',
      Buffer.from('06d3b3deb7de0ac8d801c840', 'hex'),
      'not-an-effect',
      /project file.*export the effect as JavaScript/,
    ],
    [
      'a shader export',
      'var fx = { vertex: "#version 300 es\\nvoid main() {}" };',
      'not-an-effect',
      /shader code.*as JavaScript/,
    ],
    ['a shader export as JSON', '{ "vertex": "void main() { gl_Position = p; }" }', 'not-an-effect', /shader code/],
    ['bare shader code', 'uniform float t;\nvoid main() {}', 'not-an-effect', /shader code/],
    [
      'a table that holds itself many times over',
      exportSource({
        setup: `var a = [${'1,'.repeat(999)}], b = [${'a,'.repeat(999)}]; Bd._ = [${'b,'.repeat(999)}];`,
      }),
      'limit',
      /4,000,000 entries/,
    ],
    ['a missing hook', exportSource().replace('this.qc', 'this.other'), 'unsupported', /"qc" is missing/],
    [
      'a style that does not exist',
      exportSource({ sprite: { renderStyleIndex: 3 } }),
      'unsupported',
      /renderStyleIndex must be/,
    ],
    ['a file over 8 MB', source + ' '.repeat(8 * 2 ** 20), 'limit', /8 MB/],
    ['deep nesting', exportSource({ step: `Xb.Od = ${'-('.repeat(250)}1${')'.repeat(250)};` }), 'limit', /200/],
    ['nesting that overflows the parser', '('.repeat(1e6), 'limit', /200/],
    ['257 emitters', exportSource(new Array(257).fill({})), 'limit', /256 emitters/],
    [
      'sub-emitters 9 deep',
      exportSource(new Array(9).fill().reduce((child) => ({ children: [child] }), {})),
      'limit',
      /limit of 8/,
    ],
    ['an enormous presimulation', exportSource({}, { presimulation: 1e9 }), 'limit', /100,000 steps/],
    [
      'endless recursion',
      exportSource({ step: 'this.f();', methods: 'this.f = function () { this.f(); };' }),
      'limit',
      /calls are nested/,
    ],
  ]) {
    it(`is named with its cause: ${what}`, async () => {
      const error = await refusalOf(text, { url: 'fx/bad.js' });
      assert.equal(error.code, code);
      assert.match(error.message, /^fx\/bad\.js/);
      assert.match(error.message, cause);
    });
  }

  for (const [code, cause] of [
    ['globalThis.touched = true;', /`globalThis` is not part of the export format/],
    ['Xb.Od = ctx.zz(1);', /`ctx.zz` is not part/],
    ['Xb.constructor.constructor("globalThis.touched = true")();', /`Xb.constructor` is not part/],
    ['switch (Qb) {}', /switch statement/],
    ['Bd.Ab[0] = 1;', /may read this, but not change it/],
    ['Xb.Od = "half" * 2;', /a number is needed/],
    ['while (Xb.Od > Qb) Xb.Od -= Bd.Ld.rand();', /inside a loop/],
    ['Xb.Od = unused;', /nothing has set/],
  ]) {
    it(`is refused at the line of ${code}`, async () => {
      const text = exportSource({ step: `\n${code}\n` });
      const error = await refusalOf(text);
      assert.equal(error.code, 'unsupported');
      assert.match(error.message, cause);
      assert.equal(text.split('\n')[error.line - 1], code);
      assert.equal(globalThis.touched, undefined);
    });
  }

  it('is called cut off, wherever the cut is', () =>
    fc.assert(
      fc.asyncProperty(fc.integer({ min: source.indexOf('var Db'), max: source.lastIndexOf('}') }), async (length) => {
        const error = await refusalOf(source.slice(0, length));
        assert.equal(error.code, 'syntax');
        assert.match(error.message, /^line \d+.*cut off/);
      }),
      seeded(300),
    ));

  it('either plays or is refused with a line, whichever word is replaced', () => {
    const words = [...source.matchAll(/[\w.]+/g)].filter(({ index }) => index > source.indexOf('var Db'));
    const replacement = fc.oneof(
      fc.constantFrom(...words.map(([word]) => word)),
      fc.constantFrom('[]', '{}', 'null', 'NaN', '-1', '0', 'this', '"x"'),
    );
    return fc.assert(
      fc.asyncProperty(fc.constantFrom(...words), replacement, async ({ index, 0: word }, other) => {
        const text = source.slice(0, index) + other + source.slice(index + word.length);
        const model = await compileEffect(text).catch((error) =>
          assert.ok(error.line || error.code === 'limit', error),
        );
        const fx = model?.createInstance();
        fx?.update(0.1);
        fx?.quads(VIEW);
        fx?.dispose();
      }),
      seeded(300),
    );
  });
});
