import { expect } from '@open-wc/testing';
import { Scene } from '../../dist/scene.js';

const OPTIONS = {
  fireworks: { preset: 'fireworks' },
  'a loop': { preset: 'confetti', loop: true, properties: { life: 0.2 } },
  'a duration': { preset: 'fountain', duration: 1.5 },
  'a source': { preset: 'dissolve' },
  links: { preset: 'network' },
  heaps: { preset: 'confetti-rain', obstacles: [[20, 60, 80, 20]] },
  'an export': { src: '/demo/effects/fountain.js', textureBase: '/demo/textures/', scale: 0.3 },
};

async function sceneOf(options) {
  const scene = await Scene.create(new OffscreenCanvas(120, 120), { renderer: 'canvas2d' });
  const effect = await scene.add({ seed: 5, paused: true, ...options });
  function frameAt(seconds) {
    effect.seek(seconds);
    scene.advance(0);
    return {
      count: scene.stats.particles,
      time: effect.currentTime,
      pixels: scene.canvas.getContext('2d').getImageData(0, 0, 120, 120).data,
    };
  }
  return { scene, effect, frameAt };
}

async function expectAsFromStart(options, { count, time, pixels }, seconds) {
  const fresh = await sceneOf({ ...options, paused: false });
  fresh.scene.advance(seconds);
  const played = fresh.scene.canvas.getContext('2d').getImageData(0, 0, 120, 120).data;
  expect([count, time], `at ${seconds}`).to.eql([fresh.scene.stats.particles, seconds]);
  expect(pixels.filter((byte, i) => Math.abs(byte - played[i]) > 40).length, `at ${seconds}`).to.be.below(30);
  fresh.scene.dispose();
}

describe('seek() gives the frame that playing gives', () => {
  for (const [what, options] of Object.entries(OPTIONS))
    it(`on any way there, with ${what}`, async () => {
      const { scene, frameAt } = await sceneOf(options);
      let shown = 0;
      for (const seconds of [1.205, 1.222, 1.19, 3.107, 0.31, 2.004, 1.96]) {
        const frame = frameAt(seconds);
        shown += frame.count;
        await expectAsFromStart(options, frame, seconds);
      }
      expect(shown).to.be.above(20);
      scene.dispose();
    });

  for (const [name, value] of Object.entries({
    properties: { intensity: 2 },
    position: '30% 60%',
    rotation: 30,
    scale: 0.5,
    duration: 0.5,
    seed: 6,
  }))
    it(`after a change of ${name}`, async () => {
      const { scene, effect, frameAt } = await sceneOf({ preset: 'fountain' });
      frameAt(1);
      effect[name] = value;
      await expectAsFromStart({ preset: 'fountain', [name]: value }, frameAt(1.105), 1.105);
      scene.dispose();
    });

  it('after it has played on by itself', async () => {
    const { scene, effect, frameAt } = await sceneOf({ preset: 'fireworks', paused: false });
    frameAt(1);
    void effect.burst();
    scene.advance(0.7);
    await expectAsFromStart({ preset: 'fireworks' }, frameAt(1.905), 1.905);
    scene.dispose();
  });
});

describe('assemble', () => {
  for (const seconds of [0.3, 0.805, 1.6, 3])
    it(`is whole at the end of its ${seconds} seconds, and gone just after`, async () => {
      const { scene, frameAt } = await sceneOf({ preset: 'assemble', properties: { seconds } });
      const ink = ({ pixels }) => pixels.reduce((sum, byte) => sum + byte, 0);
      const nearly = ink(frameAt(seconds - 0.02));
      expect(ink(frameAt(seconds)))
        .to.be.closeTo(nearly, 0.05 * nearly)
        .and.above(0);
      expect(frameAt(seconds + 0.05).count).to.equal(0);
      scene.dispose();
    });
});
