// What an effect does as an object of its host. Every host runs the same tests.
import { expect, oneEvent } from '@open-wc/testing';
import { canvasOf, HOSTS, rejectionOf, squares, TRAIL, useHost } from '../../support/hosts/open.js';
import {
  around,
  BLACK,
  BLUE,
  GREEN,
  litBounds,
  newFolder,
  putFile,
  RED,
  screenshot,
  WHITE,
} from '../../support/page.js';

const QUARTERS = [
  ['red', 'lime'],
  ['blue', 'white'],
];
const nextTask = () => new Promise((resolve) => setTimeout(resolve));

function expectNear(actual, expected, tolerance = 1) {
  expect(
    actual?.every((part, i) => Math.abs(part - expected[i]) <= tolerance),
    `${actual} should be ${expected}`,
  ).to.equal(true);
}

for (const hostName of Object.keys(HOSTS)) {
  describe(`an effect in ${hostName}`, () => {
    const start = useHost(hostName);
    let host;
    beforeEach(async () => (host = await start()));

    it('lists all of its properties, lists among them', async () => {
      const effect = await host.add('confetti', 100, 100);
      expect(effect.exposedProperties.map(({ name }) => name)).to.include.members(['count', 'colors', 'shapes']);
    });

    function play(effect, seconds = 0.1) {
      host.update(effect, seconds);
      host.render();
    }
    const look = () => (host.render(), screenshot());
    const lit = () => (host.render(), litBounds());

    /** Moves a node to the right in ten frames. */
    function drag(node, effect, from, to, y, eachFrame) {
      for (let i = 0; i <= 14; i++) {
        host.move(node, from + ((to - from) * Math.min(i, 10)) / 10, y);
        eachFrame?.(i);
        host.update(effect, 1 / 60);
      }
    }

    describe('stands', () => {
      it('where its ancestors and the camera put it', async () => {
        const group = host.group(100, 60);
        host.turn(group, 90);
        host.scale(group, 2);
        host.scroll(30, -10);
        play(await host.add(squares({ aspect: 2 }), 20, 0, { parent: group }));
        // In 3D a sprite stays upright for the camera.
        expectNear(await litBounds(), hostName === 'three.js' ? [30, 90, 110, 130] : [50, 70, 90, 150]);
      });

      it('mirrored and stretched along its own axes', async () => {
        const effect = await host.add(squares({ offset: [10, 0] }), 100, 100);
        host.scale(effect, -2, 1);
        play(effect);
        expectNear(await litBounds(), [60, 90, 100, 110]);
      });

      it('where it is at its first frame, with nothing left where it was made', async () => {
        const effect = await host.add({ ...TRAIL, presimulate: 1 }, 20, 20);
        host.move(effect, 150, 150);
        play(effect);
        expectNear(await litBounds(), around(150, 150, 2));
      });

      it('again after it was scaled to nothing, or put at NaN', async () => {
        const effect = await host.add(squares(), 100, 100);
        host.scale(effect, 0);
        play(effect);
        expect(await litBounds()).to.equal(null);
        host.scale(effect, 1);
        host.move(effect, NaN, 100);
        play(effect);
        host.move(effect, 100, 100);
        play(effect);
        expectNear(await litBounds(), around(100, 100));
      });
    });

    describe('leaves its particles', () => {
      it('behind when it moves, unless it jumps', async () => {
        const effect = await host.add(TRAIL, 20, 100);
        drag(effect, effect, 20, 60, 100);
        expectNear(await lit(), [18, 98, 62, 102]);
        host.move(effect, 180, 100);
        effect.resetPosition();
        play(effect);
        const shot = await screenshot();
        shot.expect(180, 100, WHITE);
        for (let x = 64; x < 177; x++) shot.expect(x, 100, BLACK);
      });

      it('in its parent, or in the ancestor that is chosen', async () => {
        const [near, far] = [host.group(20, 50), host.group(20, 150)];
        const carried = await host.add(TRAIL, 0, 0, { parent: near });
        drag(near, carried, 20, 60, 50);
        expectNear(await lit(), around(60, 50, 2));
        host.destroy(carried);
        drag(far, await host.add(TRAIL, 0, 0, { parent: far, baseParent: host.world }), 20, 60, 150);
        expectNear(await lit(), [18, 148, 62, 152]);
      });

      it('nowhere, if it is its own base', async () => {
        const effect = await host.add(TRAIL, 20, 100);
        effect.baseParent = effect;
        drag(effect, effect, 20, 60, 100);
        expectNear(await lit(), around(60, 100, 2));
      });

      it('in an unbroken trail while the camera follows it', async () => {
        const effect = await host.add({ version: 1, emitters: [{ ...TRAIL.emitters[0], rate: 600 }] }, 20, 100);
        drag(effect, effect, 20, 180, 100, (frame) => host.scroll(frame - 14, 0));
        const shot = await look();
        for (let x = 20; x < 180; x++) shot.expect(x, 100, WHITE);
      });

      it('in the whole scene, with a warning, if the base is no ancestor', async () => {
        const effect = await host.add(squares(), 100, 100, { baseParent: host.group(50, 50) });
        play(effect);
        expectNear(await litBounds(), around(100, 100));
        expect(host.takeComplaints())
          .to.have.length(1)
          .and.match(/baseParent is not an ancestor/);
      });
    });

    describe('takes from its host', () => {
      it('the draw order, among objects that still draw well', async () => {
        host.box(0xff0000, 100, 100, 60);
        const effect = await host.add(squares({ size: 40, color: 'lime' }, {}), 100, 100);
        const light = await host.add(squares({ size: 4, blend: 'additive' }), 20, 20);
        host.box(0x0000ff, 100, 100, 20);
        host.update(light, 0.1);
        play(effect);
        const shot = await screenshot();
        shot.expect(75, 100, RED);
        shot.expect(85, 100, GREEN);
        shot.expect(100, 100, BLUE);
        host.raise(effect);
        (await look()).expect(100, 100, GREEN);
      });

      it('visibility, alpha, tint and blending', async () => {
        host.box(0x0000ff, 100, 100, 60);
        const group = host.group(0, 0);
        const effect = await host.add(squares(), 100, 100, { parent: group });
        host.fade(effect, 0.5);
        host.tint(effect, 0xff8000);
        play(effect);
        (await screenshot()).expect(100, 100, [128, 64, 128]);
        host.addLight(effect);
        (await look()).expect(100, 100, [128, 64, 255]);
        group.visible = false;
        (await look()).expect(100, 100, BLUE);
      });

      // A group of three.js has no opacity.
      if (hostName !== 'three.js') {
        it('the alpha of each container and layer around it', async () => {
          const outer = host.group(0, 0);
          const inner = host.group(0, 0, outer);
          const effect = await host.add(squares(), 100, 100, { parent: inner });
          const layer = host.scene?.add.layer([outer]) ?? host.group(0, 0);
          if (host.PIXI) layer.addChild(outer);
          play(effect);
          for (const [node, level] of [
            [inner, 128],
            [outer, 64],
            [layer, 32],
            [effect, 16],
          ]) {
            host.fade(node, 0.5);
            (await look()).expect(100, 100, [level, level, level]);
          }
        });
      }

      it('its textures, upright and with their alpha', async () => {
        const texture = host.texture(canvasOf(host.page, [QUARTERS[0], ['rgb(0 0 255 / 50%)', '#804020']]));
        play(
          await host.add(squares({ size: 40, texture: { url: 'none.png' } }), 100, 100, {
            textures: { none: texture },
          }),
        );
        const shot = await screenshot();
        shot.expect(90, 90, RED);
        shot.expect(110, 90, GREEN);
        shot.expect(90, 110, [0, 0, 128]);
        shot.expect(110, 110, [128, 64, 32]);
      });
    });

    it('gives its host the box around its particles', async () => {
      const effect = await host.add(TRAIL, 20, 100, { parent: host.group(10, 20) });
      drag(effect, effect, 20, 60, 100);
      // In 3D a square may face any way.
      expectNear(host.bounds(effect), [28, 118, 72, 122]);
      drag(effect, effect, 60, 100, 100);
      expectNear(host.bounds(effect), [28, 118, 112, 122]);
    });

    describe('plays', () => {
      it('with properties, and can pause, seek and start over', async () => {
        const model = squares({ color: '$tint', direction: 90, speed: 40 }, { properties: { tint: 'white' } });
        const effect = await host.add(model, 20, 100, { properties: { tint: 'red' } });
        play(effect, 1);
        (await screenshot()).expect(60, 100, RED);
        effect.pause();
        play(effect, 1);
        expect([effect.paused, effect.currentTime, effect.getNumParticles(), effect.ready()]).to.eql([
          true,
          1,
          1,
          true,
        ]);
        effect.setPropertyInAllEmitters('tint', 'blue');
        effect.seek(2);
        (await look()).expect(100, 100, BLUE);
        effect.unpause();
        effect.timeScale = 0.5;
        effect.restart(host.point(20, 40));
        play(effect, 1);
        expectNear(await litBounds(), around(40, 40));
      });

      it('bursts, and tells when they are over', async () => {
        const effect = await host.add(squares({ life: 1 }), 40, 40, { trigger: true });
        const heard = [];
        host.listen(effect, 'ended', () => heard.push('ended'));
        play(effect);
        expect(await litBounds()).to.equal(null);
        const over = Promise.all([effect.burst(), effect.burst(host.point(150, 120))]);
        play(effect);
        expectNear(await litBounds(), [30, 30, 160, 130]);
        play(effect, 1);
        await over;
        expect([await litBounds(), effect.ended, heard]).to.eql([null, true, ['ended']]);
      });

      it("towards a target, which may be one of the host's objects", async () => {
        const goal = host.group(150, 150);
        const model = squares({ burst: 3, life: 1, size: 10, target: {} });
        const effect = await host.add(model, 20, 20, { target: hostName === 'three.js' ? goal.position : goal });
        let arrived = 0;
        host.listen(effect, 'arrive', (count) => (arrived += count));
        play(effect, 0.5);
        host.move(goal, 160, 60);
        play(effect, 0.48);
        expectNear(await litBounds(), around(160, 60, 5), 10);
        goal.destroy?.();
        play(effect, 0.1);
        await nextTask();
        expect(arrived).to.equal(3);
      });

      it('on the pixels of a source', async () => {
        const source = canvasOf(host.page, QUARTERS, 20);
        const model = squares({ burst: 400, size: 4, shape: { type: 'source' }, color: 'source' });
        play(await host.add(model, 100, 100, { source }));
        const shot = await screenshot();
        shot.expect(90, 90, RED);
        shot.expect(90, 110, BLUE);
      });

      it('with new textures when a text property changes', async () => {
        const model = squares({ size: 60, texture: '$word' }, { properties: { word: { text: '.' } } });
        const effect = await host.add(model, 100, 100);
        play(effect);
        const width = async () => ((box) => box[2] - box[0])(await lit());
        expect(await width()).to.be.below(25);
        effect.properties = { word: 'W' };
        for (let tries = 0; (await width()) < 30; tries++) expect(tries).to.be.below(50);
      });

      it('with a pointer', async () => {
        const effect = await host.add(squares({ attractor: { position: 'pointer', strength: 200 } }), 100, 100);
        play(effect, 0.5);
        expectNear(await litBounds(), around(100, 100));
        effect.pointer = host.point(100, 190);
        play(effect, 0.5);
        expectNear(await litBounds(), around(100, 125), 3);
      });
    });

    it('draws again after a lost context', async () => {
      const texture = host.texture(canvasOf(host.page, QUARTERS));
      const model = squares({ texture: { url: 'none.png' } });
      model.emitters.push({ ...model.emitters[0], offset: [50, 0], texture: 'star', color: 'blue' });
      const effect = await host.add(model, 100, 100, { textures: { none: texture } });
      play(effect);
      const { canvas } = host.gl;
      const extension = host.gl.getExtension('WEBGL_lose_context');
      extension.loseContext();
      await oneEvent(canvas, 'webglcontextlost').then(nextTask);
      play(effect);
      extension.restoreContext();
      await oneEvent(canvas, 'webglcontextrestored').then(nextTask);
      play(effect);
      const shot = await screenshot();
      shot.expect(95, 95, RED);
      shot.expect(150, 100, BLUE);
      // Hosts and browsers tell of the loss themselves.
      expect(host.takeComplaints().filter((each) => /neutrino/i.test(each))).to.eql([]);
      while (host.gl.getError());
    });

    it('frees all that it has on the GPU when it is destroyed', async () => {
      host.box(0xff0000, 0, 0, 1);
      host.render();
      const before = host.glObjects();
      const effects = [
        await host.add('fire', 100, 150),
        await host.add(squares({ texture: 'star', ribbon: { seconds: 1 }, speed: 20 }), 50, 50),
      ];
      for (const effect of effects) play(effect, 0.5);
      expect(host.glObjects()).to.be.above(before);
      host.destroy(effects[0]);
      expect((await lit())[3]).to.be.below(100);
      host.destroy(effects[1]);
      host.update(effects[1], 1);
      await effects[1].burst();
      expect(await rejectionOf(effects[1].ready)).to.include({ name: 'AbortError' });
      expect([host.glObjects(), effects[1].particleCount]).to.eql([before, 0]);
    });

    it('names the file and the cause of a failure', async () => {
      const folder = newFolder();
      await putFile(`${folder}bad.json`, '{ "version": 1,\n "emitters": [{ "burst": 1, "lif": 2 }] }');
      await putFile(`${folder}bare.json`, JSON.stringify(squares({ texture: { url: 'gone.png' } })));
      for (const [given, message] of [
        [`${folder}bad.json`, /bad\.json, line 2.*"life"/],
        [`${folder}bare.json`, /bare\.json.*"gone\.png" did not load/],
        [`${folder}none.json`, /none\.json.*404/],
        ['fier', /fier.*fire/],
        [undefined, /a preset's name, an address/],
      ])
        expect(await rejectionOf(host.add(given, 0, 0)))
          .to.include({ name: 'NeutrinoError' })
          .and.have.property('message')
          .match(message);

      const effect = await host.add('fire', 0, 0, { colour: 'red' });
      expect(host.takeComplaints())
        .to.have.length(1)
        .and.match(/"colour" is ignored/);
      expect(() => host.update(effect, NaN)).to.throw(/takes a number of seconds/);
      expect(() => (effect.target = 'over there')).to.throw(/target/);
      expect(() => (effect.area = { width: 0, height: 1 })).to.throw(/area takes/);
    });
  });
}
