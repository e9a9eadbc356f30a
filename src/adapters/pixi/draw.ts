import { Matrix, RendererType, State, type Container, type Renderer, type Texture, type WebGLRenderer } from 'pixi.js';
import { NeutrinoError } from '../../support/errors.js';
import { newPass, paint } from '../drawing/painter.js';
import type { NodeLink } from '../node-link.js';
import { setAffine } from '../node-transform.js';
import type { Blend } from '../drawing/shader.js';

/** What a container's `blendMode` does to the emitters that blend normally. */
const BLENDS: Partial<Record<string, Blend>> = { add: 'additive', multiply: 'multiply', screen: 'screen' };

type Globals = Record<'uProjectionMatrix' | 'uWorldTransformMatrix', Matrix> & { uWorldColorAlpha: Float32Array };

const NORMAL = State.for2d();
const toClip = new Matrix();
const pass = newPass();
let current: WebGLRenderer | undefined;

pass.handleOf = (texture) => {
  const { source } = texture as Texture;
  // Binding uploads it, and tells Pixi's collector that it is in use.
  current!.texture.bindSource(source, 0);
  return current!.texture.getGlSource(source).texture;
};

export function draw(renderer: Renderer, node: Container, effect: NodeLink): void {
  if (renderer.type !== Number(RendererType.WEBGL)) {
    const reason = `effects need Pixi's WebGL renderer, and this is its ${renderer.name} renderer; pass preference: 'webgl' to app.init()`;
    return effect.fail(new NeutrinoError('renderer-unavailable', reason));
  }
  if (!effect.transform.canDraw || !effect.writeRecords()) return;
  const { uProjectionMatrix, uWorldTransformMatrix, uWorldColorAlpha } = renderer.globalUniforms.uniformGroup
    .uniforms as Globals;
  setAffine(pass.toClip, toClip.copyFrom(uProjectionMatrix).append(uWorldTransformMatrix).append(node.groupTransform));
  ({ width: pass.width, height: pass.height } = renderer.renderTarget.viewport);
  // Pixi keeps this colour as blue, green and red.
  for (let i = 0; i < 4; i++)
    pass.tint[i] = uWorldColorAlpha[i] * node.groupAlpha * (i < 3 ? ((node.groupColor >> (8 * i)) & 255) / 255 : 1);
  pass.blend = BLENDS[node.groupBlendMode] ?? 'normal';

  current = renderer as WebGLRenderer;
  current.state.set(NORMAL);
  paint(current.gl, effect, pass);
  current = undefined;
}
