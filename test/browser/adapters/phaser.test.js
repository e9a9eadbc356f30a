import { expect } from '@open-wc/testing';
import { expectPackedFrame, putAtlas } from '../../support/hosts/atlas.js';
import { canvasOf, squares, TRAIL, useHost } from '../../support/hosts/open.js';
import {
  around,
  BLACK,
  litBounds,
  newFolder,
  putEffect,
  putFile,
  RED,
  screenshot,
  square,
  WHITE,
} from '../../support/page.js';

for (const hostName of ['Phaser 3', 'Phaser 4']) {
  describe(`in ${hostName}, an effect`, () => {
    const start = useHost(hostName);
    const isPhaser3 = hostName === 'Phaser 3';
    let host, scene;
    const begin = async (options) => ({ scene } = host = await start(options));

    async function shown(model, options) {
      const effect = await host.add(model, 100, 100, options);
      effect.advance(0.1);
      return effect;
    }
    const lit = () => (host.render(), litBounds());
    const look = () => (host.render(), screenshot());
    const twoRows = () => ({ textures: { a: host.texture(canvasOf(host.page, [['red'], ['white']])) } });

    it('takes the alpha of a layer that it is directly in', async () => {
      await begin();
      scene.add.layer([await shown(squares())]).setAlpha(0.25);
      (await look()).expect(100, 100, [64, 64, 64]);
    });

    it('loads in preload, and plays at once', async () => {
      const [, folder, file] = /(.*\/)(.*)/.exec(await putEffect([square(20)]));
      await begin({
        preload() {
          this.load
            .setPath(folder)
            .neutrino('export', file)
            .neutrino('flame', 'fire')
            .neutrino('json', squares({ color: 'red' }));
        },
      });
      for (const [i, key] of ['json', 'export', 'flame'].entries())
        scene.add.neutrino(key, { position: [40 + 60 * i, 100] });
      host.render(0);
      host.render(100);
      const shot = await screenshot();
      shot.expect(40, 100, RED);
      shot.expect(100, 100, WHITE);
      expect(shot.at(160, 95)).not.to.eql(BLACK);
      expect(() => scene.add.neutrino('flmae')).to.throw(/no effect has the key "flmae"/);
    });

    it('finds its image in an atlas of the same preload, trimmed and turned', async () => {
      const { json, image, frameName } = await putAtlas();
      const model = squares({ size: 80, texture: { url: `art/${frameName}` } });
      const animation = squares({ size: 80, texture: { frames: [frameName, frameName].map((url) => ({ url })) } });
      await begin({
        loader: { maxParallelDownloads: 1 },
        preload() {
          this.load.neutrino('found', model).neutrino('told', model, { atlas: 'sheet' }).atlas('sheet', image, json);
          this.load.neutrino('joined', animation);
        },
      });
      for (const key of ['found', 'told', 'joined']) {
        const effect = scene.add.neutrino(key, { position: [100, 100] });
        effect.advance(0.1);
        expectPackedFrame(await look());
        effect.destroy();
      }
    });

    it('reports a file that fails, and lets the scene start', async () => {
      const [failed, bad] = [[], await putFile(`${newFolder()}bad.json`, '{ "version": 1, "emitters": 3 }')];
      await begin({
        preload() {
          this.load.neutrino('bad', bad).on('loaderror', ({ key, error }) => failed.push(key, error.code));
        },
      });
      expect(failed).to.eql(['bad', 'invalid']);
      expect(host.takeComplaints())
        .to.have.length(1)
        .and.match(/bad\.json.*emitters/);
    });

    it("plays on the scene's clock", async () => {
      await begin();
      const effect = await host.add(squares(), 0, 0);
      const timeAfter = (change) => {
        change();
        host.render(0);
        const before = effect.currentTime;
        host.render(100);
        return Math.round(1000 * (effect.currentTime - before));
      };
      expect(timeAfter(() => {})).to.equal(100);
      expect(timeAfter(() => (scene.time.timeScale = 0.5))).to.equal(50);
      expect(timeAfter(() => effect.setActive(false))).to.equal(0);
      expect(timeAfter(() => host.group(0, 0).add(effect.setActive(true)))).to.equal(50);
      expect(timeAfter(() => scene.scene.pause())).to.equal(0);
      scene.scene.stop();
      host.render();
      expect(effect.particleCount).to.equal(0);
    });

    it('starts where the first update() puts it', async () => {
      await begin();
      const effect = await host.add({ ...TRAIL, presimulate: 1 }, 0, 0);
      scene.events.once('update', () => effect.setPosition(150, 150));
      expect(await lit()).to.eql(around(150, 150, 2));
    });

    it('shows in each camera, with its zoom and viewport, and takes a scroll factor', async () => {
      await begin();
      const effect = await shown(squares());
      scene.cameras.add(0, 0, 60, 60).setZoom(2).centerOn(80, 100);
      let shot = await look();
      shot.expect(100, 100, WHITE);
      shot.expect(55, 15, WHITE);
      shot.expect(45, 15, BLACK);
      shot.expect(65, 15, BLACK);
      scene.cameras.remove(scene.cameras.cameras[1]);
      host.scroll(40, 0);
      effect.setScrollFactor(0.5);
      scene.cameras.main.setAlpha(0.5);
      shot = await look();
      expect(shot.bounds()).to.eql(around(80, 100));
      shot.expect(80, 100, [128, 128, 128]);
    });

    it('fills the view with weather, wherever the camera is', async () => {
      await begin();
      scene.cameras.main.setScroll(3000, 500).setZoom(0.5);
      for (const factor of [1, 0]) {
        const parent = host.group(0, 0).setScrollFactor(factor);
        await shown(squares({ burst: 2000, size: 4, shape: { type: 'stage' } }), { parent });
        expect(await lit()).to.eql([0, 0, 200, 200]);
        parent.destroy();
      }
    });

    it('takes a mask', async () => {
      await begin();
      const effect = await shown(squares({ size: 100 }));
      const shape = scene.make.graphics().fillStyle(0xffffff).fillRect(90, 80, 100, 30);
      for (const kind of isPhaser3 ? ['GeometryMask', 'BitmapMask'] : ['filter']) {
        if (isPhaser3) effect.setMask(new host.Phaser.Display.Masks[kind](scene, shape));
        else effect.enableFilters().filters.external.addMask(shape);
        // Phaser filters the picture, which may leave a trace beside an edge.
        const edges = (await lit()).map((edge) => 5 * Math.round(edge / 5));
        expect(edges, kind).to.eql([90, 80, 150, 110]);
      }
    });

    it("takes its own filters, and the camera's", async () => {
      await begin();
      const effect = await host.add(squares({ texture: { url: 'a.png' } }), 130, 70, twoRows());
      effect.advance(0.1);
      host.scroll(30, 20);
      const swapRedAndGreen = (target) =>
        (isPhaser3 ? target.postFX.addColorMatrix() : target.filters.internal.addColorMatrix().colorMatrix).set([
          0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0,
        ]);
      swapRedAndGreen(isPhaser3 ? effect : effect.enableFilters());
      // Phaser 3 sets a filter up in its first frame, and applies it from the second.
      host.render();
      const shot = await look();
      expect(shot.bounds()).to.eql(around(100, 50));
      shot.expect(100, 44, [0, 255, 0]);
      swapRedAndGreen(scene.cameras.main);
      host.render();
      (await look()).expect(100, 44, RED);
    });

    it('draws into a render texture, and with one', async () => {
      await begin();
      const effect = await host.add(squares({ texture: { url: 'a.png' } }), 20, 10, twoRows());
      effect.advance(0.1);
      const texture = scene.textures.addDynamicTexture('drawn', 40, 40).draw(effect);
      texture.render?.();
      effect.destroy();
      scene.add.image(20, 20, 'drawn');
      await shown(squares({ size: 40, texture: { url: 'drawn' } }));
      const shot = await look();
      expect(shot.bounds()).to.eql([10, 0, 110, 100]);
      shot.expect(20, 4, RED);
      shot.expect(20, 16, WHITE);
      shot.expect(100, 84, RED);
    });

    it('refuses the canvas renderer with one error, and the rest is drawn', async () => {
      await begin({ type: 'CANVAS' });
      const effect = await shown(squares());
      const errors = [];
      effect.on('error', (error) => errors.push(error));
      scene.add.rectangle(20, 20, 20, 20, 0xff0000);
      host.render();
      expect(await lit()).to.eql(around(20, 20));
      expect(errors).to.have.length(1);
      expect(errors[0].message).to.match(/need Phaser's WebGL renderer/);
    });
  });
}
