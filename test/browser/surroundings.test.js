import { aTimeout, expect, fixtureSync, nextFrame, waitUntil } from '@open-wc/testing';
import { exportSource } from '../support/export-source.js';
import { devtools } from '../support/hands.js';
import {
  around,
  FLYER,
  FOLLOWER,
  itInChromium,
  litBounds,
  mount,
  newFolder,
  openPage,
  putEffect,
  putFile,
  putImage,
  screenshot,
  show,
  square,
  tag,
} from '../support/page.js';

const laidOut = () => nextFrame().then(nextFrame).then(nextFrame);

describe('a layout that changes within a task', () => {
  it('does not freeze a stage that was measured while it was hidden', async () => {
    const { stage, effect } = await show(await putEffect(FLYER), '', { attributes: '' });
    await laidOut();
    stage.style.display = 'none';
    stage.advance(0);
    stage.style.display = '';
    const { currentTime } = effect;
    await waitUntil(() => effect.currentTime > currentTime + 0.1, 'the stage stands still', { timeout: 20_000 });
  });

  it('does not leave a stage with a size that it had for a moment', async () => {
    const { stage } = await show(await putEffect(FOLLOWER));
    await laidOut();
    stage.style.width = '50px';
    stage.advance(0);
    stage.style.width = '200px';
    await laidOut();
    expect([stage.shadowRoot.querySelector('canvas').width, await litBounds()]).to.eql([200, around(100, 100)]);
  });

  for (const order of ['shown and then burst', 'burst and then shown']) {
    it(`keeps the burst of a stage that is ${order}`, async () => {
      const { root, stage, effect } = mount(tag(await putEffect(FLYER), 'generators-paused'));
      root.hidden = true;
      await stage.ready;
      const steps = [() => (root.hidden = false), () => effect.burst()];
      for (const step of order.startsWith('shown') ? steps : steps.reverse()) step();
      await laidOut();
      expect(await litBounds()).to.eql(around(100, 100));
    });
  }

  it('restarts an effect in the middle of the new size', async () => {
    const { stage, effect } = await show(await putEffect(FLYER));
    stage.style.width = '100px';
    effect.restart();
    expect(await litBounds()).to.eql(around(50, 100));
  });
});

describe('ready', () => {
  it('of a stage waits until it is inserted and its effects have loaded', async () => {
    const stage = document.createElement('neutrino-stage');
    stage.innerHTML = tag(await putEffect(FLYER));
    const seen = stage.ready.then(() => [stage.activeRenderer, stage.firstElementChild.particleCount]);
    await aTimeout(20);
    fixtureSync('<div></div>').append(stage);
    expect(await seen).to.eql(['webgl2', 1]);
  });

  it('of an effect rejects if it is removed in the task that inserted it', async () => {
    const { stage } = mount('');
    const effect = Object.assign(document.createElement('neutrino-effect'), { src: await putEffect(FLYER) });
    const outcome = effect.ready.catch(({ name }) => name);
    stage.append(effect);
    effect.remove();
    expect(await outcome).to.equal('AbortError');
  });
});

describe('the page around a stage', () => {
  for (const head of ['<meta name="color-scheme" content="dark">', '<style>html { color-scheme: only dark }</style>']) {
    it(`is not lightened by multiplying when it is dark by ${head}`, async () => {
      const src = await putEffect(square(40), { styles: [[0, 2]], image: [['red']] });
      const page = await openPage(`${head}<neutrino-stage paused>${tag(src)}</neutrino-stage>`);
      page.document.body.style.background = '';
      const stage = page.document.querySelector('neutrino-stage');
      await stage.ready;
      stage.advance(0);
      const shot = await screenshot();
      shot.expect(150, 75, [shot.at(5, 5)[0], 0, 0]);
    });
  }

  itInChromium('does not change colour properties when it has forced colours', async () => {
    await devtools('Emulation.setEmulatedMedia', { features: [{ name: 'forced-colors', value: 'active' }] });
    try {
      const tinted = { setup: 'Bd._Tint = [1, 1, 1];', ...square(20, 'ctx.T(Xb.gf, Bd._Tint);') };
      await show(await putEffect(tinted), 'prop-tint="gold"');
      (await screenshot()).expect(100, 100, [255, 215, 0]);
    } finally {
      await devtools('Emulation.setEmulatedMedia', { features: [] });
    }
  });

  it('may be a frame that the stage is moved into', async () => {
    const page = await openPage('');
    const { stage } = await show(await putEffect(FOLLOWER));
    page.document.body.append(stage);
    await laidOut();
    expect([stage.offsetHeight, await litBounds()]).to.eql([200, around(100, 100)]);
  });

  it('sees one request to the wrong texture folder, however many effects come later', async () => {
    const folder = newFolder();
    await putImage(`${folder}textures/white.png`);
    const src = await putFile(`${folder}export/fx.js`, exportSource(FLYER));
    performance.clearResourceTimings();
    const { stage } = await show(src);
    stage.insertAdjacentHTML('beforeend', tag(src));
    await stage.ready;
    await aTimeout(50);
    expect(performance.getEntriesByName(new URL(`${folder}export/white.png`, location).href).length).to.be.at.most(1);
    expect(stage.lastElementChild.particleCount).to.equal(1);
  });
});
