import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, it } from 'node:test';
import { installExample, serve, skip } from '../support/examples.js';
import { runIn } from '../support/project.js';
import { useChromium } from '../support/visit.js';

const visit = useChromium();

/** Each is a text in the component, a wrong one to put in its place, and what the checker must say of that. */
const MISTAKES = {
  'a wrong preset': ['preset="fire"', 'preset="blaze"', /"blaze"' is not assignable/],
  'a wrong event detail': ['detail.count', 'detail.total', /'total' does not exist on type 'GestureDetail'/],
  'a wrong value in an attribute': ['swipe-distance="40"', 'swipe-distance="far"', /"far"' is not assignable/],
  'a read-only property': ['id="kebab"', 'id="kebab" engine="simd"', /\bengine"?' does not exist/],
  'a wrong member of a ref': ['.engine!', '.motor!', /'motor' does not exist on type '[^']*NeutrinoEffect/],
};

for (const [name, component] of Object.entries({ react: 'App.tsx', vue: 'App.vue', svelte: 'App.svelte' })) {
  describe(`the types for ${name}`, () => {
    const source = readFileSync(`test/package/frameworks/${component}.txt`, 'utf8');
    let folder;
    before(async () => skip || (folder = await installExample(name)));

    it('allow spellings that work', { skip }, async (t) => {
      writeFileSync(join(folder, 'src', component), source);
      await runIn(folder, 'npm', 'run', 'build');
      const { tab, complaints } = await visit(t, (await serve(t, join(folder, 'dist'))).origin);
      await tab.waitForFunction(() => document.querySelector('output')?.textContent.includes('ended'));

      const valuesOf = (selector, ...names) =>
        tab.$eval(selector, (element, all) => all.map((each) => String(element[each])), names);
      const flags = () => tab.$$eval('#camel, #kebab', (effects) => effects.map((each) => each.generatorsPaused));
      assert.deepEqual(await valuesOf('gesture-zone', 'gestures', 'pressDelay', 'swipeDistance', 'threshold'), [
        'tap,pan',
        '700',
        '40',
        '3',
      ]);
      assert.deepEqual(await valuesOf('neutrino-stage', 'maxPixelRatio', 'timeScale'), ['1', '2']);
      assert.equal(await tab.$eval('#camel', ({ properties }) => properties.intensity), 2);
      assert.equal(await tab.$eval('#kebab', (effect) => effect.getAttribute('prop-intensity')), '2');
      assert.deepEqual(await flags(), [true, true]);

      await tab.click('button');
      await tab.waitForSelector('#kebab:not([generators-paused])');
      assert.deepEqual(await flags(), [false, false]);
      assert.deepEqual(await valuesOf('output', 'textContent'), ['ended not-an-effect simd tap1']);
      assert.deepEqual(complaints, []);
    });

    it('refuse mistakes', { skip }, async (t) => {
      // One file each, since a checker reports only the first mistake in a tag.
      for (const [i, [right, wrong]] of Object.values(MISTAKES).entries())
        writeFileSync(join(folder, 'src', `Wrong${i}${component}`), source.replace(right, wrong));
      const { message } = await runIn(folder, 'npm', 'run', 'check').then(
        () => assert.fail('the check passes'),
        (error) => error,
      );
      for (const [what, [, , said]] of Object.entries(MISTAKES)) await t.test(what, () => assert.match(message, said));
    });
  });
}
