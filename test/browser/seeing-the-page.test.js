import { aTimeout, expect, fixtureSync, nextFrame, oneEvent, waitUntil } from '@open-wc/testing';
import '../../dist/neutrino-elements.js';
import { logged } from '../support/console.js';
import { mouse, preferMotion, touch } from '../support/hands.js';
import { BLACK, BLUE, inlineSquare, itInChromium, newFolder, putImage, RED, screenshot } from '../support/page.js';

const eventually = (condition, what) => waitUntil(condition, what, { timeout: 30_000 });

async function pageWith(content, effect, attributes = 'paused') {
  const root = fixtureSync(`<div style="width: 200px; height: 200px; background: black; color: white">
    <neutrino-stage fill ${attributes}>${effect}</neutrino-stage>${content}</div>`);
  const errors = [];
  root.addEventListener('error', (event) => (event.preventDefault(), errors.push(event.error)), true);
  const stage = root.firstElementChild;
  await stage.ready;
  return { root, stage, effect: stage.firstElementChild, errors };
}

const preset = (name, attributes = '') => `<neutrino-effect seed="1" preset="${name}" ${attributes}></neutrino-effect>`;
const picture = async (style = '') =>
  `<img src="${await putImage(`${newFolder()}a.png`, [['red', 'blue']], 40)}" style="display: block; margin-left: 30px; ${style}">`;

for (const renderer of ['webgl2', 'canvas2d']) {
  describe(`particles that see the page, with ${renderer}`, () => {
    const attributes = `paused renderer="${renderer}"`;
    const hasRenderer = (stage) => stage.activeRenderer === renderer;

    it('start to dissolve as an exact likeness, go from one side, and end', async function () {
      if (renderer === 'webgl2' && !document.createElement('canvas').getContext('webgl2')) this.skip();
      const { root, stage, effect } = await pageWith(await picture(), preset('dissolve', 'source="img"'), attributes);
      expect(hasRenderer(stage)).to.equal(true);
      effect.hidden = true;
      stage.advance(0);
      const original = await screenshot();
      root.querySelector('img').style.visibility = 'hidden';
      effect.hidden = false;
      stage.advance(0);
      expect((await screenshot()).differenceFrom(original)).to.be.below(1);
      stage.advance(0.6);
      const shot = await screenshot();
      shot.expect(32, 30, RED);
      expect([100, 102, 104, 106, 108].filter((x) => `${shot.at(x, 2)}` === `${BLUE}`)).to.have.length.below(3);
      stage.advance(4);
      expect(effect.ended).to.equal(true);
    });

    it('draw a ribbon with no darker joints', async function () {
      if (renderer === 'webgl2' && !document.createElement('canvas').getContext('webgl2')) this.skip();
      const ribbon = { behind: 'effect', seconds: 9, width: 12, alpha: 0.5 };
      const script = `<script type="application/json">${JSON.stringify({ version: 1, emitters: [{ ribbon }] })}</script>`;
      const { stage, effect } = await pageWith(
        '',
        `<neutrino-effect position="160 100">${script}</neutrino-effect>`,
        attributes,
      );
      const onCircle = (turn) => [100 + 60 * Math.cos(turn), 100 + 60 * Math.sin(turn)];
      for (let step = 0; step <= 12; step++) {
        effect.position = onCircle(0.45 * step);
        stage.advance(1 / 60);
      }
      const shot = await screenshot();
      const along = Array.from({ length: 200 }, (_, i) => shot.at(...onCircle(0.6 + i / 55).map(Math.floor))[0]);
      expect(Math.min(...along)).to.be.above(112);
      expect(Math.max(...along)).to.be.below(140);
    });
  });
}

describe('a logo', () => {
  it('stays over its element as that moves and grows', async () => {
    const { root, stage } = await pageWith(await picture('visibility: hidden'), preset('logo', 'source="img"'));
    const near = async (expected) => {
      stage.advance(0.1);
      return ((await screenshot()).bounds() ?? [NaN]).every((side, i) => Math.abs(side - expected[i]) <= 2);
    };
    expect(await near([30, 0, 110, 40])).to.equal(true);
    Object.assign(root.querySelector('img').style, { translate: '0 100px' });
    expect(await near([30, 100, 110, 140])).to.equal(true);
    root.querySelector('img').style.width = '160px';
    await eventually(() => near([30, 100, 190, 180]), 'it keeps its old size');
  });

  it('takes the colours and the place of a headline', async () => {
    const headline =
      '<h1 style="margin: 0; font: bold 70px sans-serif; color: red">H<span style="color: blue">H</span></h1>';
    const { root, stage, effect } = await pageWith(headline, preset('logo', 'source="h1" hidden'));
    const original = await screenshot();
    root.querySelector('h1').style.visibility = 'hidden';
    effect.hidden = false;
    stage.advance(0.1);
    const shot = await screenshot();
    shot.bounds().forEach((side, i) => expect(side).to.be.closeTo(original.bounds()[i], 2));
    expect(shot.differenceFrom(original)).to.be.below(30);
  });

  itInChromium('flees a pointer over the content that covers it, comes back, and then asks for no frames', async () => {
    const cover = '<p style="position: absolute; inset: 0; margin: 0"></p>';
    const { stage } = await pageWith(
      (await picture('visibility: hidden')) + cover,
      preset('logo', 'source="img" prop-intensity="0.1"'),
      '',
    );
    const shows = async (colour) => (await screenshot()).at(50, 20).every((part, i) => Math.abs(part - colour[i]) < 40);
    await eventually(() => shows(RED), 'it does not show');
    await mouse.move([50, 20]);
    await eventually(() => shows(BLACK), 'it does not flee');
    await mouse.move([400, 400], 1);
    await eventually(async () => {
      const { frames } = stage.stats;
      await nextFrame().then(nextFrame).then(nextFrame);
      return stage.stats.frames === frames && shows(RED);
    }, 'it does not come to rest');
  });

  it('waits for an image that has yet to load, and for a source that comes later', async () => {
    let page;
    const warnings = await logged('warn', async () => {
      page = await pageWith('', preset('logo', 'source="#late"'));
      page.stage.advance(0.1);
      await aTimeout(0);
    });
    expect([page.effect.particleCount, warnings.length + page.errors.length]).to.deep.equal([0, 1]);
    page.root.insertAdjacentHTML('beforeend', (await picture()).replace('<img', '<img id="late"'));
    await eventually(() => (page.stage.advance(0.1), page.effect.particleCount > 0), 'it never starts');
  });

  it('fails with a clear error for an image that does not load', async () => {
    const { effect } = await pageWith(
      '<img src="/files/none.png" width="50" height="50">',
      preset('logo', 'source="img"'),
    );
    expect(effect.error?.message).to.match(/none\.png/);
  });
});

describe('coins', () => {
  it('all arrive, also when their target leaves on the way', async () => {
    const { root, stage, effect } = await pageWith('<b>0</b>', preset('coins', 'target="b" prop-count="9"'));
    let count = 0;
    effect.addEventListener('arrive', ({ detail }) => (count += detail.count));
    stage.advance(0.7);
    root.querySelector('b').remove();
    await logged('warn', async () => {
      stage.advance(3);
      await oneEvent(effect, 'ended');
    });
    expect(count).to.equal(9);
  });
});

describe('under reduced motion', () => {
  itInChromium('a network and a logo stand still and whole', async () => {
    await preferMotion('reduce');
    try {
      const { stage, root } = await pageWith('', preset('network') + preset('logo'), '');
      await eventually(() => stage.stats.lines > 0, 'there are no links');
      expect(root.querySelector('[preset=logo]').particleCount).to.be.within(5000, 20_000);
      const before = await screenshot();
      await mouse.move([100, 60]);
      expect((await screenshot()).differenceFrom(before)).to.equal(0);
    } finally {
      await mouse.move([400, 400], 1);
      await preferMotion('');
    }
  });
});

describe('steer', () => {
  itInChromium('moves, scales and turns an effect with two fingers', async () => {
    const zone =
      fixtureSync(`<gesture-zone gestures="pan pinch rotate" style="display: block; width: 200px; height: 200px; background: black">
      <neutrino-stage fill>${inlineSquare('steer')}</neutrino-stage></gesture-zone>`);
    await zone.firstElementChild.ready;
    await touch.down([70, 100], [130, 100]);
    await touch.moveAll(
      [
        [120, 40],
        [120, 160],
      ],
      12,
    );
    await touch.up();
    const effect = zone.querySelector('neutrino-effect');
    const { scale, rotation } = effect;
    expect(Number([scale].flat()[0])).to.be.closeTo(2, 0.25);
    expect(Number(rotation)).to.be.closeTo(90, 10);
    // Its one particle stays where it was born.
    effect.restart();
    const [left, top, right, bottom] = (await screenshot()).bounds();
    expect((left + right) / 2).to.be.closeTo(120, 6);
    expect((top + bottom) / 2).to.be.closeTo(100, 6);
  });
});
