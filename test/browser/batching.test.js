import { expect } from '@open-wc/testing';
import { BLUE, mount, putEffect, RED, screenshot, square, tag } from '../support/page.js';

/** A square whose colour depends on where its effect stands, so that a wrong order shows. */
const byPlace = (side, more = '') => square(side, `ctx.W(Xb.gf, (Bd.Ab[0] % 7) / 7, (Bd.Ab[1] % 5) / 5, 0.8); ${more}`);

async function crowd(src, attributesOf, renderer, order = (tags) => tags) {
  const tags = Array.from({ length: 100 }, (_, i) =>
    tag(src, `position="${28 + 16 * (i % 10)} ${28 + 16 * Math.floor(i / 10)}" ${attributesOf(i)}`),
  );
  const { root, stage } = mount(order(tags).join(''), { attributes: `paused renderer="${renderer}"` });
  await stage.ready;
  stage.advance(0);
  const drawn = { ...stage.stats, shot: await screenshot() };
  root.hidden = true;
  return drawn;
}

describe('100 effects of one model and texture', () => {
  const cases = {
    'one emitter': [byPlace(32), () => ''],
    'emitters that differ in what varies': [[byPlace(32), square(8, 'Xb.Md = 90 * Bd.Ab[0];')], () => ''],
    'scales of their own': [byPlace(16), (i) => `scale="${1 + (i % 3)}"`],
  };
  for (const [name, [emitters, attributesOf]] of Object.entries(cases))
    it(`with ${name} are one draw call, in DOM order`, async () => {
      const src = await putEffect(emitters);
      const batched = await crowd(src, attributesOf, 'webgl2');
      const oneByOne = await crowd(src, attributesOf, 'canvas2d');
      const backwards = await crowd(src, attributesOf, 'canvas2d', (tags) => tags.reverse());
      expect([batched.drawCalls, batched.particles]).to.eql([1, 100 * [emitters].flat().length]);
      expect(batched.shot.differenceFrom(oneByOne.shot)).to.be.below(3);
      expect(batched.shot.differenceFrom(backwards.shot)).to.be.above(15);
    });

  it('with plain and additive emitters are drawn together, and each blends its own way', async () => {
    const plain = square(16, 'ctx.W(Xb.gf, 1, 0, 0);');
    const light = { ...square(8, 'ctx.W(Xb.gf, 0, 0, 1);'), sprite: { renderStyleIndex: 1 } };
    const styles = [0, 1].map((material) => [0, material]);
    const { drawCalls, shot } = await crowd(await putEffect([plain, light], { styles }), () => '', 'webgl2');
    // The second call gives the light its alpha.
    expect(drawCalls).to.equal(2);
    shot.expect(92, 92, [255, 0, 255]);
    shot.expect(98, 98, RED);
  });
});

it('an effect with another texture keeps its place between two that could share a draw call', async () => {
  const [red, blue] = await Promise.all(['red', 'blue'].map((colour) => putEffect(square(40), { image: [[colour]] })));
  const { stage } = mount([red, blue, red].map((src, i) => tag(src, `position="${80 + 20 * i} 100"`)).join(''));
  await stage.ready;
  stage.advance(0);
  const shot = await screenshot();
  [RED, BLUE, RED].forEach((colour, i) => shot.expect(70 + 20 * i, 100, colour));
  expect(stage.stats.drawCalls).to.equal(3);
});
