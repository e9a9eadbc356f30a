import { aTimeout, expect, fixtureSync } from '@open-wc/testing';
import { logged } from '../support/console.js';
import { input } from '../support/input.js';
import { litBounds, mount, putPicture, newFolder, screenshot } from '../support/page.js';

const inline = (emitter, attributes = '') =>
  `<neutrino-effect ${attributes}><script type="application/json">${JSON.stringify({ version: 1, emitters: [emitter] })}</script></neutrino-effect>`;

async function shown(markup, options, seconds = 0.1) {
  const mounted = mount(markup, options);
  await Promise.all([mounted.effect.ready, mounted.stage.ready]);
  mounted.stage.advance(seconds);
  return mounted;
}

describe('glow', () => {
  const RED = { life: 9, color: 'red', glow: 20 };
  const GLOWING = {
    particle: { ...RED, burst: 1, texture: 'circle', size: 6 },
    link: { ...RED, burst: 2, direction: 90, fan: 180, ahead: 80, size: 0, links: { distance: 1e5, width: 4 } },
    ribbon: {
      ...RED,
      burst: 1,
      offset: [-16, 0],
      direction: 90,
      speed: 200,
      size: 0,
      ribbon: { seconds: 9, width: 4, alpha: 1 },
    },
  };

  for (const [name, emitter] of Object.entries(GLOWING))
    for (const background of ['black', 'white'])
      it(`fades out from a ${name} on ${background}`, async () => {
        await shown(inline(emitter), { background }, 0.4);
        const picture = await screenshot();
        const [core, near, far, beyond] = [0, 6, 14, 26]
          .map((down) => picture.at(100, 100 + down))
          .map(([red, green]) => red - green);
        expect(core).to.be.above(240);
        expect(near).to.be.within(30, 150);
        expect(far).to.be.within(4, near - 15);
        expect(beyond).to.equal(0);
      });
});

describe('a local effect', () => {
  it('turns although it has come to rest', async () => {
    const emitter = { count: 1, life: 'forever', local: true, offset: [50, 0], texture: 'circle', size: 20 };
    const { stage, effect } = await shown(inline(emitter), {}, 2);
    effect.rotation = 90;
    stage.advance(0.1);
    (await screenshot()).expect(100, 150, [255, 255, 255]);
  });
});

describe('a sphere with a map', () => {
  it('keeps particles where the image is opaque', async () => {
    const map = await putPicture(`${newFolder()}map.png`, ['..w.', '....']);
    await shown(
      inline({ count: 8000, size: 3, texture: 'circle', shape: { type: 'sphere', radius: 80, layout: 'even', map } }),
    );
    (await litBounds()).forEach((side, i) => expect(side).to.be.closeTo([100, 20, 180, 100][i], 3));
  });
});

describe('a preset under a camera of the page', () => {
  // The stage's x is the effect's z.
  const FROM_THE_SIDE = {
    view: [0, 0, 1, 0, 0, -1, 0, 0, 1, 0, 0, 0, 0, 100, -100, 1],
    projection: [0.01, 0, 0, 0, 0, 0.01, 0, 0, 0, 0, -0.001, 0, 0, 0, 0, 1],
  };

  it('gains depth when the camera is set', async () => {
    const { stage } = await shown('<neutrino-effect preset="fountain" position="50% 90%"></neutrino-effect>');
    stage.camera = FROM_THE_SIDE;
    await stage.ready;
    stage.advance(0.1);
    expect(stage.stats.particles).to.be.above(1500);
    const [left, , right] = await litBounds();
    expect(right - left).to.be.above(110);
  });
});

describe('the globe', () => {
  const GLOBE = '<neutrino-effect preset="globe" prop-speed="0" prop-colors="black, red" prop-markers="18 0"';

  it('shows its markers, and warns of places that it cannot read', async () => {
    const { stage, effect } = await shown(`${GLOBE}></neutrino-effect>`);
    expect((await screenshot()).at(100, 100)).to.eql([255, 0, 0]);
    const warnings = await logged('warn', () => {
      effect.setAttribute('prop-markers', 'London');
      stage.advance(0.1);
    });
    expect(warnings.join()).to.include('up to 32 places');
  });

  it('follows a drag in depth, and coasts until it stops or is caught', async () => {
    const zone = fixtureSync(`<gesture-zone gestures="pan" style="width: 200px; height: 200px; background: black">
      <neutrino-stage fill>${GLOBE} steer="orbit"></neutrino-effect></neutrino-stage></gesture-zone>`);
    const effect = zone.querySelector('neutrino-effect');
    await effect.ready;
    await aTimeout(300);
    const pan = (type, deltaX) =>
      zone.dispatchEvent(new CustomEvent(type, { bubbles: true, detail: { deltaX, deltaY: 0 } }));

    await input.mouse.move(100, 100);
    await input.mouse.down();
    for (const x of [115, 130, 140]) await input.mouse.move(x, 100);
    await aTimeout(300);
    await input.mouse.up();
    const [left, , right] = await litBounds();
    expect((left + right) / 2).to.be.closeTo(138.5, 3);

    pan('panstart', 0);
    pan('panend', -1);
    const released = effect.rotation[1];
    for (let before; before !== effect.rotation[1]; await aTimeout(400)) before = effect.rotation[1];
    expect(effect.rotation[1]).to.be.above(released + 0.02);

    pan('panstart', 0);
    pan('panend', 30);
    await input.mouse.down();
    const caught = effect.rotation[1];
    await aTimeout(100);
    await input.mouse.up();
    expect(effect.rotation[1]).to.equal(caught);
  }).timeout(20_000);
});
