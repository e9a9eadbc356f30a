import { expect, fixtureSync, oneEvent } from '@open-wc/testing';
import { input } from '../support/input.js';
import { screenshot } from '../support/page.js';

describe('the demo', () => {
  it('plays its fountain, in the colour that its control asks for, and moves it to a tap', async () => {
    const frame = fixtureSync(
      '<iframe src="/demo/index.html" style="width: 800px; height: 600px; border: 0; display: block"></iframe>',
    );
    await oneEvent(frame, 'load');
    const [stage, effect, colour] = ['neutrino-stage', 'neutrino-effect', '[name=colour]'].map((selector) =>
      frame.contentDocument.querySelector(selector),
    );
    stage.paused = true;
    await effect.ready;

    async function redOverBlue() {
      stage.advance(2.5);
      const shot = await screenshot();
      const pixels = Array.from({ length: 10_000 }, (_, i) => shot.at(350 + (i % 100), 350 + Math.floor(i / 100)));
      return pixels.reduce((sum, [red, , blue]) => sum + red - blue, 0) / pixels.length;
    }
    expect(await redOverBlue()).to.be.above(0);
    colour.value = '#0040ff';
    colour.dispatchEvent(new Event('input', { bubbles: true }));
    expect(await redOverBlue()).to.be.below(-25);
    await input.touchscreen.tap(700, 500);
    expect(effect.position).to.eql([700, 500]);
  });
});
