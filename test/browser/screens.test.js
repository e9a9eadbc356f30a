// These also run with a Display P3 profile, so each compares the stage with plain CSS, to which the profile applies too.
// The page is blended in the screen's own colours, which moves a sum of saturated ones a little.
import { aTimeout, expect, fixtureSync, waitUntil } from '@open-wc/testing';
import '../../dist/neutrino-elements.js';
import { newFolder, putFile, putImage, screenshot } from '../support/page.js';

const square = (blend, color) => ({ burst: 1, life: 1000, size: 40, texture: 'rectangle', blend, color });
const effectOf = (emitters) =>
  `<neutrino-effect><script type="application/json">${JSON.stringify({ version: 1, emitters })}</script></neutrino-effect>`;

/** The emitters are at the left, and `expected` at the right. */
async function showBeside(expected, backdrop, emitters, copies = 1) {
  const page = fixtureSync(`<div style="display: flex; width: 200px; height: 100px; background: ${backdrop}">
    <neutrino-stage paused style="width: 100px; height: 100px">${effectOf(emitters).repeat(copies)}</neutrino-stage>
    <div style="width: 100px; background: ${expected}"></div></div>`);
  const stage = page.firstElementChild;
  await stage.ready;
  stage.advance(0);
  return page;
}

async function difference() {
  const shot = await screenshot();
  return Math.max(...[0, 1, 2].map((channel) => Math.abs(shot.at(50, 50)[channel] - shot.at(150, 50)[channel])));
}

describe('on any screen', () => {
  const light = (color) => square('additive', color);
  for (const [what, ...given] of [
    ['light on black', '#e07010', '#000', [light('#e07010')]],
    ['faint light on a dark colour', '#485060', '#183050', [light('#302010')]],
    ['two lights on grey', '#e0c090', '#808080', [light('#302010'), light('#302000')]],
    ['light on white', '#fff', '#fff', [light('#e07010')]],
    ['light over a translucent sprite', '#a04020', '#000040', [square('normal', '#ff000080'), light('#204000')]],
    ['light in a crowd with plain sprites', '#404040', '#102030', [square('normal', '#00000000'), light('#0c0804')], 4],
    ['a screened colour', '#c08080', '#808080', [square('screen', '#800000')]],
    ['a multiplied colour', '#804000', '#808080', [square('multiply', '#ff8000')]],
  ]) {
    it(`${what} has the colour that it adds up to`, async () => {
      await showBeside(...given);
      expect(await difference()).to.be.at.most(12);
    });
  }

  for (const blend of ['normal', 'additive', 'screen', 'multiply']) {
    it(`a trimmed frame of an atlas is drawn with the blend mode ${blend}`, async () => {
      const folder = newFolder();
      await putImage(`${folder}sheet.png`, [['red']]);
      const [frame, sourceSize] = [
        { x: 0, y: 0, w: 1, h: 1 },
        { w: 3, h: 3 },
      ];
      const frames = { 'dot.png': { frame, trimmed: true, spriteSourceSize: { ...frame, x: 1, y: 1 }, sourceSize } };
      const atlas = await putFile(`${folder}sheet.json`, JSON.stringify({ frames, meta: { image: 'sheet.png' } }));
      const page = await showBeside('#808080', '#808080', [square(blend, 'white')]);
      const stage = Object.assign(page.firstElementChild, { renderer: 'webgl2' });
      const model = { version: 1, emitters: [{ ...square(blend, 'white'), texture: { url: 'dot.png' } }] };
      await Object.assign(stage.firstElementChild, { atlas, model }).ready;
      stage.advance(0);
      const [red, green] = (await screenshot()).at(50, 50);
      expect(red - green).to.be.above(60);
    });
  }

  it('a stage that stands still follows a change of theme', async () => {
    const page = await showBeside('#808000', '#808080', [square('multiply', '#ffff00')]);
    await aTimeout(300);
    page.style.background = '#00c0c0';
    page.lastElementChild.style.background = '#00c000';
    await waitUntil(async () => (await difference()) <= 12, 'it keeps the old backdrop', { timeout: 20_000 });
  });
});
