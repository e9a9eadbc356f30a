// The parsers of attribute values have no entry of their own, and a browser would be too slow for this many cases.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { sharesWithin } from '../../dist/lib/src/page/client-space.js';
import { checkSeconds, parsePosition, parseRotation, parseScale } from '../../dist/lib/src/playback/options/values.js';

const holds = (...property) => fc.assert(fc.property(...property), { seed: 20261223, numRuns: 500 });
const amount = fc.integer({ min: -99_999, max: 99_999 }).map((hundredths) => hundredths / 100);
const assertNear = (actual, expected) =>
  expected.forEach((part, i) => assert.ok(Math.abs(actual[i] - part) < 1e-6, `${actual} is not ${expected}`));

describe('attribute values', () => {
  it('give the same position however it is written', () => {
    const separator = fc.constantFrom(' ', ', ', ',', ' ; ', '\u00a0', '\n');
    const brackets = fc.constantFrom(['', ''], ['[', ']'], ['(', ')'], ['“', '”'], [' ', ';']);
    holds(amount, amount, separator, brackets, fc.constantFrom('', 'px', ' PX'), (x, y, gap, [open, close], unit) => {
      const text = `${open}${x}${unit}${gap}${y}${unit}${close}`;
      for (const value of [text, text.replaceAll('-', '−'), [x, y], { x, y }, [`${x}px`, y]])
        assertNear(parsePosition(value), [x, y, 0, 0, 0]);
    });
  });

  it('give the same angle, factor and time in each unit', () =>
    holds(amount, (number) => {
      for (const angle of [`${number / 360}turn`, `${(number * Math.PI) / 180}rad`, `${number}°`.replace('.', ',')])
        assertNear(parseRotation(angle), [...parseRotation(number)]);
      assertNear(parseScale(`${number * 100}%`), [number, number, number]);
      assertNear([checkSeconds('seek', `${Math.abs(number) * 1000}ms`)], [Math.abs(number)]);
    }));

  it('give finite numbers or nothing, for any value', () => {
    const words = fc.array(fc.constantFrom(...'1 -2.5 1e999 , % px left top center - constructor ( )'.split(' '), ' '));
    holds(
      fc.oneof(
        fc.anything(),
        words.map((all) => all.join('')),
      ),
      (value) => {
        for (const parse of [parsePosition, parseRotation, parseScale])
          assert.ok(Array.from(parse(value) ?? []).every(Number.isFinite));
      },
    );
  });
});

it('a point is found in a box under any perspective', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const [part, tilt, share] = [between(-300, 300), between(-0.4, 0.4), between(0, 1)];
  holds(fc.tuple(part, part, part, part, part, part), tilt, tilt, share, share, ([a, b, c, d, e, f], g, h, u, v) => {
    fc.pre(Math.abs((a - c * g) * (e - f * h) - (b - c * h) * (d - f * g)) > 100);
    const show = (x, y) => ({
      x: (a * x + b * y + c) / (g * x + h * y + 1),
      y: (d * x + e * y + f) / (g * x + h * y + 1),
    });
    assertNear(sharesWithin([show(0, 0), show(1, 0), show(0, 1), show(1, 1)], show(u, v)), [u, v]);
  });
});
