import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import Ajv from 'ajv';
import fc from 'fast-check';
import { compileEffect, loadPreset, parseEffect } from '../../../../dist/core.js';
import { assertClose, centres, ENGINES, refusalOf, seeded, VIEW } from '../../../support/play.js';
import { playSpec, PRESET_NAMES, specOf } from '../../../support/spec.js';

const schema = JSON.parse(readFileSync('dist/effect.schema.json', 'utf8'));
const fitsSchema = new Ajv().compile(schema);

describe('a JSON effect as people save it', () => {
  const spec = specOf({ name: 'étincelles', burst: 3, speed: [1, 99], texture: { url: 'http://x/*y*/.png' } });
  const clean = JSON.stringify(spec, null, 2);
  const loose = `// { not yet\n/* [ */ ${clean.replace(/\n( *[\]}])/g, ', // so\n$1')}`;

  for (const [form, source] of Object.entries({
    'a byte-order mark': Buffer.from(`\uFEFF${clean}`),
    'a byte-order mark in a string': `\uFEFF${clean}`,
    'UTF-16': Buffer.from(`\uFEFF${clean}`, 'utf16le'),
    'big-endian UTF-16': Buffer.from(`\uFEFF${clean}`, 'utf16le').swap16(),
    'a stray byte in a comment': Buffer.concat([Buffer.from(`${clean} //`), Buffer.of(0xa9)]),
    'comments and trailing commas': loose,
    CRLF: loose.replaceAll('\n', '\r\n'),
    'CR alone': loose.replaceAll('\n', '\r'),
    'no-break spaces, as pasted from a page': clean.replace(/^ +/gm, (indent) => '\u00a0'.repeat(indent.length)),
  })) {
    it(`reads the same with ${form}`, async () => {
      assert.deepEqual(await parseEffect(source), spec);
      assert.deepEqual((await compileEffect(source)).emitters, ['étincelles']);
    });
  }

  for (const encoding of ['latin1', 'utf16le'])
    it(`says to save it as UTF-8 if it is ${encoding} with no byte-order mark`, async () => {
      assert.match((await refusalOf(Buffer.from(clean, encoding))).message, /save the file as UTF-8/);
    });
});

describe('a wrong JSON effect', () => {
  it('names the file, the line, the path and the nearest key', async () => {
    const error = await refusalOf('{ "version": 1,\r\n  "emitters": [{}, { "trail": { "gravty": 1 } }] }', {
      url: 'fx.json',
    });
    assert.equal(
      error.message,
      'fx.json, line 2, column 33: emitters[1].trail.gravty: there is no such key; did you mean "gravity"?',
    );
    assert.deepEqual([error.code, error.line, error.column], ['invalid', 2, 33]);
  });

  for (const [emitter, message] of [
    [{ colour: 'red' }, /^emitters\[0\]\.colour: .*"color"\?/],
    [{ lifetime: 1 }, /"life"\?/],
    [{ lfie: 1 }, /"life"\?/],
    [{ OnDeath: {} }, /"onDeath"\?/],
    [{ constructor: 1 }, /no such key$/],
    [{ sheen: 1 }, /no such key$/],
    [{ rotate: 1 }, /no such key$/],
    [{ blend: 'overlay' }, /not "overlay"$/],
    [{ texture: { picture: 'a' } }, /\.picture: there is no such key$/],
    [{ rate: '$time' }, /"\$time"; declare it/],
    [{ color: 'brand' }, /not a CSS colour$/],
    [{ color: 'light blue' }, /"lightblue"\?/],
    [{ blend: 'addative' }, /\.blend: must be one of normal, additive, multiply, .*"additive"\?/],
    [{ texture: 'hart' }, /"heart"\?/],
    [{ texture: { ulr: 'a' } }, /\.texture\.ulr: .*"url"\?/],
    [{ texture: {} }, /\.texture: needs "(url|text)"/],
    [{ shape: { type: 'circle' } }, /\.shape\.type: .*"disc"\?/],
    [{ shape: { radius: 1 } }, /\.shape: needs a "type": point, line/],
    [{ shape: { type: 'ring' } }, /\.shape: needs "radius"/],
    [{ shape: { type: 'path', d: 'M0 0L9 9Z1' } }, /\.shape\.d: .*a command should come at character 10/],
    [{ shape: { type: 'path', d: 'M1 1' } }, /\.shape: the path has no length/],
    [{ shape: { type: 'text', text: 'Hi' } }, /\.shape: images and text need a canvas/],
    [{ life: -1 }, /\.life: must be 0 or more, not -1/],
    [{ life: NaN }, /\.life: must be a number, .*not null/],
    [{ life: [1, 2, 3] }, /\.life: has 3 items, .*"choice"/],
    [{ life: '2 3' }, /"2 3" is not a number or a formula: .* in place of "3"/],
    [{ rate: '1 / 0' }, /comes to Infinity/],
    [{ rate: '(1 + 2' }, /"\)" should come at its end/],
    [{ rate: '$wdth' }, /no number property "\$wdth"; did you mean "\$width"\?/],
    [{ rate: `${'('.repeat(9999)}1` }, /nested deeper/],
    [{ speed: 1e39 }, /must be smaller/],
    [{ max: 1.5 }, /must be a whole number/],
    [{ every: 1 }, /needs "burst"/],
    [{ direction: 'sideways' }, /0 is up.*outward, inward, any/],
    [{ texture: 'a b' }, /\{ "url": … \}, not "a b"/],
    [{ speed: { min: 1 } }, /a range is \[from, to\]/],
    [{ color: 'oragne' }, /not a CSS colour; did you mean "orange"\?/],
    [{ color: 'constructor' }, /not a CSS colour/],
    [{ color: '$tint' }, /no colour property "\$tint"; declare it/],
    [{ color: { choice: [] } }, /\.color\.choice: must not be empty/],
    [{ overLife: { size: { 0.5: 1 } } }, /\.overLife\.size\["0\.5"\]: the key must be a share/],
  ]) {
    it(`is refused for ${JSON.stringify(emitter).slice(0, 60)}`, async () =>
      assert.match((await refusalOf(specOf(emitter))).message, message));
  }

  const nested = (depth, emitter = {}) => (depth ? { ...emitter, trail: nested(depth - 1, emitter) } : emitter);
  const cyclic = specOf({});
  cyclic.emitters.push(cyclic);
  for (const [what, source, code, message] of [
    ['a later version', '{ "version": 2, "layers": [] }', 'unsupported', /update the library/],
    ['no version', '{ "emitters": [{}] }', 'invalid', /needs "version": 1/],
    [
      'a key given twice',
      '{ "version": 1, "emitters": [{ "size": 1, "size": 2 }] }',
      'invalid',
      /size: this key is given twice/,
    ],
    [
      'a built-in name as a property',
      specOf({}, { properties: { burst: 1 } }),
      'invalid',
      /properties\.burst: .*other than burst/,
    ],
    ['a translucent property', specOf({}, { properties: { tint: '#f008' } }), 'invalid', /properties\.tint: .*opaque/],
    ['a cut-off file', '{ "version": 1, "emitters": [{', 'syntax', /cut off/],
    ['a missing comma', '{ "version": 1\n"emitters": [] }', 'syntax', /line 2, column 1: a comma/],
    ['single quotes', "{ 'version': 1 }", 'syntax', /double quotes/],
    ['deep nesting', '['.repeat(100_000), 'limit', /limit of 200/],
    ['deep sub-emitters', specOf(nested(9)), 'limit', /limit of 8/],
    ['emitters that multiply', specOf(nested(8, { rate: 1, burst: 1, spacing: 1 })), 'limit', /256 emitters/],
    ['a long presimulation', specOf({}, { presimulate: 1e6 }), 'limit', /100,000 steps/],
    ['a cycle', cyclic, 'bad-argument', /cannot be written as JSON/],
  ]) {
    it(`is refused for ${what}`, async () => {
      const error = await refusalOf(source);
      assert.match(error.message, message);
      assert.equal(error.code, code);
    });
  }

  it('plays or is refused, whatever value replaces one of a preset, and the schema never refuses what plays', async () => {
    const presets = await Promise.all(PRESET_NAMES.map(loadPreset));
    const slotsIn = (holder) =>
      Object.entries(holder).flatMap(([key, value]) => [
        [holder, key],
        ...(typeof value === 'object' ? slotsIn(value) : []),
      ]);
    const values = fc.oneof(
      fc.jsonValue({ maxDepth: 2 }),
      fc.integer({ min: -2, max: 50 }),
      fc.constantFrom('$intensity', 'red', [1, 2], {}),
    );
    let played = 0;
    const holds = async (preset, slot, value) => {
      const spec = JSON.parse(JSON.stringify(preset));
      const slots = slotsIn(spec);
      slots[slot % slots.length][0][slots[slot % slots.length][1]] = value;
      const model = await compileEffect(spec).catch(
        (error) =>
          assert.match(error.code, /^(invalid|limit|unsupported)$/, error.stack) ??
          assert.ok(!(error.cause instanceof TypeError)),
      );
      if (!model) return;
      assert.ok(fitsSchema(spec), JSON.stringify(fitsSchema.errors));
      played++;
      model.dispose();
    };
    await fc.assert(fc.asyncProperty(fc.constantFrom(...presets), fc.nat(), values, holds), seeded(400));
    assert.ok(played > 40 && played < 360, `${played} played`);
  });
});

describe('a formula', () => {
  it('takes names with combining accents, as macOS writes them', async () => {
    const name = 'größe'.normalize('NFD');
    assertClose(
      centres(await playSpec({ burst: 1, offset: [`$${name}`, 0] }, { properties: { [name]: 3 } })),
      [3, 0, 0],
    );
  });

  it('comes to what arithmetic says', async () => {
    const leaves = fc.oneof(
      fc.integer({ min: 1, max: 20 }).map((n) => [`${n / 4}`, n / 4]),
      fc.constant(['$a', 3]),
    );
    const { formula } = fc.letrec((tie) => ({
      formula: fc.oneof(
        { maxDepth: 3 },
        leaves,
        fc
          .tuple(tie('formula'), tie('formula'), leaves)
          .map(([a, b, c]) => [`(${a[0]} - ${b[0]}/${c[0]} - -${c[0]} * 2 / 4)`, a[1] - b[1] / c[1] + c[1] / 2]),
        fc
          .tuple(tie('formula'), tie('formula'), leaves)
          .map(([a, b, c]) => [
            `min(${a[0]}, max(${b[0]} + 1, sqrt(${c[0]})))`,
            Math.min(a[1], Math.max(b[1] + 1, Math.sqrt(c[1]))),
          ]),
      ),
    }));
    const holds = async ([text, value]) =>
      assertClose(
        centres(await playSpec({ burst: 1, offset: [text, 0] }, { properties: { a: 3 } }))[0][0],
        value,
        1e-3,
      );
    await fc.assert(fc.asyncProperty(formula, holds), seeded(60));
  });
});

describe('the schema', () => {
  it('describes keys for editors, and refuses wrong ones', () => {
    assert.match(schema.definitions.emitter.properties.drag.description, /speed is lost/);
    assert.deepEqual(
      [{ rate: 1 }, { rat: 1 }, { life: [1] }, { shape: { type: 'disc' } }].map((emitter) =>
        fitsSchema(specOf(emitter)),
      ),
      [true, false, false, false],
    );
  });
});

describe('each preset', () => {
  const FROM_A_SOURCE = /logo|dissolve|assemble/;
  const AT_ONE_SIZE = /network|trail|coins|emoji|grid|sparks/;

  for (const name of PRESET_NAMES) {
    it(`${name} is a valid effect with an intensity and colours, and plays alike on both engines`, async () => {
      const spec = await loadPreset(name);
      assert.ok(fitsSchema(spec));
      assert.deepEqual(await parseEffect(spec), spec);
      const [simd, portable] = await Promise.all(ENGINES.map((engine) => compileEffect(spec, { engine })));
      const play = (model, intensity, stage = [0, 0, 600, 400]) => {
        const fx = model.createInstance({
          seed: 918273645,
          position: [stage[2] / 2, stage[3] / 2, 0],
          stage,
          paused: true,
        });
        fx.setProperty('intensity', intensity);
        fx.setList('colors', [[0, 1, 0]]);
        fx.paused = false;
        // A trail shows only behind what moves.
        if (name === 'trail') fx.resetPosition([stage[2] / 2 - 400, stage[3] / 2, 0]);
        fx.update(name === 'sparks' ? 0.1 : 0.5, [stage[2] / 2, stage[3] / 2, 0]);
        return fx;
      };
      assert.deepEqual(play(portable, 1).quads(VIEW), play(simd, 1).quads(VIEW));
      // A picture has only so many pixels.
      const [less, more] = ['dissolve', 'assemble'].includes(name) ? [0.01, 0.1] : [1, 3];
      assert.ok(play(simd, more).particleCount > 1.4 * play(simd, less).particleCount);
      for (const [width, height] of [
        [64, 64],
        [1200, 60],
        [320, 2400],
        [3840, 2160],
      ]) {
        const inSight = centres(play(simd, 1, [0, 0, width, height])).filter(
          ([x, y]) => x > 0 && x < width && y > 0 && y < height,
        );
        assert.ok(
          inSight.length >= (!AT_ONE_SIZE.test(name) ? 10 : width > 64 ? 1 : 0) &&
            inSight.length <= (FROM_A_SOURCE.test(name) ? 250_000 : 20_000),
          `${inSight.length} particles at ${width} × ${height}`,
        );
      }
    });
  }

  it('is a copy, and a wrong name lists the right ones', async () => {
    (await loadPreset('fire')).emitters.length = 0;
    assert.ok((await loadPreset(' Fire ')).emitters.length);
    await assert.rejects(loadPreset('toString'), /no preset "toString"; there are confetti, fireworks/);
  });
});
