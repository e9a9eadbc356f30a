import { aTimeout, expect, waitUntil } from '@open-wc/testing';
import { play } from '../../dist/neutrino-elements.js';
import { logged } from '../support/console.js';
import { GREEN, mount, newFolder, putPicture, RED, screenshot } from '../support/page.js';

async function showOne(properties, look, attributes = '', options) {
  const spec = { version: 1, properties, emitters: [{ burst: 1, life: 'forever', size: 100, ...look }] };
  const script = `<script type="application/json">${JSON.stringify(spec)}</script>`;
  const mounted = mount(`<neutrino-effect seed="1" ${attributes}>${script}</neutrino-effect>`, options);
  await mounted.stage.ready;
  mounted.stage.advance(0.1);
  return mounted;
}

/** The colours that cover more than a few pixels. */
async function coloursShown() {
  const [shot, counts] = [await screenshot(), {}];
  for (let i = 0; i < 200 * 200; i++) {
    const colour = shot.at(i % 200, Math.floor(i / 200)).join();
    counts[colour] = (counts[colour] ?? 0) + 1;
  }
  return Object.keys(counts)
    .filter((colour) => counts[colour] > 60 && colour !== '0,0,0')
    .sort();
}

/** Asks a plain canvas. With no colour font, an emoji is an outline in the colour of the text. */
function hasColourEmoji() {
  const context = document.createElement('canvas').getContext('2d');
  Object.assign(context, { font: '40px sans-serif', fillStyle: 'red' }).fillText('🟩', 0, 50);
  return context.getImageData(0, 0, 80, 80).data.some((value, i) => i % 4 === 1 && value > 100);
}

describe('a colour of the page in a JSON effect', () => {
  const SQUARE = { texture: 'rectangle' };
  for (const [properties, color] of [
    [{}, 'var(--Brand)'],
    [{}, 'darker(var(--unset, var(--Brand)), 0)'],
    [{ tint: 'currentColor' }, '$tint'],
    [{ colors: ['blue', 'var(--Brand, blue)'] }, '$colors[1]'],
  ])
    it(`follows the theme as ${color}`, async () => {
      const background = 'black; --Brand: red; color: var(--Brand)';
      const { root } = await showOne(properties, { ...SQUARE, color }, '', { background });
      (await screenshot()).expect(100, 100, RED);
      root.style.setProperty('--Brand', 'lime');
      await aTimeout(100);
      (await screenshot()).expect(100, 100, GREEN);
    });

  it('gives way to a value that the page sets, and warns of an unset variable', async () => {
    const show = () => showOne({ tint: 'var(--unset)' }, { ...SQUARE, color: '$tint' }, 'prop-tint="red"');
    expect((await logged('warn', show)).join()).to.contain('var(--unset)');
    (await screenshot()).expect(100, 100, RED);
  });

  it('is resolved in a call of play() that gives no properties', async () => {
    const emitter = { ...SQUARE, burst: 1, life: 0.1, color: 'var(--unset)' };
    expect((await logged('warn', () => play({ version: 1, emitters: [emitter] }))).join()).to.contain('var(--unset)');
  });
});

describe('prop-colors', () => {
  const crowd = { burst: 150, size: 14, texture: 'rectangle', shape: { type: 'stage' }, color: '$colors' };
  const [red, blue] = ['255,0,0', '0,0,255'];

  it('takes a list as people type it', async () => {
    const { effect, stage, root } = await showOne({ colors: ['white'] }, crowd);
    root.style.setProperty('--brand', 'blue');
    for (const [given, colours] of [
      ['red, blue', [blue, red]],
      ['rgb(255, 0, 0) #00f', [blue, red]],
      ["['red', 'var(--brand)']", [blue, red]],
      [
        [0xff0000, 0x0000ff],
        [blue, red],
      ],
      ['255, 0, 0', [red]],
      [[0, 0, 255], [blue]],
      [undefined, ['255,255,255']],
    ]) {
      effect.properties = { colors: given };
      await effect.updateComplete;
      stage.advance(0);
      expect(await coloursShown(), `${given}`).to.deep.equal(colours);
    }
  });

  it('uses the good colours, and warns of the others', async () => {
    const warnings = await logged('warn', () => showOne({ colors: ['white'] }, crowd, 'prop-colors="red blu"'));
    expect(warnings.join()).to.match(/without "blu"/);
    expect(await coloursShown()).to.deep.equal([red]);
  });

  for (const name of ['fire', 'confetti', 'explosion', 'fireworks', 'sparkles', 'coins', 'logo', 'hearts']) {
    it(`turns all of ${name} blue, in several shades`, async () => {
      const { stage } = mount(`<neutrino-effect seed="1" preset="${name}" prop-colors="#06f"></neutrino-effect>`);
      await stage.ready;
      stage.advance(0.3);
      const shot = await screenshot();
      const lit = Array.from({ length: 200 * 200 }, (_, i) => shot.at(i % 200, Math.floor(i / 200))).filter(
        (pixel) => Math.max(...pixel) > 60,
      );
      expect(lit.filter(([r, , b]) => r > b)).to.deep.equal([]);
      expect(new Set(lit.map(String)).size).to.be.above(10);
    });
  }
});

describe('a text or textures property', () => {
  const sidesOf = async () => {
    const [left, top, right, bottom] = (await screenshot()).bounds();
    return [right - left, bottom - top];
  };

  it('draws a word in its proportions, tinted, and never reads it as anything else', async () => {
    await showOne({ text: 'x' }, { texture: '$text', size: 30, color: 'red' }, 'prop-text="<b>a.png"');
    const [width, height] = await sidesOf();
    expect(width / height).to.be.above(3);
    expect(await coloursShown()).to.include(RED.join());
  });

  it('keeps a flag or a family whole', async () => {
    const { splitText } = await import('../../dist/lib/src/textures/drawn/split-text.js');
    expect(splitText('🇯🇵🇫🇷👨‍👩‍👧, 👍🏽 1️⃣ café!')).to.deep.equal(['🇯🇵', '🇫🇷', '👨‍👩‍👧', '👍🏽', '1️⃣', 'café!']);
  });

  it('keeps an emoji in its own colours', async function () {
    if (!hasColourEmoji()) this.skip();
    const { effect, stage } = await showOne({ text: '🟩' }, { texture: '$text', color: 'red' });
    const [red, green] = (await screenshot()).at(100, 100);
    expect(green).to.be.above(red);
    effect.setAttribute('prop-text', '🟦');
    await waitUntil(async () => (stage.advance(0), (await screenshot()).at(100, 100)[2] > 150), '', {
      timeout: 20_000,
    });
  });

  it('fits path data wherever it lies, and stays sharp when it is drawn large', async () => {
    const { effect, stage } = await showOne(
      { shapes: ['dot'] },
      { texture: '$shapes', offset: [0, 24] },
      'prop-shapes="M 5000,900 h8 v4 h-8 z"',
    );
    const [width, height] = await sidesOf();
    expect(width).to.be.within(94, 102);
    expect(height).to.be.within(46, 53);
    effect.scale = 16;
    const blurredRows = async () => {
      stage.advance(0);
      const shot = await screenshot();
      const column = Array.from({ length: 200 }, (_, y) => shot.at(100, y)[0]);
      return column[0] || column[199] < 255 ? Infinity : column.filter((red) => red > 0 && red < 255).length;
    };
    await waitUntil(async () => (await blurredRows()) <= 3, 'its edge stays soft', { timeout: 20_000 });
  });

  it('takes an image, and plays on without a shape that fails', async () => {
    const image = await putPicture(`${newFolder()}wide.png`, ['rrrr', 'rrrr']);
    const shapes = `prop-shapes="stra ${image} /files/none.png"`;
    const warnings = await logged('warn', () =>
      showOne({ shapes: ['dot'] }, { texture: '$shapes', size: 40, color: 'blue' }, shapes),
    );
    expect(await sidesOf()).to.deep.equal([80, 40]);
    (await screenshot()).expect(100, 100, RED);
    expect(warnings).to.have.length(2);
    expect(warnings.join()).to.match(/"stra" is no shape.*none\.png/);
  });
});
