import { expect, oneEvent } from '@open-wc/testing';
import {
  around,
  BLACK,
  BLUE,
  GREEN,
  litBounds,
  mount,
  newFolder,
  openPage,
  putFile,
  putImage,
  putPicture,
  RED,
  screenshot,
  show,
  WHITE,
} from '../support/page.js';

const putJson = (path, json) => putFile(path, JSON.stringify(json), { type: 'application/json' });
const putConfig = (json, folder = newFolder()) => putJson(`${folder}fx.json`, json);
const effectOf = (...emitters) => ({ version: 1, emitters: emitters.map((each) => ({ burst: 1, life: 9, ...each })) });

/** Two that stand 50 pixels to the right and to the left. */
const pixiPair = (...behaviors) => ({
  lifetime: { min: 9, max: 9 },
  frequency: 9,
  particlesPerWave: 2,
  orderedArt: true,
  behaviors: [{ type: 'spawnBurst', config: { spacing: 180, distance: 50 } }, { type: 'noRotation' }, ...behaviors],
});

for (const renderer of ['webgl2', 'canvas2d']) {
  const options = { attributes: `paused renderer="${renderer}"` };

  describe(`with ${renderer}`, () => {
    it('screens the page, and what is drawn before', async () => {
      const under = { texture: 'rectangle', size: 40, color: '#800000', offset: [20, 0] };
      const src = await putConfig(
        effectOf(under, { texture: 'rectangle', size: 40, color: '#8080ff', blend: 'screen' }),
      );
      await show(src, '', { ...options, background: '#408000' });
      const shot = await screenshot();
      shot.expect(90, 100, [160, 192, 255]);
      shot.expect(110, 100, [192, 128, 255]);
      shot.expect(10, 10, [64, 128, 0]);
    });

    it('draws an outline around a fill that it does not show through', async () => {
      const square = {
        texture: { path: 'M-1-1H1V1H-1Z', box: 4 },
        size: 128,
        color: 'blue',
        alpha: 0.5,
        outline: { width: 8, color: 'red' },
      };
      await show(await putConfig(effectOf(square)), '', options);
      const shot = await screenshot();
      shot.expect(100, 100, [0, 0, 128]);
      shot.expect(133, 100, RED);
      shot.expect(139, 100, BLACK);
    });

    it('draws an outline over earlier particles, and under later ones', async () => {
      const pair = { burst: 2, direction: 90, fan: 180, ahead: 20, texture: 'rectangle', size: 64, color: 'blue' };
      await show(await putConfig(effectOf({ ...pair, outline: { width: 8, color: 'red' } })), '', options);
      const shot = await screenshot();
      shot.expect(114, 100, RED);
      shot.expect(86, 100, BLUE);
    });

    it('mirrors a texture on both axes if its scale is below 0', async () => {
      const folder = newFolder();
      await putImage(
        `${folder}a.png`,
        [
          ['red', 'black'],
          ['black', 'black'],
        ],
        32,
      );
      await show(await putConfig(effectOf({ texture: 'a.png', scale: -1 }), folder), '', options);
      const shot = await screenshot();
      shot.expect(108, 108, RED);
      shot.expect(92, 92, BLACK);
    });

    it('gives a silhouette the colour of its particle', async () => {
      const folder = newFolder();
      await putImage(`${folder}a.png`, [['black', 'transparent']], 32);
      await show(
        await putConfig(effectOf({ texture: { silhouette: 'a.png' }, scale: 1, color: 'lime' }), folder),
        '',
        options,
      );
      const shot = await screenshot();
      shot.expect(85, 100, GREEN);
      shot.expect(115, 100, BLACK);
    });

    it("draws each of a Pixi config's images at its own size", async () => {
      const folder = newFolder();
      await Promise.all([
        putImage(`${folder}wide.png`, [['red', 'red', 'red']], 10),
        putImage(`${folder}tall@2x.png`, [['blue'], ['blue']], 20),
      ]);
      const textures = [`${folder}wide.png`, `${folder}tall@2x.png`];
      await show(await putConfig(pixiPair({ type: 'textureOrdered', config: { textures } })), '', options);
      const shot = await screenshot();
      for (const [x, y, colour] of [
        [162, 102, RED],
        [150, 108, BLACK],
        [52, 107, BLUE],
        [58, 100, BLACK],
        [50, 113, BLACK],
      ])
        shot.expect(x, y, colour);
    });

    it('plays an animation from an atlas, with frames that are turned and trimmed', async () => {
      const folder = newFolder();
      await putPicture(`${folder}page.png`, ['rrgb', 'rrgb']);
      const frames = {
        first: { frame: { x: 0, y: 0, w: 2, h: 2 }, spriteSourceSize: { x: 2, y: 0 }, sourceSize: { w: 4, h: 2 } },
        second: { frame: { x: 2, y: 0, w: 2, h: 2 }, rotated: true },
      };
      const atlas = await putJson(`${folder}atlas.json`, { frames, meta: { image: 'page.png' } });
      const config = pixiPair(
        { type: 'animatedSingle', config: { anim: { framerate: 1, textures: ['first', 'second'] } } },
        { type: 'scaleStatic', config: { min: 20, max: 20 } },
      );
      const { stage } = await show(await putConfig(config), `atlas="${atlas}"`, options);
      const before = await screenshot();
      before.expect(75, 100, RED);
      before.expect(25, 100, BLACK);
      stage.advance(5);
      const after = await screenshot();
      const [top, bottom] = [after.at(50, 85), after.at(50, 115)];
      expect([top[2] > 100 && top[1] < 20, bottom[1] > 100 && bottom[2] < 20]).to.eql([true, true]);
    });
  });
}

describe('a Pixi config that names no image', () => {
  it('shows a soft dot, and then the textures that it is given', async () => {
    const folder = newFolder();
    const images = await Promise.all(
      ['red', 'blue'].map((colour) => putImage(`${folder}${colour}.png`, [[colour]], 20)),
    );
    const { stage, effect } = await show(await putConfig(pixiPair()));
    expect((await screenshot()).at(150, 100)[1]).to.be.above(200);

    effect.setAttribute('textures', images.join(' '));
    await oneEvent(effect, 'load');
    stage.advance(0);
    const shot = await screenshot();
    shot.expect(150, 100, RED);
    shot.expect(50, 100, BLUE);

    effect.textures = [images[1]];
    await oneEvent(effect, 'load');
    stage.advance(0);
    (await screenshot()).expect(150, 100, BLUE);
  });
});

describe('a config of particles.js', () => {
  const EMPTY = {
    particles: {
      number: { value: 0 },
      shape: { type: 'edge' },
      size: { value: 10 },
      move: { speed: 0 },
      line_linked: { enable: false },
    },
    interactivity: { events: { onhover: { enable: false } } },
  };

  it('plays from a script child, and adds particles at a click on the stage', async () => {
    const { stage, effect } = mount(
      `<neutrino-effect><script type="application/json">${JSON.stringify(EMPTY)}</script></neutrino-effect>`,
    );
    await Promise.all([effect.ready, stage.ready]);
    stage.advance(0.1);
    for (const clientX of [60, 260])
      document.body.dispatchEvent(new MouseEvent('click', { clientX, clientY: 70, bubbles: true }));
    stage.advance(0.1);
    expect(effect.particleCount).to.equal(4);
    (await screenshot()).expect(60, 70, WHITE);
    for (const [i, side] of (await litBounds()).entries()) expect(side).to.be.closeTo(around(60, 70)[i], 2);
  });

  it('loads its importer, which no other effect does', async () => {
    const page = await openPage('<neutrino-stage paused><neutrino-effect></neutrino-effect></neutrino-stage>');
    const effect = page.document.querySelector('neutrino-effect');
    const importersAfter = async (json) => {
      await Object.assign(effect, { src: await putConfig(json) }).ready;
      return page.performance
        .getEntriesByType('resource')
        .flatMap(({ name }) => /(either|pixi)-config/.exec(name)?.[1] ?? []);
    };
    expect(await importersAfter(effectOf({}))).to.eql([]);
    expect(await importersAfter(EMPTY)).to.eql(['either']);
  });
});
