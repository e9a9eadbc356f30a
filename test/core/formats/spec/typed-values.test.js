import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import Ajv from 'ajv';
import fc from 'fast-check';
import { compileEffect, loadPreset, parseEffect } from '../../../../dist/core.js';
import { assertClose, centres, refusalOf, seeded } from '../../../support/play.js';
import { extent, looks, playSpec, PRESET_NAMES, specOf } from '../../../support/spec.js';
import { VERSION_1 } from '../../../support/version-1.js';

const fitsSchema = new Ajv().compile(JSON.parse(readFileSync('dist/effect.schema.json', 'utf8')));
const MORE = { properties: { a: 3 } };
const emitterOf = async (emitter, more = MORE) => (await parseEffect(specOf(emitter, more))).emitters[0];

/** An emitter with a value at a path such as `sway.period`. */
function withValue(path, value) {
  const NEEDED = {
    turbulence: { strength: 1 },
    sway: { distance: 1 },
    attractor: { strength: 1 },
    vortex: { speed: 1 },
    flipbook: { columns: 2 },
    shape: { type: 'line', from: [0, 0], to: [1, 1] },
  };
  const [key, inner] = path.split('.');
  return { burst: 1, [key]: inner ? { ...NEEDED[key], [inner]: value } : value };
}

// prettier-ignore
const TAKEN = [
  ['life', '2s', 2], ['life', '700ms', 0.7], ['life', '2 Seconds', 2], ['life', '1min', 60], ['life', '1,5', 1.5],
  ['life', '0,250 s', 0.25], ['life', ' 2\u00a0s\u200b', 2], ['life', '1,5 * $a', '1.5 * $a'], ['life', '500ms * $a', '0.5 * $a'],
  ['every', '250ms', 0.25], ['delay', '500ms', 0.5], ['delay', '1/4', 0.25], ['duration', '3', 3], ['stretch', '50ms', 0.05],
  ['sway.period', '2s', 2], ['sway.distance', '10px', 10], ['size', '10PX', 10], ['size', '$width - 20px', '$width - 20'],
  ['spacing', '4 pixels', 4], ['floor.y', '−20px', -20], ['floor.y', '–20', -20], ['floor.y', '+20', 20],
  ['speed', '100px/s', 100], ['speed', '1px/ms', 1000], ['wind', '40 px / sec', 40], ['turbulence.strength', '9px/s', 9],
  ['gravity', '300px/s²', 300], ['gravity', '300px/s^2', 300], ['attractor.strength', '300px/s/s', 300],
  ['angle', '90deg', 90], ['angle', '90°', 90], ['spread', '0.25turn', 90], ['direction', '3.141592653589793rad', 180],
  ['direction', '100grad', 90], ['direction', 'Down', 180], ['direction', 'up', 0], ['direction', ' Outward', 'outward'],
  ['spin', '90deg/s', 90], ['tumble', '1turn/s', 360], ['vortex.speed', '10rpm', 60],
  ['rate', '30/s', 30], ['rate', '120/min', 2], ['rate', '30 particles/s', 30], ['drag', '2/s', 2], ['turbulence.change', '2Hz', 2], ['flipbook.fps', '12fps', 12],
  ['alpha', '50%', 0.5], ['aspect', '150%', 1.5], ['aspect', '2x', 2], ['inherit', '30 %', 0.3], ['floor.bounce', '80%', 0.8],
  ['overLife.size', ['0%', '150%'], [0, 1.5]], ['max', '500', 500], ['max', '1,000,000', 1e6], ['max', '10\u202f000', 1e4],
  ['flipbook.rows', '2', 2], ['floor.kills', 'true', true], ['floor.kills', 'False', false], ['blend', 'Additive', 'additive'],
  ...['1-2', '1 - 2', '1–2', '1 — 2', '1..2', '1...2', '1 to 2', '1-2s', '1s-2s', '1~2', '1s to 2000ms'].map((text) => ['life', text, [1, 2]]),
  ['life', '0,5-1,5', [0.5, 1.5]], ['life', '500-800ms', [0.5, 0.8]], ['life', '500ms - 1s', [0.5, 1]], ['angle', '-10-10', [-10, 10]], ['direction', '-30..30deg', [-30, 30]],
  ['speed', '100 - 200', [100, 200]], ['alpha', '50-100%', [0.5, 1]], ['size', { choice: ['1-2', '3px'] }, { choice: [[1, 2], 3] }],
  ...['2 - 1', '2-1', '$a-1', 'min(1,5)', '1e1-1'].map((formula) => ['life', formula, formula]), ['angle', '10 - 40', '10 - 40'], ['wind', '$a -1', '$a -1'],
  ['offset', { x: 1, y: '2-3' }, [1, [2, 3]]], ['offset', '10px -20px', [10, -20]], ['offset', '10,20', [10, 20]], ['offset', '1,5 2,5', [1.5, 2.5]],
  ['offset', '(10, 20)', [10, 20]], ['offset', 'center', [0, 0]], ['shape.to', { y: 2, x: 1 }, [1, 2]], ['gravity', '0, 300', [0, 300]],
  ['gravity', '0,5 * $a', '0.5 * $a'], ['gravity', '1 000', 1000], ['wind', '5,-5', [5, -5]], ['color', 'hsl(120, 100%, 50%)', '#00ff00'], ['wind', { x: 4, y: 0 }, [4, 0]],
  ['attractor.position', 'center', ['50%', '50%']], ['attractor.position', 'top left', ['0%', '0%']], ['vortex.position', 'right', ['100%', '50%']],
  ['vortex.position', 'bottom', ['50%', '100%']], ['vortex.position', '25% bottom', ['25%', '100%']], ['vortex.position', ['25%', '9px'], ['25%', 9]],
  ...['30, 144, 255', '30 144 255', [30, 144, 255], '0x1E90FF', 'dodgerblue\u200b'].map((colour) => ['color', colour, '#1e90ff']),
  ['color', [255, 0, 0, 0.5], '#ff000080'], ['color', [0, 0, 0], '#000000'], ['color', [1, 0, 0], '#ff0000'], ['color', '0 0.5 1', '#0080ff'], ['color', [[255, 0, 0], 'blue'], ['#ff0000', '#0000ff']], ['overLife.color', [[255, 0, 0], 'own'], ['#ff0000', 'own']],
  ['texture', 'img/a.png', { url: 'img/a.png' }], ['texture', '🎉', { text: '🎉' }], ['texture', 'Star', 'star'],
  ['texture', new URL('https://a.example/b'), { url: 'https://a.example/b' }], ['texture', { url: new URL('https://a.example/b') }, { url: 'https://a.example/b' }],
];

// prettier-ignore
const REFUSED = [
  ['life', '10px', /"10px" has the unit "px", but this is in seconds/], ['size', '2s', /in pixels/], ['size', '50%', /\$width/], ['size', '2em', /"em".*pixels/],
  ['angle', '2s', /degrees/], ['spin', '90deg', /deg\/s/], ['speed', '2s', /px\/s/], ['gravity', '9.8m/s2', /px\/s2/], ['burst', '5s', /no unit/], ['alpha', '1px', /factor/],
  ['life', '0 - 1 * 2', /0 or more, not "0 - 1 \* 2", which comes to -2/], ['life', '-1s', /0 or more, not "-1s"/], ['every', '0', /above 0/], ['alpha', '50', /1 or less, not "50"/],
  ['rate', '10-20', /one value, not the range "10-20"/], ['delay', '1..2', /one value/], ['life', '1, 2', /a range is \[from, to\]/], ['delay', '$a', /never changes/],
  ['rate', '1,000', /may mean 1000 or 1\.000/], ['gravity', '9,8', /9\.8 or \[9, 8\]/], ['gravity', '9,8px/s2', /one number or two/], ['max', '1.5', /whole number/], ['life', '', /not a number/], ['life', () => 2, /"\(\) => 2"/],
  ['floor.kills', 'maybe', /true or false, not "maybe"/], ['offset', 'left top', /no places on the stage/], ['offset', '10', /\[x, y\] or \[x, y, z\], not "10"/], ['offset', { x: 1 }, /needs "y"/],
  ['vortex.position', 'left right', /no place/], ['vortex.position', 'left 20px', /no place/], ['gravity', 'center', /give \[x, y\]/],
  ['color', '300, 0, 0', /from 0 to 1, or to 255/], ['color', [1, 2], /\[red, green, blue\]/], ['color', 'rgb(', /not a CSS colour/],
  ['shape.type', {}, /not an object/],
];

describe('a value as people type it', () => {
  for (const [path, given, meant] of TAKEN) {
    it(`${path}: ${JSON.stringify(given)} is ${JSON.stringify(meant)}`, async () => {
      assert.deepEqual(await emitterOf(withValue(path, given)), withValue(path, meant));
      assert.ok(fitsSchema(JSON.parse(JSON.stringify(specOf(withValue(path, given))))), 'the schema refuses it');
    });
  }

  for (const [path, given, message] of REFUSED) {
    it(`${path}: ${JSON.stringify(given)} is refused`, async () => {
      const error = await refusalOf(specOf(withValue(path, given), MORE));
      assert.match(error.message, message);
      assert.ok(error.message.startsWith(`emitters[0].${path}`));
    });
  }

  it("is taken for the effect's own keys and its properties", async () => {
    const properties = { n: '250', t: '500ms', c: [255, 0, 0], grey: '333', hex: '0xff0000' };
    const given = {
      version: '1',
      unit: '200%',
      presimulate: '2s',
      properties,
      emitters: [{ color: '$grey', rate: '$n' }],
    };
    assert.ok(fitsSchema(given));
    assert.deepEqual(await parseEffect(given), {
      ...given,
      version: 1,
      unit: 2,
      presimulate: 2,
      properties: { n: 250, t: 0.5, c: '#ff0000', grey: '#333333', hex: '#ff0000' },
    });
  });

  for (const unit of [4, '$height / 100']) {
    it(`is in real pixels with px, under a unit of ${unit}`, async () => {
      const emitter = { burst: 1, life: 9, size: '10px', direction: 90, speed: '60px/s', offset: [0, '2 + 8px'] };
      const fx = await playSpec(emitter, { unit, instance: { stage: [0, 0, 400, 400] } });
      assertClose(fx.run(1), [60, 16, 0], 0.02);
      assertClose(looks(fx)[0].height, 10);
    });
  }

  it('names a place on the stage, wherever the effect stands', async () => {
    const emitter = { burst: 1, life: 99, drag: 5, attractor: { strength: 300, position: 'right top' } };
    const fx = await playSpec(emitter, { instance: { position: [50, 150, 0], stage: [0, 20, 200, 220] } });
    const [[x, y]] = fx.run(10);
    assert.ok(Math.hypot(x - 200, y - 20) < 2, `it is at ${x}, ${y}`);
  });

  it('comes to the same in any unit, with a point or a comma', async () => {
    const holds = async (tenths, [path, unit, worth], mark, space) => {
      const emitter = await emitterOf(withValue(path, `${tenths / 10}${space}${unit}`.replace('.', mark)));
      assertClose(emitter[path], (tenths / 10) * worth, 1e-9);
    };
    const units = fc.constantFrom(
      ['life', 'ms', 0.001],
      ['angle', 'turn', 360],
      ['aspect', '%', 0.01],
      ['size', 'px', 1],
    );
    const [marks, spaces] = [fc.constantFrom('.', ','), fc.constantFrom('', ' ', '\u00a0')];
    await fc.assert(fc.asyncProperty(fc.nat(99_999), units, marks, spaces, holds), seeded(200));
  });

  it('is refused plainly, or read to a form that the schema has and that reads as itself, at any key', async () => {
    const slotsIn = (holder) =>
      Object.entries(holder).flatMap(([key, value]) => [
        [holder, key],
        ...(typeof value === 'object' ? slotsIn(value) : []),
      ]);
    const pieces = fc.constantFrom(
      ...'1 2 0 50 , . - – .. s ms px % deg /s left center $a ( ) rgb( e true * #'.split(' '),
      ' ',
    );
    const values = fc.oneof(
      { weight: 5, arbitrary: fc.array(pieces, { maxLength: 4 }).map((parts) => parts.join('')) },
      fc.constantFrom({ x: 1, y: 2 }, [9, 9, 9], {}, [], null, true),
    );
    let taken = 0;
    const holds = async (slot, value) => {
      const spec = JSON.parse(VERSION_1);
      const slots = slotsIn(spec);
      const [holder, key] = slots[slot % slots.length];
      holder[key] = value;
      const read = await parseEffect(spec).catch(({ code, message }) => {
        assert.match(code, /^(invalid|not-an-effect)$/, message);
        assert.doesNotMatch(message, /\[object |undefined/);
      });
      if (!read) return;
      taken++;
      assert.ok(fitsSchema(spec) && fitsSchema(read));
      assert.deepEqual(await parseEffect(read), read);
    };
    await fc.assert(fc.asyncProperty(fc.noBias(fc.nat(9999)), values, holds), seeded(800));
    assert.ok(taken > 30, `${taken} were taken`);
  });
});

describe('a pasted effect', () => {
  const spec = specOf({ name: 'a – b', angle: -5, texture: { text: '👩‍🚀' } });
  const clean = JSON.stringify(spec, null, 2);
  for (const [form, text] of Object.entries({
    'smart quotes': clean.replace(/"(.*?)"/g, '“$1”'),
    'German quotes': clean.replace(/"(.*?)"/g, '„$1“'),
    'a smart quote at one end': clean.replace('"angle"', '"angle”'),
    'a code fence': `\`\`\`json\n${clean}\n\`\`\`\n`,
    'zero-width spaces': `\u200b${clean.replaceAll(': ', ':\u200b\u2009').replace('"angle', '"\u200bangle')}`,
    'the Unicode minus': clean.replace('-5', '−5'),
  })) {
    it(`reads the same with ${form}`, async () => {
      assert.deepEqual(await parseEffect(text), spec);
      assert.deepEqual((await compileEffect(text)).emitters, ['a – b']);
    });
  }

  it('keeps smart quotes within its text', async () =>
    assert.deepEqual(await emitterOf({ texture: { text: '“Hi”' } }), { texture: { text: '“Hi”' } }));

  it('is told of a decimal comma outside quotes', async () =>
    assert.match((await refusalOf('{ "version": 1, "emitters": [{ "life": 1,5 }] }')).message, /needs a point/));
});

describe('the arguments of compileEffect', () => {
  it('may be a URL, or null', async () => {
    const url = new URL('https://a.example/fx.json');
    assert.equal((await compileEffect(specOf({}), { url })).url, url.href);
    assert.equal((await parseEffect('{', { url }).catch((error) => error)).url, url.href);
    await Promise.all([compileEffect(specOf({}), null), parseEffect(specOf({}), null)]);
  });

  it('are refused plainly if they are wrong', async () => {
    for (const call of [
      () => compileEffect(specOf({}), { url: {} }),
      () => compileEffect(specOf({}), { engine: {} }),
      () => compileEffect(specOf({}), 'portable'),
      () => compileEffect(new URL('https://a.example/fx.json')),
      () => parseEffect(specOf({}), { url: 5 }),
      () => loadPreset({}),
    ])
      await assert.rejects(call, { code: 'bad-argument', message: /^(?!.*\[object )/ });
  });
});

describe('a preset on a long and narrow stage', () => {
  async function play(name, width, height) {
    const instance = { seed: 7654321, position: [width / 2, height / 2, 0], stage: [0, 0, width, height] };
    const fx = (await compileEffect(await loadPreset(name))).createInstance(instance);
    fx.update(1);
    const all = centres(fx);
    return { all, seen: all.filter(([x, y]) => x >= 0 && x <= width && y >= 0 && y <= height) };
  }

  // Coins fly to wherever their target is.
  for (const name of PRESET_NAMES.filter((each) => each !== 'coins')) {
    const isWeather = /snow|rain|starfield|bubbles|dust|network|stars|grid|flow/.test(name);
    it(`${name} ${isWeather ? 'covers' : 'stays within'} it`, async () => {
      for (const [along, sides] of [
        [6000, 390],
        [390, 6000],
      ].entries()) {
        const { all, seen } = await play(name, ...sides);
        const [from, to] = extent(seen.map((point) => point[along]));
        if (isWeather) assert.ok(from < 900 && to > 5100, `it reaches from ${from} to ${to}`);
        else assert.ok(seen.length >= 0.8 * all.length, `${seen.length} of ${all.length} are on the stage`);
      }
    });
  }
});
