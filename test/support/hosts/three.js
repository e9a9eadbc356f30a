import * as adapter from 'neutrino-elements/three';
import * as THREE from 'three';

export const importWebGpu = () => import('three/webgpu');

export function start({ background, ...options }) {
  const renderer = new THREE.WebGLRenderer(options);
  renderer.setSize(200, 200);
  renderer.setClearColor(background);
  document.body.append(renderer.domElement);
  const scene = new THREE.Scene();
  const camera = new THREE.OrthographicCamera(0, 200, 0, -200, -1000, 1000);
  const effects = [];
  const put = (node, x, y, parent = scene) => (parent.add(node), node.position.set(x, -y, 0), node);
  return {
    THREE,
    adapter,
    renderer,
    camera,
    importWebGpu,
    gl: renderer.getContext(),
    world: scene,
    point: (x, y) => [x, -y],
    async add(effect, x, y, { parent, ...rest } = {}) {
      effects.push(await adapter.Effect.load(effect, { area: { width: 200, height: 200 }, ...rest }));
      return put(effects.at(-1), x, y, parent);
    },
    preload: (preset) => new adapter.EffectLoader().loadAsync(preset),
    unload: (model) => model.destroy(),
    addNow(model, x, y, options) {
      effects.push(new adapter.Effect(model, { area: { width: 200, height: 200 }, ...options }));
      return put(effects.at(-1), x, y);
    },
    group: (x, y, parent) => put(new THREE.Group(), x, y, parent),
    box: (color, x, y, side) =>
      put(
        new THREE.Mesh(new THREE.PlaneGeometry(side, side), new THREE.MeshBasicMaterial({ color, transparent: true })),
        x,
        y,
      ),
    move: (node, x, y) => node.position.set(x, -y, 0),
    turn: (node, degrees) => (node.rotation.z = (-degrees * Math.PI) / 180),
    scale: (node, x, y = x) => node.scale.set(x, y, Math.abs(x)),
    fade: (node, alpha) => (node.material.opacity = alpha),
    tint: (node, colour) => node.material.color.set(colour),
    addLight: (node) => (node.material.blending = THREE.AdditiveBlending),
    raise: (node) => (node.renderOrder = 1),
    scroll: (x, y) => camera.position.set(x, -y, 0),
    listen: (node, name, listener) => node.addEventListener(name, ({ error, count }) => listener(error ?? count)),
    texture: (canvas) => Object.assign(new THREE.CanvasTexture(canvas), { colorSpace: THREE.SRGBColorSpace }),
    bounds(node) {
      scene.updateMatrixWorld();
      const { min, max } = new THREE.Box3().setFromObject(node);
      return [min.x, -max.y, max.x, -min.y];
    },
    update: (effect, seconds) => effect.update(seconds),
    render: (through = camera) => renderer.render(scene, through),
    destroy: (node) => node.dispose(),
    stop() {
      for (const effect of effects) effect.dispose();
      renderer.dispose();
      renderer.forceContextLoss();
      renderer.domElement.remove();
    },
  };
}
