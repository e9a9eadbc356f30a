import { mat4, vec3 } from 'gl-matrix';
import { Box3, Mesh, MeshBasicMaterial, Sphere, type BufferGeometry } from 'three';
import type { Camera, Material, Object3D, Object3DEventMap, Scene, Texture, WebGLRenderer } from 'three';
import { NeutrinoError } from '../../support/errors.js';
import { link, whenLoaded, withControls, type Controls } from '../controls.js';
import type { EffectInput } from '../effect-asset.js';
import type { TextureOptions } from '../host-textures.js';
import { NodeLink, type Game } from '../node-link.js';
import type { PlaceOptions, PlayOptions } from '../options.js';
import { draw } from './draw.js';
import { Resources } from './resources.js';
import { threeTextures } from './textures.js';

export interface EffectOptions extends PlayOptions<Object3D>, PlaceOptions, TextureOptions<Texture> {}

export interface EffectEventMap extends Object3DEventMap {
  load: object;
  error: { error: NeutrinoError };
  arrive: { count: number };
  ended: object;
  drained: object;
}

const three: Game<Object3D> = {
  isUpward: true,
  options: [],
  texturesOf: () => threeTextures,
  parentOf: (node) => node.parent,
  read(node, matrix, scale) {
    if (node.matrixAutoUpdate) node.updateMatrix();
    mat4.copy(matrix, node.matrix.elements);
    vec3.set(scale, node.scale.x, node.scale.y, node.scale.z);
  },
  place(node, position, rotation, scale) {
    if (position) node.position.fromArray(position);
    if (rotation !== undefined) node.rotation.z = rotation;
    if (scale) node.scale.set(scale[0], scale[1], scale[2] || 1);
  },
  emit(node, type, detail) {
    node.dispatchEvent({ type, [type === 'error' ? 'error' : 'count']: detail } as never);
    // three.js does not tell whether anyone listens, so a failure is always logged.
    return false;
  },
};

const Base = withControls(Mesh) as new (
  geometry: undefined,
  material: MeshBasicMaterial,
) => Mesh<BufferGeometry, MeshBasicMaterial, EffectEventMap> & Controls<Object3D>;

/**
 * A particle effect as a three.js object. One unit is one of the effect's pixels. Call `update()` in each frame.
 * Its material's opacity, colour, fog, clipping, depth and stencil settings hold for the particles.
 */
export class Effect extends Base {
  readonly #input: EffectInput;
  readonly #options: EffectOptions;
  readonly #box = new Box3();
  readonly #sphere = new Sphere();

  /** With a model from `EffectLoader` it plays at once. With anything else it plays once that has loaded. */
  constructor(effect: EffectInput, options: EffectOptions = {}) {
    super(undefined, new MeshBasicMaterial({ transparent: true, depthWrite: false }));
    // Culling would read every particle in every frame.
    this.frustumCulled = false;
    this.#input = effect;
    this.#options = options;
    this[link] = new NodeLink<Object3D>(three, this, effect, options);
    // three.js uploads only the geometry of objects in the scene.
    this.geometry = Resources.hold(this[link].holders).quads;
  }

  /** Resolves once the effect has loaded, and rejects with a `NeutrinoError` if it cannot. */
  static async load(effect: EffectInput, options?: EffectOptions): Promise<Effect> {
    return whenLoaded(new Effect(effect, options), (failed) => failed.dispose());
  }

  /** The box around its particles, in its own space. */
  get boundingBox(): Box3 {
    this[link].effect.flush();
    const extent = this[link].bounds();
    return extent ? this.#box.setFromArray(extent) : this.#box.makeEmpty();
  }

  /** three.js culls by this, and sorts by its centre. Unless `frustumCulled` is on, it is just the effect's position. */
  get boundingSphere(): Sphere {
    const box = this.frustumCulled ? this.boundingBox : undefined;
    return box && !box.isEmpty() ? box.getBoundingSphere(this.#sphere) : this.#sphere.makeEmpty();
  }

  /** Plays that many seconds. */
  update(seconds: number): void {
    this[link].update(seconds);
  }

  override onBeforeRender(
    renderer: WebGLRenderer,
    scene: Scene,
    camera: Camera,
    _geometry: BufferGeometry,
    material: Material,
  ): void {
    // A pass with another material, as for depth or normals, has no use for particles.
    if (material !== this.material) return;
    try {
      if (typeof renderer.renderBufferDirect === 'function') return draw(renderer, scene, camera, this, this[link]);
      const reason = "effects need three.js's WebGLRenderer, and cannot be drawn by WebGPURenderer";
      throw new NeutrinoError('renderer-unavailable', reason);
    } catch (error) {
      this[link].fail(error);
    }
  }

  /** Rays pass through particles. */
  override raycast(): void {}

  /** The same effect with the same options, from its start. */
  override clone(recursive?: boolean): this {
    const clone = new Effect(this.#input, { ...this.#options, ...this[link].options });
    const { geometry, material } = clone;
    return Object.assign(clone.copy(this, recursive), { geometry, material: material.copy(this.material) }) as this;
  }

  /** Takes it out of the scene, and frees its particles, its files and all that it has on the GPU. Your textures are left alone. */
  override dispose(): void {
    this[link].effect.remove();
    this.removeFromParent();
    this.material.dispose();
    // Older versions of three.js have none.
    super.dispose?.();
  }
}
