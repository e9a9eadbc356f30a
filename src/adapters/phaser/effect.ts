import { vec3 } from 'gl-matrix';
import * as Phaser from 'phaser';
import { NeutrinoError } from '../../support/errors.js';
import { link, withControls, type Controls } from '../controls.js';
import { prepare } from '../drawing/painter.js';
import type { EffectInput } from '../effect-asset.js';
import { applyFlatOptions, FLAT_OPTIONS, type FlatOptions } from '../flat-options.js';
import type { TextureOptions } from '../host-textures.js';
import { NodeLink, type Game } from '../node-link.js';
import type { PlaceOptions, PlayOptions } from '../options.js';
import { setAffine } from '../node-transform.js';
import { contextOf, drawInPhaser3, drawInPhaser4 } from './draw.js';
import { phaserTextures } from './textures.js';

/** The scene stands for its world, above all containers. */
type Node = Effect | Phaser.GameObjects.Container | Phaser.Scene;

/** A string is the key of a texture or an atlas, or the name of a frame. Else it is an address. */
export type LoadOptions = TextureOptions<Phaser.Textures.Texture | Phaser.Textures.Frame, Phaser.Textures.Texture>;

export interface EffectOptions extends PlayOptions<Node>, PlaceOptions, FlatOptions, LoadOptions {}

const isObject = (node: Node): node is Exclude<Node, Phaser.Scene> => node instanceof Phaser.GameObjects.GameObject;

const { POST_UPDATE } = Phaser.Scenes.Events;
/** Each effect's own times its containers', at its last frame. While Phaser draws, it multiplies those into the effect's. */
const scrollFactors = new WeakMap<Node, [number, number]>();
const local = new Phaser.GameObjects.Components.TransformMatrix();

function scrollFactorsOf(node: Exclude<Node, Phaser.Scene>): [number, number] {
  const [across, down] = node.parentContainer ? scrollFactorsOf(node.parentContainer) : [1, 1];
  return [across * node.scrollFactorX, down * node.scrollFactorY];
}

const phaser: Game<Node> = {
  isUpward: false,
  options: FLAT_OPTIONS,
  texturesOf: (node: Effect) => phaserTextures(node.scene.sys.textures),
  parentOf: (node) => (isObject(node) ? (node.parentContainer ?? node.scene) : undefined),
  read(node, matrix, scale) {
    setAffine(matrix, isObject(node) ? node.getLocalTransformMatrix(local) : local.loadIdentity());
    vec3.set(scale, isObject(node) ? node.scaleX : 1, isObject(node) ? node.scaleY : 1, 1);
    if (!(node instanceof Effect)) return;
    matrix[10] = scale[2] = node.scaleZ;
    matrix[14] = node.z;
  },
  viewOf(node: Effect) {
    const camera = node.scene.sys.cameras.main as Phaser.Cameras.Scene2D.Camera | undefined;
    if (!camera) return undefined;
    const [across, down] = scrollFactors.get(node) ?? [1, 1];
    const [width, height] = [camera.width / camera.zoomX, camera.height / camera.zoomY];
    const x = camera.scrollX * across + (camera.width - width) * camera.originX,
      y = camera.scrollY * down + (camera.height - height) * camera.originY;
    return { x, y, width, height, size: camera };
  },
  place(node: Effect, position, rotation, scale) {
    if (position) [node.x, node.y, node.z] = position;
    if (rotation !== undefined) node.rotation = rotation;
    if (scale) [node.scaleX, node.scaleY, node.scaleZ] = [scale[0], scale[1], scale[2] || 1];
  },
  prepare: (node: Effect, effect) => prepare(contextOf(node.scene.game), effect),
  emit: (node: Effect, name, detail) => node.emit(name, detail),
};

// An image has every component that an effect needs, in both Phaser 3 and 4. Its texture is never drawn.
const Base = withControls(Phaser.GameObjects.Image) as new (
  scene: Phaser.Scene,
  x: number,
  y: number,
  texture: string,
) => Phaser.GameObjects.Image & Controls<Node>;

/**
 * A particle effect as a Phaser game object. It plays on its scene's clock while it is `active`.
 * It emits `load`, `error` with the error, `arrive` with the count, `ended` and `drained`.
 */
export class Effect extends Base {
  /** The scale in depth, for an effect with a `projection`. */
  scaleZ = 1;

  /** `this.add.neutrino()` makes one and adds it to the scene. */
  constructor(scene: Phaser.Scene, effect: EffectInput, options: EffectOptions = {}) {
    super(scene, 0, 0, '__DEFAULT');
    this.type = 'Neutrino';
    // With no size, Phaser 4 gives a filter the camera's whole view.
    this.setSize(0, 0);
    this[link] = new NodeLink<Node>(phaser, this, effect, options);
    applyFlatOptions(this[link], options);
  }

  /** Plays that many seconds more. With `setActive(false)`, only this moves it. */
  advance(seconds: number): void {
    scrollFactors.set(this, scrollFactorsOf(this));
    this[link].update(seconds, 'advance');
  }

  /** The box around its particles, in the world. */
  override getBounds<Output extends Phaser.Geom.Rectangle>(output = new Phaser.Geom.Rectangle() as Output): Output {
    this[link].effect.flush();
    const [left, top, , right, bottom] = this[link].bounds() ?? [0, 0, 0, 0, 0];
    const matrix = this.getWorldTransformMatrix();
    const corners = [left, right].flatMap((x) => [top, bottom].map((y) => [matrix.getX(x, y), matrix.getY(x, y)]));
    return Phaser.Geom.Rectangle.FromPoints(corners, output);
  }

  // Phaser calls the rest.

  /** It plays after the scene's `update()` and physics, so that it is where they have put it in this frame. */
  override addedToScene(): void {
    this.scene.sys.events.off(POST_UPDATE, this.#tick).on(POST_UPDATE, this.#tick);
  }

  override removedFromScene(): void {
    this.scene.sys.events.off(POST_UPDATE, this.#tick);
  }

  /** Phaser 4 calls it with no `this`. */
  renderWebGL(renderer: Phaser.Renderer.WebGL.WebGLRenderer, node: Effect, view: never, parent: never): void {
    const effect = node[link];
    try {
      if (effect.begin() && effect.writeRecords())
        (renderer.renderNodes ? drawInPhaser4 : drawInPhaser3)(renderer, node, effect, view, parent);
    } catch (error) {
      effect.fail(error);
    }
  }

  renderCanvas(): void {
    const reason =
      "effects need Phaser's WebGL renderer, and this game draws on a 2D canvas; set its type to Phaser.WEBGL";
    this[link].fail(new NeutrinoError('renderer-unavailable', reason));
  }

  preDestroy(): void {
    this.removedFromScene();
    this[link].effect.remove();
  }

  readonly #tick = (_time: number, milliseconds: number): void => {
    // Another listener may have destroyed it in this frame.
    if (!this.active) return;
    const clock = this.scene.time as Phaser.Time.Clock | undefined;
    try {
      if (!clock?.paused) this.advance(Math.max(0, milliseconds * (clock?.timeScale ?? 1)) / 1000);
    } catch (error) {
      this[link].fail(error);
    }
  };
}
