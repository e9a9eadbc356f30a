import assert from 'node:assert/strict';
import { it } from 'node:test';
import { compileEffect } from '../../../dist/core.js';
import { VIEW } from '../../support/play.js';

it('a large memory is let go with the last effect, and not before', async () => {
  async function play(burst) {
    const model = await compileEffect({ version: 1, emitters: [{ burst, life: 9, speed: [1, 9] }] });
    const instance = model.createInstance();
    const bytes = instance.batches(VIEW)[0].data.byteLength;
    return { bytes, dispose: () => (instance.dispose(), model.dispose()) };
  }
  const all = [await play(100_000), await play(100_000), await play(100_000), await play(100_000)];
  all.pop().dispose();
  all.push(await play(1));
  assert.ok(all.at(-1).bytes > 2 ** 22);
  for (const each of all) each.dispose();
  assert.ok((await play(1)).bytes < 2 ** 20);
});
