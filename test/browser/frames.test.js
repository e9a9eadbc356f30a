import { aTimeout, expect, waitUntil } from '@open-wc/testing';
import { executeServerCommand } from '@web/test-runner-commands';
import { useOwnFrames } from '../support/frames.js';
import { preferMotion } from '../support/hands.js';
import {
  around,
  FLYER,
  itInChromium,
  itOutsideWebKit,
  litBounds,
  mount,
  putEffect,
  show,
  square,
  tag,
} from '../support/page.js';

const PLAYING = { attributes: '' };
const AT_30_HZ = { step: 0.0333333 };

/** A camera that notes where the first particle is drawn, finer than pixels can tell. */
function track(stage) {
  const xs = [];
  stage.camera = { transform: ([x]) => void xs.push(x) };
  return xs;
}

describe('the frame loop', () => {
  const frames = useOwnFrames();

  async function play(emitter, attributes = '', options = {}) {
    const shown = await show(await putEffect(emitter, options), attributes, PLAYING);
    await frames.settle();
    return shown;
  }

  for (const hertz of [60, 120, 144]) {
    it(`moves a 30 Hz effect evenly at ${hertz} Hz, at its true speed`, async () => {
      const { stage } = await play(FLYER, '', AT_30_HZ);
      const xs = track(stage);
      await stage.ready;
      // The stage has drawn once as the camera's code came.
      xs.length = 0;
      frames.run(hertz, 1000 / hertz);
      expect(xs.length).to.equal(hertz);
      xs.forEach((x, frame) => expect(x).to.be.closeTo(100 + (40 * (frame + 1)) / hertz, 0.01));
      expect(await litBounds()).to.eql(around(140, 100));
    });
  }

  it('plays a long gap as a tenth of a second', async () => {
    const { effect } = await play({ rate: 100 }, '', AT_30_HZ);
    frames.run(1, 60_000);
    expect([effect.currentTime, effect.particleCount]).to.eql([0.1, 10]);
  });

  it('multiplies the time scales of the stage and the effect', async () => {
    const { stage } = await play(FLYER, 'time-scale="3"');
    stage.setAttribute('time-scale', '0.5');
    await stage.updateComplete;
    frames.run(60);
    expect([stage.timeScale, await litBounds()]).to.eql([0.5, around(160, 100)]);
  });

  const style = (name, value) => [({ stage }) => (stage.style[name] = value), ({ stage }) => (stage.style[name] = '')];
  const setting = (element, name, off, on) => [(all) => (all[element][name] = off), (all) => (all[element][name] = on)];

  for (const [why, [stop, resume]] of Object.entries({
    'is paused': setting('stage', 'paused', true, false),
    'has a time scale of 0': setting('stage', 'timeScale', 0, 1),
    'is off screen': style('marginTop', '3000px'),
    'is not displayed': style('display', 'none'),
    'has no size': style('maxHeight', '0'),
    'has only a paused effect': setting('effect', 'paused', true, false),
    'has only a hidden effect': setting('effect', 'hidden', true, false),
  })) {
    it(`requests no frames while the stage ${why}, and then goes on with no jump`, async () => {
      const all = await play(FLYER);
      frames.run(30);
      expect(frames.requested).to.equal(1);
      stop(all);
      await frames.settle();
      frames.run(10, 1000);
      expect([frames.requested, all.effect.currentTime < 0.55]).to.eql([0, true]);
      const { currentTime } = all.effect;
      resume(all);
      await frames.settle();
      frames.run(30);
      expect(all.effect.currentTime).to.be.closeTo(currentTime + 0.5, 0.001);
    });
  }

  itOutsideWebKit('requests no frames in a hidden tab', async () => {
    const { effect } = await play(FLYER);
    try {
      await executeServerCommand('hide-tab', true);
      await waitUntil(() => document.hidden, 'the tab did not hide', { timeout: 20_000 });
      effect.position = '0 0';
      await effect.updateComplete;
      expect(frames.requested).to.equal(0);
    } finally {
      await executeServerCommand('hide-tab', false);
    }
    await waitUntil(() => frames.requested, 'no frame was requested', { timeout: 20_000 });
  });

  it('requests no frames once all effects have ended, and leaves the canvas empty', async () => {
    const { effect } = await play({ ...FLYER, life: 0.5 });
    frames.run(60);
    expect([frames.requested, await litBounds()]).to.eql([0, null]);
    effect.burst();
    expect(frames.requested).to.equal(1);
  });

  it('requests no frames while generators are paused and no particle is left', async () => {
    const { effect } = await play({ rate: 10, life: 0.3 });
    effect.generatorsPaused = true;
    await frames.settle();
    frames.run(60);
    expect(frames.requested).to.equal(0);
  });

  it('requests no frame when equal values are bound again', async () => {
    const { stage, effect } = await show(await putEffect({ setup: 'Bd._Tint = [1, 1, 1];' }));
    const image = new ImageData(2, 2);
    const bind = (nudge) => {
      stage.viewbox = [0, 0, 100 + nudge, 100];
      Object.assign(effect, { position: [30 + nudge, 40], rotation: [0, 0, 1, nudge], scale: [2, 2 + nudge] });
      Object.assign(effect, { properties: { tint: [0.5 + nudge, 0, 0] }, textures: { white: image }, seed: 5e8 });
      return stage.ready;
    };
    await bind(0);
    await frames.settle();
    stage.advance(1);
    await bind(1e-9);
    expect([frames.requested, effect.currentTime]).to.eql([0, 1]);
    await bind(0.01);
    expect(frames.requested).to.equal(1);
  });

  it('gives a stage that loads off screen its picture, and starts it when it is seen', async () => {
    const { root, stage, effect } = mount(tag(await putEffect(FLYER)), PLAYING);
    root.style.marginTop = '3000px';
    await frames.settle();
    await stage.ready;
    await aTimeout(20);
    expect([frames.requested, stage.stats.particles, effect.currentTime]).to.eql([0, 1, 0]);
    root.style.marginTop = '';
    await frames.settle();
    frames.run(60);
    expect(await litBounds()).to.eql(around(140, 100));
  });

  it('gives one canvas, one loop and one load after an attach, a detach and an attach', async () => {
    const { root, stage, events } = mount(tag(await putEffect(FLYER)), PLAYING);
    for (let i = 0; i < 3; i++) {
      stage.remove();
      await Promise.resolve();
      root.append(stage);
    }
    await stage.ready;
    await frames.settle();
    frames.run(60);
    expect([stage.shadowRoot.querySelectorAll('canvas').length, frames.requested, events.length]).to.eql([1, 1, 1]);
    expect(await litBounds()).to.eql(around(140, 100));
  });

  describe('for a user who asks for less motion', () => {
    const test = (title, body) =>
      itInChromium(title, () =>
        preferMotion('reduce')
          .then(body)
          .finally(() => preferMotion('')),
      );

    test('shows a still frame from the middle of an effect that starts empty, and keeps it current', async () => {
      const { effect } = await play({ ...square(20, 'Xb.Ab[0] += 40 * Qb;'), phase: 0, life: 2 }, 'loop');
      effect.burst();
      frames.run(60);
      const [left] = await litBounds();
      expect([frames.requested, effect.particleCount, left > 100 && left < 150]).to.eql([0, 1, true]);
      effect.position = '100 30';
      await frames.settle();
      expect([frames.requested, await litBounds()]).to.eql([0, around(left + 10, 30)]);
    });

    test('shows nothing of a one-shot effect, and ends it', async () => {
      const { effect } = await play({ ...FLYER, life: 8 }, 'repeat="2"');
      let ends = 0;
      effect.addEventListener('ended', () => ends++);
      expect([effect.ended, effect.particleCount, await litBounds()]).to.eql([true, 0, null]);
      for (const action of [() => effect.restart(), () => effect.burst(), () => effect.burst()]) {
        action();
        await frames.settle();
      }
      expect([ends, frames.requested, await litBounds()]).to.eql([3, 0, null]);
    });

    test('ends a one-shot effect that is under way when the preference comes', async () => {
      await preferMotion('no-preference');
      const { effect } = await play({ ...FLYER, life: 8 });
      effect.burst();
      frames.run(10);
      await preferMotion('reduce');
      await frames.settle();
      expect([effect.ended, await litBounds()]).to.eql([true, null]);
    });

    test('ends each burst of a trigger at once', async () => {
      const { effect, root } = await play(FLYER, 'trigger="click"');
      expect(effect.ended).to.equal(false);
      root.click();
      await new Promise((resume) => effect.addEventListener('ended', resume));
      expect(await litBounds()).to.equal(null);
    });

    test('keeps the still frame when the effect is paused, and shows the very time that is sought', async () => {
      const { effect } = await play(FLYER);
      const still = await litBounds();
      effect.paused = true;
      await frames.settle();
      expect(await litBounds())
        .to.eql(still)
        .and.not.eql(around(100, 100));
      effect.seek(0);
      await frames.settle();
      expect(await litBounds()).to.eql(around(100, 100));
    });

    test('plays with reduced-motion="play", and follows a change of the preference', async () => {
      const { stage } = await play(FLYER);
      for (const [change, requested] of [
        [() => stage.setAttribute('reduced-motion', 'play'), 1],
        [() => stage.removeAttribute('reduced-motion'), 0],
        [() => preferMotion('no-preference'), 1],
      ]) {
        await change();
        await frames.settle();
        expect(frames.requested).to.equal(requested);
      }
    });
  });
});
