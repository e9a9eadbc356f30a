import * as adapter from 'neutrino-elements/phaser';
import * as Phaser from 'phaser';

adapter.installPlugin();

export async function start({ background, type = 'WEBGL', preload, ...options }) {
  const config = {
    type: Phaser[type],
    width: 200,
    height: 200,
    backgroundColor: background,
    banner: false,
    audio: { noAudio: true },
  };
  const scene = await new Promise((resolve) => {
    const create = function () {
      resolve(this);
    };
    new Phaser.Game({ ...config, antialiasGL: false, ...options, scene: { preload, create } });
  });
  const { game } = scene;
  // Tests make the frames.
  await Promise.resolve();
  game.loop.stop();
  const put = (node, x, y, parent) => (parent?.add(node), node.setPosition(x, y));
  let keys = 0;
  return {
    Phaser,
    adapter,
    game,
    scene,
    gl: game.renderer.gl,
    world: scene,
    point: (x, y) => [x, y],
    async add(effect, x, y, { parent, ...rest } = {}) {
      const node = new adapter.Effect(scene, effect, rest);
      node.once('error', () => {});
      await node.ready;
      return put(scene.add.existing(node.off('error')), x, y, parent);
    },
    async preload(preset) {
      await new Promise((resolve) => scene.load.neutrino(preset).once('complete', resolve).start());
      return game.cache.custom.neutrino.get(preset);
    },
    unload: (model, preset) => game.cache.custom.neutrino.remove(preset),
    addNow: (model, x, y, options) => put(scene.add.existing(new adapter.Effect(scene, model, options)), x, y),
    group: (x, y, parent) => put(scene.add.container(), x, y, parent),
    box: (colour, x, y, side) => scene.add.image(x, y, '__WHITE').setDisplaySize(side, side).setTint(colour),
    move: (node, x, y) => node.setPosition(x, y),
    turn: (node, degrees) => node.setAngle(degrees),
    scale: (node, x, y = x) => node.setScale(x, y),
    fade: (node, alpha) => node.setAlpha(alpha),
    tint: (node, colour) => node.setTint(colour),
    addLight: (node) => node.setBlendMode('ADD'),
    raise: (node) => node.setDepth(1),
    scroll: (x, y) => scene.cameras.main.setScroll(x, y),
    listen: (node, name, listener) => node.on(name, listener),
    texture: (canvas) => scene.textures.addCanvas(`texture ${keys++}`, canvas),
    bounds: (node) => ['left', 'top', 'right', 'bottom'].map((edge) => node.getBounds()[edge]),
    update: (effect, seconds) => effect.advance(seconds),
    render: (milliseconds = 0) => game.step(0, milliseconds),
    destroy: (node) => node.destroy(),
    stop() {
      const { gl } = game.renderer;
      game.destroy(true);
      game.step(0, 0);
      gl?.getExtension('WEBGL_lose_context')?.loseContext();
    },
  };
}
