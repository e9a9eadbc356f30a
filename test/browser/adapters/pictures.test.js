// Each host's picture, against the stage's picture of the same seeded effect.
import { expect, fixtureCleanup } from '@open-wc/testing';
import { loadPreset } from '../../../dist/neutrino-elements.js';
import { HOSTS, useHost } from '../../support/hosts/open.js';
import { mount, newFolder, putEffect, putImage, screenshot, square } from '../../support/page.js';

const BACKGROUND = [64, 96, 128];
const QUARTERS = [
  ['red', 'lime'],
  ['blue', 'rgb(255 255 255 / 50%)'],
];
const SPRAY = {
  rate: 60,
  life: 2,
  speed: [30, 70],
  spread: 360,
  size: [8, 20],
  color: ['gold', 'tomato'],
  overLife: { alpha: [1, 0] },
};
const spray = (...emitters) => ({ version: 1, emitters: emitters.map((emitter) => ({ ...SPRAY, ...emitter })) });
const image = async () => ({ url: await putImage(`${newFolder()}quarters.png`, QUARTERS) });

/** Each gives the options of a `Scene`'s effect, of which an adapter takes the first by itself. */
const CASES = {
  ...Object.fromEntries(
    ['normal', 'additive', 'multiply', 'screen'].flatMap((blend) => [
      [
        `${blend} blending`,
        async () => ({ model: spray({ blend, texture: 'circle' }, { blend, texture: await image(), spin: 90 }) }),
      ],
      [
        `${blend} links and ribbons`,
        () => ({
          model: spray({
            blend,
            rate: 12,
            size: 3,
            links: { distance: 50, width: 2 },
            ribbon: { seconds: 0.5, width: 6 },
          }),
        }),
      ],
    ]),
  ),
  'a flipbook': async () => ({
    model: spray({ texture: await image(), color: 'white', flipbook: { columns: 2, rows: 2 } }),
  }),
  'an upright image under gravity': async () => ({
    model: spray({ texture: await image(), color: 'white', gravity: 60 }),
  }),
  'tumbling text': () => ({ model: spray({ rate: 8, size: 40, texture: { text: 'R' }, tumble: 90 }) }),
  'a text property': () => ({
    model: { ...spray({ rate: 8, size: 30, texture: '$word' }), properties: { word: { text: 'A' } } },
    properties: { word: 'F P' },
  }),
  'more particles than one call takes': () => ({
    model: spray({ rate: 0, burst: 40_000, size: 1.5, speed: [0, 90], alpha: 0.3, spin: 50, texture: 'rectangle' }),
  }),
  'squares of one size, some over the edge': async () => ({
    model: spray({ size: 30, speed: [90, 150], texture: await image(), color: 'white' }),
  }),
  'more dots than one call takes': () => ({
    model: spray({ rate: 0, burst: 70_000, size: 2, speed: [0, 90], alpha: 0.2 }),
  }),
  'a particles.js config': () => ({
    model: {
      particles: {
        number: { value: 20, density: { enable: false } },
        size: { value: 6 },
        line_linked: { enable: true, distance: 60 },
      },
    },
  }),
  'an export': async () => ({ src: await putEffect([square(30, 'Xb.Ab[1] += 40 * Qb;')], { image: QUARTERS }) }),
  'the fountain export': () => ({ src: '/demo/effects/fountain.js', scale: 0.2 }),
  ...Object.fromEntries(
    ['fire', 'snow', 'confetti', 'network'].map((preset) => [`the preset ${preset}`, () => ({ preset })]),
  ),
  'an effect that is turned and scaled': () => ({
    model: spray({ direction: 0, spread: 20, gravity: 40 }),
    rotation: 60,
    scale: 1.5,
  }),
};

const known = new Map();

/** @param space That of the host's presets. */
async function onStage(name, space) {
  const options = await CASES[name]();
  const model = options.preset && space && (await loadPreset(options.preset, { space }));
  const { stage, effect } = mount('<neutrino-effect seed="7"></neutrino-effect>', { background: `rgb(${BACKGROUND})` });
  await Object.assign(effect, model ? { model } : options).ready;
  await stage.ready;
  stage.advance(1);
  const picture = await screenshot();
  fixtureCleanup();
  return { options, picture };
}

for (const hostName of Object.keys(HOSTS)) {
  describe(`${hostName} draws as the stage does:`, () => {
    const start = useHost(hostName);

    for (const name of Object.keys(CASES)) {
      it(name, async () => {
        const space = hostName === 'three.js' && name.includes('preset') ? '3d' : '';
        if (!known.has(name + space)) known.set(name + space, await onStage(name, space));
        const { options, picture } = known.get(name + space);
        const { model, src, preset, rotation = 0, scale = 1, ...rest } = options;
        const host = await start({ background: '#406080' });
        // In three.js the area is in the effect's own pixels.
        const area =
          hostName === 'three.js' && scale !== 1 ? { area: { width: 200 / scale, height: 200 / scale } } : {};
        const effect = await host.add(model ?? src ?? preset, 100, 100, { seed: 7, ...area, ...rest });
        host.turn(effect, rotation);
        host.scale(effect, scale);
        host.update(effect, 1);
        host.render();
        // With nothing in either picture, this is NaN.
        expect((await screenshot()).differenceFrom(picture, BACKGROUND)).to.be.below(2);
      });
    }
  });
}
