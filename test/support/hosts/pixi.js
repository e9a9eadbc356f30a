import * as adapter from 'neutrino-elements/pixi';
import * as PIXI from 'pixi.js';

export async function start({ hasApplication = true, ...given }) {
  const app = new PIXI.Application();
  const options = { width: 200, height: 200, autoStart: false, preference: 'webgl', ...given };
  if (hasApplication) await app.init(options);
  else app.renderer = await PIXI.autoDetectRenderer(options);
  document.body.append(app.canvas);
  const put = (node, x, y, parent = app.stage) => Object.assign(parent.addChild(node), { x, y });
  return {
    PIXI,
    adapter,
    app,
    gl: app.renderer.gl,
    world: app.stage,
    point: (x, y) => [x, y],
    add: async (effect, x, y, { parent, ...rest } = {}) => put(await adapter.Effect.load(effect, rest), x, y, parent),
    preload: (preset) => PIXI.Assets.load({ src: preset, parser: 'neutrino' }),
    unload: (model, preset) => PIXI.Assets.unload(preset),
    addNow: (model, x, y, options) => put(new adapter.Effect(model, options), x, y),
    group: (x, y, parent) => put(new PIXI.Container(), x, y, parent),
    box: (colour, x, y, side) =>
      put(new PIXI.Sprite({ texture: PIXI.Texture.WHITE, tint: colour, anchor: 0.5, width: side, height: side }), x, y),
    move: (node, x, y) => node.position.set(x, y),
    turn: (node, degrees) => (node.angle = degrees),
    scale: (node, x, y = x) => node.scale.set(x, y),
    fade: (node, alpha) => (node.alpha = alpha),
    tint: (node, colour) => (node.tint = colour),
    addLight: (node) => (node.blendMode = 'add'),
    raise: (node) => (node.zIndex = 1),
    scroll: (x, y) => app.stage.position.set(-x, -y),
    listen: (node, name, listener) => node.on(name, listener),
    texture: (canvas) => PIXI.Texture.from(canvas),
    bounds: (node) => ['minX', 'minY', 'maxX', 'maxY'].map((edge) => node.getBounds()[edge]),
    update: (effect, seconds) => effect.update(seconds),
    render: () => app.render(),
    destroy: (node) => node.destroy(),
    stop: () =>
      hasApplication ? app.destroy(true, { children: true }) : (app.stage.destroy(true), app.renderer.destroy(true)),
  };
}
