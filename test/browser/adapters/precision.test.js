// Only a GPU with a 16-bit `mediump` can fail these. The `gles` browser has one.
import { expect } from '@open-wc/testing';
import { HOSTS, squares, useHost } from '../../support/hosts/open.js';
import { BLACK, screenshot } from '../../support/page.js';

/** Far more words of records than 16 bits can number. */
const DUST = squares({
  burst: 4000,
  size: [2, 4],
  spin: 40,
  shape: { type: 'disc', radius: 90 },
  color: ['gold', 'aqua'],
});

for (const hostName of Object.keys(HOSTS)) {
  describe(`the precision that ${hostName} is set to`, () => {
    const start = useHost(hostName);

    async function pictureAt(precision) {
      // Phaser has no such setting, but its own shaders ask for `mediump`.
      const host = await start(hostName === 'three.js' ? { precision } : {});
      const defaults = host.PIXI?.GlProgram.defaultOptions ?? {};
      Object.assign(defaults, { preferredVertexPrecision: precision, preferredFragmentPrecision: precision });
      host.update(await host.add(DUST, 100, 100, { seed: 3 }), 0.5);
      host.render();
      return screenshot();
    }

    it('changes nothing in the picture', async () => {
      const [high, medium] = [await pictureAt('highp'), await pictureAt('mediump')];
      expect(medium.differenceFrom(high, BLACK)).to.be.below(0.5);
      for (const [x, y] of [
        [50, 50],
        [110, 50],
        [50, 110],
        [110, 110],
      ])
        expect(litShare(medium, x, y)).to.be.above(0.6);
    });
  });
}

/** Of a square of 40 pixels. */
function litShare(shot, left, top) {
  const pixels = Array.from({ length: 1600 }, (_, i) => shot.at(left + (i % 40), top + Math.floor(i / 40)));
  return pixels.filter(([, green]) => green > 60).length / pixels.length;
}
