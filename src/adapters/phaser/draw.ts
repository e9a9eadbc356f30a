// Phaser 3 and 4 differ in how an object gets the context to itself. Neither's `Extern` will do: it clears buffers, and
// in Phaser 3 it has no masks or effects, and leaves the wrong viewport in a render texture.
import { mat4 } from 'gl-matrix';
import * as Phaser from 'phaser';
import { newPass, paint } from '../drawing/painter.js';
import type { NodeLink } from '../node-link.js';
import { newMatrix, setAffine } from '../node-transform.js';
import type { Blend } from '../drawing/shader.js';

type Renderer = Phaser.Renderer.WebGL.WebGLRenderer;
type Camera = Phaser.Cameras.Scene2D.Camera;
type Matrix = Phaser.GameObjects.Components.TransformMatrix;
type Context = Phaser.Renderer.WebGL.DrawingContext;
type Node = Phaser.GameObjects.Image;

interface Renderer3 extends Renderer {
  currentBlendMode: number;
  pipelines: Record<'preBatch' | 'postBatch', (node: Node) => void> & {
    set(pipeline: unknown, node: Node): { projectionMatrix: Phaser.Math.Matrix4 };
  };
  flush(): void;
  setBlendMode(mode: number): void;
}

const { NORMAL, ADD, MULTIPLY, SCREEN } = Phaser.BlendModes;

/** What an object's `blendMode` does to the emitters that blend normally. */
const BLENDS: Partial<Record<number, Blend>> = { [ADD]: 'additive', [MULTIPLY]: 'multiply', [SCREEN]: 'screen' };

/** None with the canvas renderer. */
export const contextOf = ({ renderer }: Phaser.Game): WebGLRenderingContext | undefined =>
  (renderer as Renderer | null)?.gl;

const toCamera = newMatrix();
const pass = newPass();
pass.handleOf = (frame) => (frame as Phaser.Textures.Frame).source.glTexture!.webGLTexture;

/** @param alpha From that of a corner, since containers and layers multiply theirs into those, and not into `alpha`. */
function aim(node: Node, matrix: Matrix, projection: Phaser.Math.Matrix4, alpha: number, blendMode: number): void {
  mat4.multiply(pass.toClip, projection.val, setAffine(toCamera, matrix));
  pass.width = Math.round(Math.abs(2 / projection.val[0]));
  pass.height = Math.round(Math.abs(2 / projection.val[5]));
  for (let i = 0; i < 4; i++) pass.tint[i] = alpha * (i < 3 ? ((node.tintTopLeft >> (16 - 8 * i)) & 255) / 255 : 1);
  pass.blend = BLENDS[blendMode] ?? 'normal';
}

export function drawInPhaser3(given: Renderer, node: Node, effect: NodeLink, camera: Camera, parent?: Matrix): void {
  const renderer = given as Renderer3;
  const { pipelines, currentBlendMode } = renderer;
  camera.addToRenderList(node);
  pipelines.preBatch(node);
  // The pipeline's projection fits the target that is bound.
  const { projectionMatrix } = pipelines.set((node as { pipeline?: unknown }).pipeline, node);
  renderer.flush();
  renderer.setBlendMode(NORMAL);
  const { calc } = Phaser.GameObjects.GetCalcMatrix(node, camera, parent);
  aim(node, calc, projectionMatrix, node.alphaTopLeft * camera.alpha, currentBlendMode);
  paint(renderer.gl, effect, pass);
  renderer.setBlendMode(currentBlendMode);
  pipelines.postBatch(node);
}

export function drawInPhaser4(renderer: Renderer, node: Node, effect: NodeLink, view: Context, parent?: Matrix): void {
  const camera = view.camera!;
  camera.addToRenderList(node);
  renderer.renderNodes.startStandAloneRender();
  view.beginDraw();
  renderer.glWrapper.updateBlend({ blend: renderer.blendModes[NORMAL] });
  renderer.setProjectionMatrixFromDrawingContext(view);
  const { calc } = Phaser.GameObjects.GetCalcMatrix(node, camera, parent, !view.useCanvas);
  aim(node, calc, renderer.projectionMatrix, node.alphaTopLeft, view.blendMode);
  paint(renderer.gl, effect, pass);
}
