import { mat3, mat4, vec3 } from 'gl-matrix';
import { AdditiveBlending, MultiplyBlending, NoToneMapping, SRGBColorSpace, Vector4 } from 'three';
import type { BufferGeometry, Camera, Material, Mesh, MeshBasicMaterial, Scene, WebGLRenderer } from 'three';
import { placedBy } from '../../render/camera.js';
import type { Draw } from '../../render/sprites/draw-plan.js';
import { readingOf } from '../drawing/frame-reading.js';
import { QUADS_PER_CALL } from '../drawing/quads.js';
import { strideOf, type Blend } from '../drawing/shader.js';
import { isHostFrame } from '../host-textures.js';
import type { NodeLink } from '../node-link.js';
import { newMatrix } from '../node-transform.js';
import { Resources } from './resources.js';

type Node = Mesh<BufferGeometry, MeshBasicMaterial>;

/** What the material's `blending` does to the emitters that blend normally. */
const BLENDS: Partial<Record<number, Blend>> = { [AdditiveBlending]: 'additive', [MultiplyBlending]: 'multiply' };

/** The settings of an effect's material that hold for its particles, besides those that change the shader. */
const SETTINGS = [
  ...(['depthTest', 'depthWrite', 'depthFunc', 'colorWrite', 'clippingPlanes', 'clipIntersection'] as const),
  ...(['stencilWrite', 'stencilWriteMask', 'stencilFunc', 'stencilRef', 'stencilFuncMask'] as const),
  ...(['stencilFail', 'stencilZFail', 'stencilZPass'] as const),
  ...(['polygonOffset', 'polygonOffsetFactor', 'polygonOffsetUnits'] as const),
] satisfies (keyof Material)[];

const [toView, toClip, placed] = [newMatrix(), newMatrix(), newMatrix()];
const axes = new Float64Array(9);
const view = { right: new Float64Array(3), up: new Float64Array(3), dir: new Float64Array(3) };
const [matrix, halfViewport, tint] = [16, 2, 4].map((length) => new Float32Array(length));
const viewport = new Vector4();
const prepared = new WeakSet<object>();
const NONE: readonly Draw[] = [];
const colour = { r: 1, g: 1, b: 1 };

/** Finds the camera's axes in the effect's space. As on a sprite, they are right under any scale of the effect. */
function aim(node: Mesh, camera: Camera, effect: NodeLink): void {
  mat4.multiply(toView, camera.matrixWorldInverse.elements, node.matrixWorld.elements);
  mat4.multiply(toView, toView, effect.toNode);
  mat3.fromMat4(axes, mat4.scale(placed, toView, effect.transform.scale));
  const across = Math.hypot(axes[0], axes[1], axes[2]),
    down = Math.hypot(axes[3], axes[4], axes[5]);
  vec3.normalize(view.dir, vec3.set(view.dir, -axes[2], -axes[5], -axes[8]));
  mat3.invert(axes, axes);
  vec3.transformMat3(view.right, vec3.set(view.right, across, 0, 0), axes);
  vec3.transformMat3(view.up, vec3.set(view.up, 0, down, 0), axes);
  effect.records.lookAlong(view);
}

/**
 * Draws at the moment when three.js comes to the node. Only then is the camera known, which the records depend on.
 * By then three.js has listed what to draw, so meshes for the emitters would be a frame late.
 */
export function draw(renderer: WebGLRenderer, scene: Scene, camera: Camera, node: Node, effect: NodeLink): void {
  if (!effect.begin()) return;
  aim(node, camera, effect);
  const { playback } = effect.effect;
  // A draw of nothing compiles its shader. So an effect that waits for a burst has all of them by then.
  const unprepared = playback && !prepared.has(playback) ? (prepared.add(playback), effect.emptyDraws) : NONE;
  if (!effect.writeRecords() && !unprepared.length) return;
  const { records, holders } = effect;
  const style = node.material;
  const resources = Resources.hold(holders);
  const recordTexture = resources.records(records, holders[0]);
  mat4.multiply(toClip, camera.projectionMatrix.elements, toView);
  renderer.getCurrentViewport(viewport);
  halfViewport[0] = viewport.z / 2;
  halfViewport[1] = viewport.w / 2;
  const { r, g, b } = style.color.getRGB(colour, SRGBColorSpace);
  vec3.scale(tint, vec3.set(tint, r, g, b), (tint[3] = style.opacity));
  const isMapped = style.toneMapped && renderer.toneMapping !== NoToneMapping;
  const keepsColour = !isMapped && !renderer.getRenderTarget() && renderer.outputColorSpace === SRGBColorSpace;

  const { draws, length } = records.plan;
  for (let i = 0; i < length + unprepared.length; i++) {
    const each = i < length ? draws[i] : unprepared[i - length];
    const { batch, frame } = each.first;
    const { look } = batch;
    const reading = look.segments ? undefined : readingOf(each.first);
    if (!reading && !look.segments) continue;
    const blend = look.blend === 'normal' ? (BLENDS[style.blending] ?? 'normal') : look.blend;
    const material = resources.material(each, reading, blend, keepsColour, style);
    for (const name of SETTINGS) material[name] = style[name] as never;

    const { uniforms } = material;
    uniforms.matrix.value = placedBy(matrix, toClip, each.first);
    uniforms.clipToView.value = camera.projectionMatrixInverse;
    uniforms.right.value = view.right;
    uniforms.up.value = view.up;
    uniforms.halfViewport.value = halfViewport;
    uniforms.hostTint.value = tint;
    uniforms.constants.value = each.constants;
    uniforms.records.value = recordTexture;
    uniforms.rows.value = records.rows;
    if (reading) for (const [name, value] of reading.sampling.uniforms) uniforms[name].value = value;
    if (reading && reading.sampling.kind !== 'formula')
      uniforms.image.value = isHostFrame(frame) ? frame.native : resources.image(frame.texture);
    for (let done = 0; !done || done < each.count; done += QUADS_PER_CALL) {
      uniforms.start.value = each.start + done * strideOf(each);
      material.uniformsNeedUpdate = true;
      resources.quads.setDrawRange(0, 6 * Math.min(QUADS_PER_CALL, each.count - done) || -1);
      renderer.renderBufferDirect(camera, scene, resources.quads, material, node, null!);
      resources.quads.setDrawRange(0, -1);
    }
  }
}
