import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { compileEffect } from '../../../dist/core.js';
import { EVERY_FEATURE } from '../../support/every-feature.js';
import { exportSource } from '../../support/export-source.js';
import { ENGINES, refusalOf, seeded, VIEW } from '../../support/play.js';
import { emptyFolder } from '../../support/project.js';
import { readSample, sampleNames, skip } from '../../support/reference.js';

const cwd = emptyFolder();
const at = (name) => join(cwd, name);
const command = (...args) =>
  spawnSync(process.execPath, [resolve('dist/lib/cli/main.js'), ...args], { cwd, encoding: 'utf8' });

function compiled(source) {
  writeFileSync(at('fx.js'), source);
  assert.equal(command('compile', 'fx.js').stderr, '');
  return readFileSync(at('fx.compiled.json'), 'utf8');
}

/** All that a model shows of itself, and its quads along a winding path with a restart. */
async function performanceOf(source, engine) {
  const model = await compileEffect(source, { engine });
  const fx = model.createInstance({ seed: 918273645 });
  const frames = Array.from({ length: 40 }, (_, frame) => {
    if (frame === 25) fx.restart();
    fx.update(0.06, [90 * Math.sin(frame / 7), 4 * frame, frame], [0, 0, Math.sin(frame / 50), Math.cos(frame / 50)]);
    const { count, positions, colors, uvs, styles } = fx.quads(VIEW);
    return [
      positions.slice(0, 12 * count),
      colors.slice(0, 16 * count),
      uvs.slice(0, 8 * count),
      styles.slice(0, count),
    ];
  });
  assert.ok(frames.some(([positions]) => positions.length));
  return { ...model, frames };
}

const assertPlaysAs = async (file, source, engine) =>
  assert.deepEqual(await performanceOf(file, engine), await performanceOf(source, engine));

// Users have such files. It is never written again; a new version of the format gets a fixture of its own.
const STORED = readFileSync('test/fixtures/version-1.compiled.json', 'utf8');

function changed(change) {
  const file = JSON.parse(STORED);
  change(file, file.emitters[0]);
  return file;
}

describe('a compiled effect', () => {
  for (const engine of ENGINES) {
    it(`plays exactly as its export on ${engine}`, () => assertPlaysAs(compiled(EVERY_FEATURE), EVERY_FEATURE, engine));
    it(`that was stored in version 1 still does on ${engine}`, () => assertPlaysAs(STORED, EVERY_FEATURE, engine));
  }

  it('keeps numbers that JSON lacks, and the ways of an old editor', async () => {
    const step = 'ctx.V(Xb.Nd, Math.min(Bd._Far, 5), Math.min(7, Bd._[0][Math.floor(9 * Xb._)]));';
    const old = exportSource({ rate: 9, capacity: 'inf', setup: 'Bd._Far = inf; Bd._ = [[1, inf, -inf, 3]];', step });
    const source = `${old} var template = function (a) { a.prevRotation = 0; };`;
    await assertPlaysAs(compiled(source), source);
  });

  it("plays exactly as each of the reference's samples", { skip }, async () => {
    for (const source of sampleNames().map(readSample)) await assertPlaysAs(compiled(source), source);
  });

  it('plays as people and tools save it', async () => {
    const sorted = Object.fromEntries(Object.entries(JSON.parse(STORED)).sort().reverse());
    const pretty = JSON.stringify(sorted, null, 2).replaceAll('\n', '\r\n');
    for (const form of [
      sorted,
      pretty,
      `/* A banner */\n${STORED}`,
      Buffer.from(`\uFEFF${pretty}`),
      Buffer.from(`\uFEFF${STORED}`, 'utf16le'),
    ])
      await assertPlaysAs(form, STORED);
  });

  const nested = (emitter, depth) =>
    depth
      ? { ...emitter, children: [{ ...emitter.children[0], inherits: [], emitter: nested(emitter, depth - 1) }] }
      : { ...emitter, children: [] };
  const append = (emitter, node) => emitter.nodes.push(node) - 1;

  for (const [what, code, message, change] of [
    ['a later version', 'unsupported', /version 2.*update the library/, (file) => (file.version = 2)],
    ['a missing part', 'invalid', /emitters\[0\]\.draws must be an object/, (_, first) => delete first.draws],
    ['too many emitters', 'limit', /256 emitters/, (file, first) => (file.emitters = Array(100).fill(first))],
    ['deep sub-emitters', 'limit', /limit of 8/, (file, first) => (file.emitters = [nested(first, 9)])],
    ['too many operations', 'limit', /40,000 operations/, (_, first) => first.nodes.push(...Array(40_000).fill(1))],
    ['a long presimulation', 'limit', /100,000/, (file) => (file.presimulation.length = 1e9)],
    ['too many bytes', 'limit', /8 MB/, (file) => file.textures.push('a'.repeat(2 ** 23))],
    ['a long table', 'invalid', /1 to 4000000/, (file) => file.tables.push(Array(4_000_001).fill(1))],
    ['too many draws', 'invalid', /0 to 40000/, (_, first) => (first.draws.step = Array(40_001).fill('own'))],
    ['a fraction of a particle', 'invalid', /burst must be a whole/, (_, first) => (first.generator.burst = 1.5)],
    [
      'a field that is not there',
      'invalid',
      /nodes\[\d+\]\[1\] must be a whole/,
      (_, first) => append(first, ['field', 99]),
    ],
    [
      'a birth that reads a field',
      'invalid',
      /read no field/,
      (_, first) => (first.fields[0][0] = append(first, ['field', 1])),
    ],
    ['a node that refers to itself', 'invalid', /below/, (_, first) => append(first, ['neg', first.nodes.length])],
    [
      'a number for a boolean',
      'invalid',
      /dies must be the place of a boolean/,
      (_, first) => (first.dies = append(first, 1)),
    ],
    ['an open loop', 'invalid', /each loop is closed/, (_, first) => append(first, ['variable', append(first, 1)])],
    [
      'too many loop variables',
      'limit',
      /256 numbers/,
      (_, first) => {
        const [one, yes] = [append(first, 1), append(first, true)];
        append(first, ['while', yes, ...Array.from({ length: 257 }, () => append(first, ['variable', one]))]);
      },
    ],
  ]) {
    it(`with ${what} is refused`, async () => {
      const error = await refusalOf(JSON.stringify(changed(change)), { url: 'fx.json' });
      assert.deepEqual([error.code, error.url], [code, 'fx.json']);
      assert.match(error.message, message);
    });
  }

  it('that is cut off says so', async () => assert.equal((await refusalOf(STORED.slice(0, 900))).code, 'syntax'));

  it('with any change plays or is a clear error, and leaves its neighbour alone', async () => {
    const slotsIn = (parent) =>
      Object.keys(parent).flatMap((key) => [
        [parent, key],
        ...(parent[key] && typeof parent[key] === 'object' ? slotsIn(parent[key]) : []),
      ]);
    const values = fc.oneof(
      fc.nat(120),
      fc.nat(4),
      fc.constantFrom(-1, 0.5, 1e30, 'NaN', 'while', 'variable', 'lookup', null, true, [], {}),
    );
    const changes = fc.array(fc.noBias(fc.tuple(fc.nat(), values)), { minLength: 1, maxLength: 2 });
    const outcomes = { played: 0, refused: 0 };
    for (const engine of ENGINES) {
      const neighbour = (await compileEffect(STORED, { engine })).createInstance();
      const before = structuredClone(neighbour.quads(VIEW));
      async function holds(edits) {
        const file = changed((whole) => {
          const slots = slotsIn(whole);
          for (const [place, value] of edits) Reflect.set(...slots[place % slots.length], value);
        });
        try {
          const fx = (await compileEffect(file, { engine })).createInstance();
          fx.update(0.3, [20, 5, 0]);
          fx.batches(VIEW);
          fx.dispose();
          outcomes.played++;
        } catch (error) {
          // One with a cause is an accident that was only wrapped.
          assert.deepEqual([error.name, error.cause], ['NeutrinoError', undefined]);
          outcomes.refused++;
        }
      }
      await fc.assert(fc.asyncProperty(changes, holds), seeded(1000));
      assert.deepEqual(neighbour.quads(VIEW), before);
    }
    assert.ok(outcomes.played > 200 && outcomes.refused > 200, JSON.stringify(outcomes));
  });
});

describe('the compile command', () => {
  it('writes where it is told to, and the same bytes each time', () => {
    const text = compiled(EVERY_FEATURE);
    assert.equal(command('compile', 'fx.js', '-o', 'new/other.json').status, 0);
    assert.equal(readFileSync(at('new/other.json'), 'utf8'), text);
  });

  it('names each file that fails, and compiles the rest', () => {
    writeFileSync(at('cut.js'), EVERY_FEATURE.slice(0, 500));
    writeFileSync(at('spec.json'), '{ "version": 1, "emitters": [] }');
    writeFileSync(at('good one.mjs'), EVERY_FEATURE);
    const { status, stderr } = command('compile', 'cut.js', 'gone.js', 'spec.json', 'good one.mjs');
    assert.equal(status, 1);
    assert.match(stderr, /^cut\.js, line \d+.*cut off.*\ngone\.js: .*no such file.*\nspec\.json: this is JSON/);
    assert.deepEqual(
      ['cut', 'good one'].map((name) => existsSync(at(`${name}.compiled.json`))),
      [false, true],
    );
  });

  it('never replaces the export', () => {
    compiled(EVERY_FEATURE);
    symlinkSync(at('fx.js'), at('link.json'));
    for (const out of ['./fx.js', 'link.json']) assert.equal(command('compile', 'fx.js', '--out', out).status, 1);
    assert.equal(readFileSync(at('fx.js'), 'utf8'), EVERY_FEATURE);
  });

  it('replaces a compiled file, and any other only if it is forced to', () => {
    const text = compiled(EVERY_FEATURE);
    assert.equal(command('compile', 'fx.js').status, 0);
    for (const [name, mine] of [
      ['second.js', EVERY_FEATURE],
      ['mine.json', '{ "compiled": true }'],
    ]) {
      writeFileSync(at(name), mine);
      const { status, stderr } = command('compile', '--out', name, 'fx.js');
      assert.deepEqual([status, /--force/.test(stderr), readFileSync(at(name), 'utf8')], [1, true, mine]);
      assert.equal(command('compile', '--force', '--out', name, 'fx.js').status, 0);
      assert.equal(readFileSync(at(name), 'utf8'), text);
    }
    assert.equal(command('compile', 'fx.js', '--force', '--out', 'fx.js').status, 1);
  });

  it('shows its usage for --help and for a wrong call', () => {
    assert.match(command('--help').stdout, /^Usage/);
    for (const args of [
      [],
      ['build'],
      ['compile'],
      ['compile', 'fx.js', 'fx.mjs'],
      ['compile', '--fast', 'fx.js'],
      ['compile', 'a', 'b', '-o', 'c'],
    ]) {
      const { status, stderr } = command(...args);
      assert.deepEqual([status, /\nUsage/.test(stderr)], [2, true]);
    }
  });
});
