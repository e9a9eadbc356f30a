import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { ENGINES } from '../support/play.js';
import { CASES } from '../support/recorded-cases.js';
import { RECORDINGS, recordOurs, recordReference, sourceOf } from '../support/recording.js';
import { onRealTemplate, skip } from '../support/reference.js';

const recorded = JSON.parse(readFileSync(RECORDINGS, 'utf8'));

/** For each number of a quad: a twentieth of a pixel, one level of colour, or a hundredth of the texture. */
const TOLERANCES = [...Array(12).fill(0.05), ...Array(4).fill(1), ...Array(4).fill(0.01)];
const gapBetween = (a, b) => Math.max(...TOLERANCES.map((tolerance, i) => Math.abs(a[i] - b[i]) / tolerance));

async function assertAsRecorded(name, source, engine) {
  const { counts, frames } = await recordOurs(CASES[name], source, engine);
  assert.deepEqual(counts, recorded[name].counts);
  for (const [i, quads] of recorded[name].frames.entries()) {
    const drawn = frames[i];
    assert.equal(drawn.length, quads.length);
    for (const quad of quads) {
      if (CASES[name].anyOrder) drawn.sort((a, b) => gapBetween(a, quad) - gapBetween(b, quad));
      const nearest = drawn.shift();
      assert.ok(gapBetween(nearest, quad) <= 1, `${name}, picture ${i}: expected ${quad}, got ${nearest}`);
    }
  }
}

for (const engine of ENGINES) {
  describe(`the ${engine} engine draws what was recorded on neutrinoparticles.js`, () => {
    for (const [name, each] of Object.entries(CASES)) it(name, () => assertAsRecorded(name, sourceOf(each), engine));
  });
}

describe('the recordings', () => {
  it('are of exactly these cases, and each has quads to compare', () => {
    assert.deepEqual(Object.keys(recorded), Object.keys(CASES), 'run scripts/record-reference.mjs');
    for (const [name, { frames }] of Object.entries(recorded)) assert.ok(frames.flat().length >= 4, name);
  });

  it('are still what neutrinoparticles.js gives', { skip }, () => {
    for (const [name, each] of Object.entries(CASES)) assert.deepEqual(recordReference(each), recorded[name], name);
  });

  it('also hold for exports that carry a whole template', { skip }, async () => {
    for (const [name, { emitters, options, generation }] of Object.entries(CASES))
      await assertAsRecorded(name, onRealTemplate(emitters, options, generation), ENGINES[0]);
  });
});
