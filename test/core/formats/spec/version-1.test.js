import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { compileEffect } from '../../../../dist/core.js';
import { assertClose, ENGINES } from '../../../support/play.js';
import { figuresOf, VERSION_1 } from '../../../support/version-1.js';

/** From release 0.1.0. Stored effects rely on them, so they change only where a result was wrong. */
const FIGURES = [
  [137, 712.66697, 586.53604, 1.9651004],
  [192, 743.23309, 592.72559, 1.9495443],
  [242, 760.86088, 584.93776, 1.9735279],
  [239, 793.72003, 589.42364, 2.0224895],
];

/** The same for the files that have the keys which have been added to the version since. */
const LATER_FIGURES = {
  surroundings: [
    [222, 724.91053, 670.16413, 2],
    [301, 761.75631, 725.63912, 2],
    [297, 806.09942, 727.55682, 2.0037879],
    [293, 784.39142, 728.93046, 1.9991468],
  ],
  peers: [
    [76, 703.62393, 734.48684, 1.9901316],
    [90, 718.4573, 701.67361, 1.8965278],
    [88, 740.46179, 707.53267, 1.90625],
    [89, 764.97605, 695.81742, 1.9445225],
  ],
  elements: [
    [71, 674.36733, 716.96919, 2.0105634],
    [81, 721.875, 754.18364, 2.0092593],
    [91, 778.12388, 783.39423, 2],
    [101, 846.53299, 806.97834, 2.0111386],
  ],
  depth: [
    [99, 692.67417, 951.44444, 2.0154672],
    [112, 718.21734, 954.85714, 2.0069754],
    [112, 753.69462, 949.42522, 2.0069754],
    [112, 790.2024, 944.1702, 2.0069754],
  ],
  lists: [
    [36, 677.08555, 648.53819, 2.0208333],
    [69, 692.55921, 619.21014, 1.9963768],
    [69, 726.93673, 613.57156, 1.9963768],
    [49, 749.99707, 609.93622, 2],
  ],
};
const fixture = (name) => readFileSync(`test/fixtures/version-1.${name}.json`, 'utf8');

describe('a stored effect of version 1', () => {
  it('has every key of the schema', () => {
    const keys = new Set();
    JSON.parse(readFileSync('dist/effect.schema.json', 'utf8'), (_, schema) => {
      if (schema?.title) for (const key of Object.keys(schema.properties)) keys.add(key);
      return schema;
    });
    assert.ok(keys.size > 60);
    assert.deepEqual(
      [...keys].filter((key) => !(VERSION_1 + Object.keys(LATER_FIGURES).map(fixture)).includes(`"${key}":`)),
      [],
    );
  });

  for (const engine of ENGINES) {
    it(`plays as it always has on ${engine}`, async () =>
      assertClose(figuresOf(await compileEffect(VERSION_1, { engine })), FIGURES, 1e-5));

    for (const [name, figures] of Object.entries(LATER_FIGURES))
      it(`plays as it always has with ${name} on ${engine}`, async () =>
        assertClose(figuresOf(await compileEffect(fixture(name), { engine })), figures, 1e-5));
  }
});
