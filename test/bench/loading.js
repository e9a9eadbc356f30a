// What comes before the first frame: making the noise, and compiling an export.
import { parse } from 'acorn';
import { Context } from '../../dist/compat.js';
import { compileEffect } from '../../dist/core.js';
import { readSample, referenceContext, skip } from '../support/reference.js';
import { race, ratio, row, shown, table } from './measure.js';

const makesNoise = (context) => () => {
  for (const generator = new context.NoiseGenerator(); !generator.step(););
  return 1;
};

export async function run() {
  if (skip) return console.log(`\nSkipped the loading: ${skip}.`);
  table('Loading: ms, warm', 'work', 'ours', 'beside', 'its time', 'ratio');
  const [ours, theirs] = await race([new Context(), referenceContext()].map(makesNoise), 3);
  row(
    'making the noise',
    shown(ours, 1e6),
    'neutrinoparticles.js',
    shown(theirs, 1e6),
    `${ratio(theirs, ours)} faster`,
  );

  for (const name of ['water_stream.js', 'stars.js', 'physics_drag_test.js']) {
    const source = readSample(name);
    const contenders = [
      async () => ((await compileEffect(source)).dispose(), 1),
      () => (parse(source, { ecmaVersion: 'latest' }), 1),
    ];
    await race(contenders);
    const [compiling, parsing] = await race(contenders);
    row(
      `compiling ${name}, ${Math.round(source.length / 1000)} kB`,
      shown(compiling, 1e6),
      "acorn's parse",
      shown(parsing, 1e6),
      `${ratio(compiling, parsing)} as long`,
    );
  }
}
