import { aTimeout, expect, fixtureSync, nextFrame, waitUntil } from '@open-wc/testing';
import { optionNames } from '../../dist/lib/src/playback/options/option-table.js';
import { input } from '../support/input.js';
import { around, FLYER, FOLLOWER, litBounds, mount, putEffect, screenshot, show, square } from '../support/page.js';
import { logged } from '../support/console.js';

describe('<neutrino-effect>', () => {
  it('has a property for each option of the table', () => {
    const { elementProperties } = customElements.get('neutrino-effect');
    const options = optionNames('choice', 'textures', 'placement', 'playing', 'page');
    // `hidden` is the browser's own.
    expect([...elementProperties.keys(), 'hidden']).to.have.members(options);
  });
});

describe('<neutrino-stage>', () => {
  it('is 300 × 150 until CSS sizes it, and draws with WebGL2', () => {
    const stage = fixtureSync('<neutrino-stage></neutrino-stage>');
    expect([stage.offsetWidth, stage.offsetHeight, stage.renderer, stage.activeRenderer]).to.eql([
      300,
      150,
      'auto',
      'webgl2',
    ]);
  });

  it('plays by itself, and stands still once paused', async () => {
    const { stage, effect } = await show(await putEffect({ rate: 20 }), '', { attributes: '' });
    await waitUntil(() => effect.particleCount > 5, 'no particles came', { timeout: 20_000 });
    stage.paused = true;
    const count = effect.particleCount;
    await aTimeout(300);
    expect(effect.particleCount).to.equal(count);
    stage.advance(1);
    expect(effect.particleCount).to.be.within(count + 19, count + 21);
  });

  it('refuses to advance by a time that is none', () => {
    for (const seconds of [NaN, -1, Infinity])
      expect(() => mount('').stage.advance(seconds)).to.throw(/number of seconds/);
  });

  it('lets clicks through to what it holds and to what it covers', async () => {
    const button = '<button style="display: block; width: 100px; height: 50px"></button>';
    const root = fixtureSync(
      `<div><neutrino-stage style="position: absolute">${button}</neutrino-stage>${button}${button}</div>`,
    );
    const clicked = [];
    root.addEventListener('click', ({ target }) => clicked.push([...root.querySelectorAll('button')].indexOf(target)));
    for (const y of [25, 75]) await input.mouse.click(50, y);
    expect(clicked).to.eql([0, 2]);
  });

  it('keeps an effect in its middle when it is resized', async () => {
    const { stage } = await show(await putEffect(FOLLOWER));
    stage.style.width = '100px';
    await nextFrame();
    stage.advance(0.125);
    expect(await litBounds()).to.eql(around(50, 100));
  });

  it('presimulates in the right place when it is first shown after loading', async () => {
    const { stage } = await show(await putEffect(FLYER, { presimulation: 1 }), '', { attributes: 'paused hidden' });
    stage.hidden = false;
    expect(await litBounds()).to.eql(around(140, 100));
  });

  it('draws an effect that is slotted into it, even by a shadow root that comes later', async () => {
    const host = fixtureSync(
      `<div style="background: black"><neutrino-effect src="${await putEffect(FOLLOWER)}"></neutrino-effect></div>`,
    );
    const warnings = await logged('warn', () => host.firstElementChild.ready);
    expect(warnings.join()).to.contain('not inside a <neutrino-stage>');
    host.attachShadow({ mode: 'open' }).innerHTML =
      '<neutrino-stage style="width: 200px; height: 200px"><slot></slot></neutrino-stage>';
    expect(await litBounds()).to.eql(around(100, 100));
  });

  it('plays on through a move, and starts again after a longer absence', async () => {
    const { root, stage, effect, events } = await show(await putEffect(FLYER));
    stage.advance(1);
    root.append(stage);
    expect(await litBounds()).to.eql(around(140, 100));
    expect(events.length).to.equal(1);

    stage.remove();
    await aTimeout(0);
    expect([stage.activeRenderer, effect.engine]).to.eql([null, null]);
    root.append(stage);
    await effect.ready;
    expect(await litBounds()).to.eql(around(100, 100));
  });
});

describe('<neutrino-effect>', () => {
  it('plays on SIMD, and fires one load that does not bubble', async () => {
    const { effect, events } = await show(await putEffect(FOLLOWER));
    expect([effect.engine, effect.particleCount, effect.error]).to.eql(['simd', 1, null]);
    expect(events.map(({ type, bubbles }) => [type, bubbles])).to.eql([['load', false]]);
    expect(await litBounds()).to.eql(around(100, 100));
  });

  it('takes a position as pixels, percentages or an array', async () => {
    const { stage, effect } = await show(await putEffect(FOLLOWER), 'position="30 25%"');
    expect(await litBounds()).to.eql(around(30, 50));
    for (const [position, x, y] of [
      ['75%, 20px, 5', 150, 20],
      [[40, 160], 40, 160],
      [null, 100, 100],
    ]) {
      effect.position = position;
      effect.resetPosition();
      stage.advance(0.125);
      expect(await litBounds()).to.eql(around(x, y));
    }
  });

  it('leaves a trail when it moves, but not when it is reset or paused', async () => {
    const { stage, effect } = await show(await putEffect({ spacing: 10 }), 'position="0 0"');
    effect.position = '95 0';
    stage.advance(1);
    stage.advance(1);
    expect(effect.particleCount).to.equal(10);
    effect.position = '500 0';
    effect.resetPosition();
    stage.advance(1);
    effect.paused = true;
    stage.advance(1);
    Object.assign(effect, { position: '900 0', paused: false });
    stage.advance(1);
    expect(effect.particleCount).to.equal(10);
  });

  it('takes a rotation as degrees clockwise, an axis and degrees, or a quaternion', async () => {
    const { effect } = await show(
      await putEffect(square(20, 'ctx.rb(Xb.Ab, [50, 0, 0], Bd.Mc); ctx.c(Xb.Ab, Xb.Ab, Bd.Ab);')),
      'rotation="90"',
    );
    expect(await litBounds()).to.eql(around(100, 150));
    for (const [rotation, x, y] of [
      ['0 2 0 180', 50, 100],
      [[0, 0, -Math.SQRT1_2, Math.SQRT1_2], 100, 50],
    ]) {
      effect.rotation = rotation;
      effect.restart();
      expect(await litBounds()).to.eql(around(x, y));
    }
  });

  it('repeats with a seed', async () => {
    const { effect } = await show(
      await putEffect({ ...square(20), birth: 'Xb.Ab[0] = 20 + Math.floor(160 * Bd.Ld.rand());' }),
      'seed="987654321"',
    );
    const first = await litBounds();
    effect.seed = 123456789;
    expect(await litBounds()).not.to.eql(first);
    effect.seed = 987654321;
    effect.restart();
    expect(await litBounds()).to.eql(first);
  });

  it('freezes while paused, and stops only births while its generators are', async () => {
    const { stage, effect } = await show(await putEffect({ ...FLYER, rate: 2 }));
    effect.setAttribute('paused', '');
    stage.advance(1);
    expect(await litBounds()).to.eql(around(100, 100));
    effect.removeAttribute('paused');
    effect.setAttribute('generators-paused', '');
    stage.advance(1);
    expect(await litBounds()).to.eql(around(140, 100));
    effect.generatorsPaused = false;
    stage.advance(1);
    expect(effect.particleCount).to.equal(3);
  });

  it('warns once about a bad value, and keeps the last good one', async () => {
    const { stage, effect } = await show(await putEffect(FOLLOWER), 'position="30 30"');
    const warnings = await logged('warn', async () => {
      for (const [name, value] of [
        ['position', 'leftish'],
        ['rotation', '1 2'],
        ['seed', '0.5'],
      ])
        effect.setAttribute(name, value);
      stage.renderer = 'vulkan';
      stage.advance(1);
      stage.advance(1);
      await stage.updateComplete;
    });
    expect(warnings.map((warning) => /\w+="[^"]*"/.exec(warning)[0]).sort()).to.eql([
      'position="leftish"',
      'renderer="vulkan"',
      'rotation="1 2"',
      'seed="0.5"',
    ]);
    expect(await litBounds()).to.eql(around(30, 30));
  });

  describe('prop-*', () => {
    const sized = (name, x) => ({
      name,
      setup: 'Bd._Spark_Size = 10; Bd._Tint = [1, 1, 1];',
      birth: `Xb.Ab[0] = ${x};`,
      step: 'ctx.V(Xb.Nd, Bd._Spark_Size, Bd._Spark_Size); ctx.T(Xb.gf, Bd._Tint);',
    });
    const twoSquares = () => putEffect([sized('Left One', 50), sized('Right', 150)]);

    it('applies before the first step, to all emitters or to one, whatever the case, punctuation and order', async () => {
      await show(await twoSquares(), 'prop-left-one--sparksize="40" prop-spark-size="20" prop-tint="1,0,0.5"');
      const shot = await screenshot();
      expect(shot.bounds()).to.eql([30, 80, 160, 120]);
      shot.expect(150, 100, [255, 0, 128]);
    });

    it('changes the next step, and goes back to the default when removed', async () => {
      const { stage, effect } = await show(await twoSquares());
      effect.setAttribute('prop-spark-size', '30');
      stage.advance(0.125);
      expect(await litBounds()).to.eql([35, 85, 165, 115]);
      effect.removeAttribute('prop-spark-size');
      stage.advance(0.125);
      expect(await litBounds()).to.eql([45, 95, 155, 105]);
    });

    it('warns once about an unknown name or a bad value, and keeps the last good value', async () => {
      const { stage, effect } = await show(await twoSquares(), 'prop-spark-size="30"');
      const warnings = await logged('warn', () => {
        for (const [name, value] of [
          ['prop-sise', '1'],
          ['prop-spark-size', 'big'],
          ['prop-tint', '1 1 1'],
        ]) {
          effect.setAttribute(name, value);
          stage.advance(0.125);
        }
      });
      expect(warnings.length).to.equal(2);
      expect(warnings[0]).to.contain('prop-sise is ignored').and.contain('prop-spark-size');
      expect(warnings[1]).to.contain('takes a number');
      expect(await litBounds()).to.eql([35, 85, 165, 115]);
    });
  });
});
