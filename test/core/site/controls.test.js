import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { compileEffect, loadPreset, parseEffect } from '../../../dist/core.js';
import { PRESETS } from '../../../dist/lib/src/presets/index.js';
import { importFromSite } from '../../support/site-modules.js';

const parts = ['schema', 'forms', 'starters', 'groups', 'scaled'].map((name) => `studio/controls/${name}`);
const { ADDRESS_KEYS, EMITTER, emitterGroups, formsOf, recognise, scaledOf, starterAs, valueOf, withStarter } =
  await importFromSite(...parts);

const surroundings = { image: 'a.png', textureLists: ['words'], places: ['spots'] };

/** Each object that adding one key, and then picking one of its forms, can give. And so on within that key. */
function* reachable(object, owner, path) {
  for (const [key, schema] of Object.entries(owner.properties)) {
    if (key === 'type' && 'type' in object) continue;
    const slot = { owner, key, surroundings };
    const added = withStarter(object, slot);
    yield [`${path}.${key}`, added];
    const forms = formsOf(schema);
    assert.equal(
      new Set(forms.map(({ label }) => label)).size,
      forms.length,
      `${path}.${key} has two forms of one name`,
    );
    for (const form of forms) {
      const value = starterAs(form, slot, added[key]);
      const name = `${path}.${key} as ${form.label}`;
      assert.equal(recognise(value, forms)?.[0].label, form.label, name);
      yield [name, { ...added, [key]: value }];
      if (form.kind !== 'object' || form.schema.title === EMITTER.title) continue;
      for (const [inner, each] of reachable(value, form.schema, name)) yield [inner, { ...added, [key]: each }];
    }
  }
}

describe("the studio's controls", () => {
  it('list each key of an emitter once', () => {
    const keys = emitterGroups().flatMap(([, own]) => own);
    assert.deepEqual(keys.sort(), Object.keys(EMITTER.properties).sort());
  });

  it('start every key, in every form, with a value that the library takes', async () => {
    const failures = [];
    const all = [...reachable({ texture: 'circle' }, EMITTER, 'emitter')];
    for (const [name, emitter] of all) {
      const effect = {
        version: 1,
        properties: { words: { text: 'a' }, spots: { places: '1 2' } },
        emitters: [emitter],
      };
      // Node has no canvas for the pixels of an image or a text.
      const read = ['image', 'text'].includes(emitter.shape?.type) ? parseEffect : compileEffect;
      await read(effect).catch(({ message }) => failures.push(`${name}: ${message}`));
    }
    assert.ok(all.length > 300);
    assert.deepEqual(failures, []);
  });

  it('know the form of every value in every preset', async () => {
    const check = (value, schema, path) => {
      const [form, normal] = recognise(value, formsOf(schema)) ?? assert.fail(`${path} has no control`);
      if (form.kind === 'curve' || typeof normal !== 'object') return;
      for (const [key, part] of Object.entries(normal))
        check(part, form.schema.items ?? form.schema.properties[key], `${path}.${key}`);
    };
    for (const name of Object.keys(PRESETS))
      for (const space of ['2d', '3d'])
        for (const emitter of (await loadPreset(name, { space })).emitters) check(emitter, EMITTER, name);
  });

  it('know every key that holds an address', () =>
    assert.deepEqual([...ADDRESS_KEYS].sort(), ['map', 'silhouette', 'url']));

  it('scale a formula as a whole', () => {
    const doubled = (value) => valueOf({ ...scaledOf(value), amount: 2 * scaledOf(value).amount });
    assert.deepEqual(['22 * $a', '$a', '2 * $a + 1', '-3 * ($a - 1)', '4'].map(doubled), [
      '44 * $a',
      '2 * $a',
      '2 * (2 * $a + 1)',
      '-6 * ($a - 1)',
      8,
    ]);
    assert.equal(scaledOf('500ms'), undefined);
  });
});
