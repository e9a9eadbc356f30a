import { expect, fixtureSync, oneEvent, waitUntil } from '@open-wc/testing';
import { executeServerCommand } from '@web/test-runner-commands';
import { NeutrinoParticles, NeutrinoParticlesWGL } from '../../dist/compat.js';
import { G6 } from '../support/export-source.js';
import { around, BLUE, GREEN, newFolder, putEffect, putFile, RED, screenshot, square } from '../support/page.js';

const neutrino = new NeutrinoParticles();
const QUARTERS = [
  ['red', 'lime'],
  ['blue', 'white'],
];

async function load(emitter, options) {
  const src = await putEffect(emitter, { image: QUARTERS, ...options });
  const image = Object.assign(new Image(), { src: src.replace('fx.js', 'white.png') });
  const [model] = await Promise.all([
    new Promise((resolve, reject) => neutrino.loadEffect(src, resolve, reject)),
    image.decode(),
  ]);
  return {
    model,
    image,
    canvas: fixtureSync('<canvas width="200" height="200" style="display: block; background: black"></canvas>'),
  };
}

describe('a program for neutrinoparticles.js', () => {
  async function drawn(emitter, { camera, options, desc = [0, 0, 16, 16], position = [100, 100, 0] } = {}) {
    const { model, image, canvas } = await load(emitter, options);
    const effect = model.createCanvas2DInstance(position);
    effect.textureDescs = [new neutrino.ImageDesc(image, ...desc)];
    effect.draw(canvas.getContext('2d'), camera);
    const shot = await screenshot();
    canvas.remove();
    return shot;
  }

  it('draws on its canvas, turning clockwise in every generation', async () => {
    for (const options of [{}, G6]) {
      const shot = await drawn(square(80, 'Xb.Md = 90;'), { options });
      shot.expect(120, 80, RED);
      shot.expect(120, 120, GREEN);
    }
  });

  it('draws a part of an image, tinted', async () => {
    (await drawn(square(80, 'ctx.W(Xb.gf, 0, 0.5, 1);'), { desc: [8, 8, 8, 8] })).expect(100, 100, [0, 128, 255]);
  });

  it('draws through Camera3D, or a camera of its own', async () => {
    expect(
      (await drawn(square(40), { camera: new neutrino.Camera3D([200, 200], 90), position: [180, 100, 100] })).bounds(),
    ).to.eql(around(140, 100));
    expect((await drawn(square(20), { camera: { transform: (position) => void (position[1] = 30) } })).bounds()).to.eql(
      around(100, 30),
    );
    expect((await drawn(square(20), { camera: { transform: () => false } })).bounds()).to.equal(null);
  });

  it('draws with NeutrinoParticlesWGL', async () => {
    const { model, image, canvas } = await load(square(80, 'ctx.T(Xb.Ab, Bd.Ab);'));
    const renderer = new new NeutrinoParticlesWGL(canvas.getContext('webgl', { preserveDrawingBuffer: true })).Renderer(
      model.createWGLInstance([0, 0, 0]),
    );
    renderer.createTexturesFromImages([image]);
    for (let i = 0; i < 2; i++) renderer.update(0.125, [50, 0, 0]);
    renderer.prepareGeometry([1, 0, 0], [0, 1, 0], [0, 0, -1]);
    renderer.render(new DOMMatrix().scale(0.01).toFloat32Array(), new DOMMatrix().toFloat32Array());
    const shot = await screenshot();
    shot.expect(130, 80, RED);
    shot.expect(130, 120, BLUE);
  });

  it('loads the noise file, or hears that it cannot', async () => {
    const initialize = (folder) =>
      new Promise((resolve) =>
        neutrino.initializeNoise(
          folder,
          () => resolve('loaded'),
          ({ code }) => resolve(code),
        ),
      );
    expect([await initialize('/files/'), await initialize('/dist/')]).to.eql(['fetch-failed', 'loaded']);
    const sample = [];
    neutrino.xb(sample, [0, 0, 0]);
    expect(sample).to.eql([151, 217, 0]);
  });

  for (const sample of ['reference.canvas/index.html', 'reference.webgl/index.html', 'PIXI/index.noise.html']) {
    it(`from the reference runtime, ${sample}, animates with our script in place of its own`, async function () {
      const { path } = await executeServerCommand('reference-folder');
      if (!path) this.skip();
      const html = (await (await fetch(`${path}samples/${sample}`)).text()).replace(
        /src="[^"]*dist\/neutrinoparticles.js"/,
        'src="/dist/compat.umd.js"',
      );
      const src = await putFile(
        `${newFolder()}page.html`,
        html.replace('<script', `<base href="${path}samples/${sample}"><script`),
        { type: 'text/html' },
      );
      const frame = fixtureSync(
        `<iframe src="${src}" style="border: 0; width: 800px; height: 600px; margin: -200px -300px"></iframe>`,
      );
      await oneEvent(frame, 'load');
      expect(frame.contentWindow.Neutrino.Context).to.equal(frame.contentWindow.NeutrinoParticles);
      let [last, changes] = [await screenshot(), 0];
      async function keepsChanging() {
        const shot = await screenshot();
        if (shot.differenceFrom(last) > 0.2) changes++;
        last = shot;
        return changes > 3;
      }
      await waitUntil(keepsChanging, 'it stands still', { timeout: 50_000 });
    });
  }
});
