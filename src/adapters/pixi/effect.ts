import { mat4, vec3 } from 'gl-matrix';
import { RenderContainer } from 'pixi.js';
import type { Bounds, Container, DestroyOptions, EventEmitter, Renderer, Spritesheet, Texture } from 'pixi.js';
import type { Size } from '../../render/camera.js';
import { link, whenLoaded, withControls, type Controls } from '../controls.js';
import type { EffectInput } from '../effect-asset.js';
import { applyFlatOptions, FLAT_OPTIONS, type FlatOptions } from '../flat-options.js';
import type { TextureOptions } from '../host-textures.js';
import { NodeLink, type Game } from '../node-link.js';
import type { PlaceOptions, PlayOptions } from '../options.js';
import { setAffine } from '../node-transform.js';
import { draw } from './draw.js';
import { lastScreen, noteRenderer, prepareInLastRenderer } from './last-renderer.js';
import { pixiTextures } from './textures.js';

export interface EffectOptions
  extends PlayOptions<Container>, PlaceOptions, FlatOptions, TextureOptions<Texture, Spritesheet> {}

const screens = new WeakMap<Container, Size>();

const rootOf = (node: Container): Container => (node.parent ? rootOf(node.parent) : node);

const pixi: Game<Container> = {
  isUpward: false,
  options: FLAT_OPTIONS,
  texturesOf: () => pixiTextures,
  parentOf: (node) => node.parent,
  read(node, matrix, scale) {
    // A `baseParent` may be destroyed before its effect is.
    if (node.destroyed) return void mat4.identity(matrix);
    node.updateLocalTransform();
    setAffine(matrix, node.localTransform);
    vec3.set(scale, node.scale.x, node.scale.y, 1);
    if (!(node instanceof Effect)) return;
    matrix[10] = scale[2] = node.scaleZ;
    matrix[14] = node.positionZ;
  },
  viewOf(node) {
    const size = screens.get(node) ?? lastScreen;
    return size && { x: 0, y: 0, width: size.width, height: size.height, size };
  },
  place(node: Effect, position, rotation, scale) {
    if (position) [node.x, node.y, node.positionZ] = position;
    if (rotation !== undefined) node.rotation = rotation;
    if (scale) [node.scale.x, node.scale.y, node.scaleZ] = [scale[0], scale[1], scale[2] || 1];
  },
  prepare: (_node, effect) => prepareInLastRenderer(effect),
  emit: (node, name, detail) => (node as EventEmitter).emit(name, detail),
};

const Base = withControls(RenderContainer) as new (options: object) => RenderContainer & Controls<Container>;

/**
 * A particle effect as a Pixi container. Call `update()` in each frame.
 * It emits `load`, `error` with the error, `arrive` with the count, `ended` and `drained`.
 */
export class Effect extends Base {
  /** Depth, for an effect with a `projection`. */
  positionZ = 0;
  scaleZ = 1;
  /** Its topmost ancestor at the last update. */
  #root?: Container;

  /** With a model from `Assets` it plays at once. With anything else it plays once that has loaded. */
  constructor(effect: EffectInput, options: EffectOptions = {}) {
    super({ label: 'Effect' });
    this.allowChildren = true;
    this[link] = new NodeLink<Container>(pixi, this, effect, options);
    applyFlatOptions(this[link], options);
  }

  /** Resolves once the effect has loaded, and rejects with a `NeutrinoError` if it cannot. */
  static async load(effect: EffectInput, options?: EffectOptions): Promise<Effect> {
    return whenLoaded(new Effect(effect, options), (failed) => failed.destroy());
  }

  /** The box around its particles. */
  override get bounds(): Bounds {
    if (this.#isInPlace) this[link].effect.flush();
    const extent = this[link].bounds();
    if (extent) this._bounds.set(extent[0], extent[1], extent[3], extent[4]);
    else this._bounds.set(0, 0, 0, 0);
    return this._bounds;
  }

  /** To draw a container into a texture, Pixi takes it from its parent for a moment, and gives it another transform. */
  get #isInPlace(): boolean {
    return Boolean(this.parent) && (!this.#root || this.#root === rootOf(this));
  }

  /** Plays that many seconds. */
  update(seconds: number): void {
    this[link].update(seconds);
    this.#root = rootOf(this);
    // Pixi keeps local bounds until it hears of a change.
    if (!this.destroyed) this.onViewUpdate();
  }

  override render(renderer: Renderer): void {
    noteRenderer(renderer);
    screens.set(this, renderer.screen);
    if (this.#isInPlace) this[link].begin();
    draw(renderer, this, this[link]);
  }

  /** Also frees its particles, its files and all that it has on the GPU. Pixi's textures are left alone. */
  override destroy(options?: DestroyOptions): void {
    if (this.destroyed) return;
    this[link].effect.remove();
    super.destroy(options);
  }
}
