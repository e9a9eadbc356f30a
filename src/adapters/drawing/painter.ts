// Draws effects in the WebGL context of Pixi or Phaser, into whatever the host has bound. So the host's render targets,
// stencil and scissor all apply.
import { mat4 } from 'gl-matrix';
import { Channel } from '../../plan/layouts.js';
import { placedBy, type Size } from '../../render/camera.js';
import { GlPrograms, type AnyContext, type GlProgram } from '../../render/gl/program.js';
import type { Draw } from '../../render/sprites/draw-plan.js';
import { evenZoom, largestSquare, mayBePoints } from '../../render/sprites/points.js';
import { Points } from '../../render/gl/geometry.js';
import type { Frame } from '../../textures/texture.js';
import { Holders } from '../holders.js';
import { isHostFrame } from '../host-textures.js';
import type { NodeLink } from '../node-link.js';
import { newMatrix } from '../node-transform.js';
import { readingOf, type FrameReading } from './frame-reading.js';
import { QuadBuffers } from './quad-buffers.js';
import { QUADS_PER_CALL } from './quads.js';
import { SavedState } from './saved-state.js';
import { hostShader, shaderKey, strideOf, type Blend, type Output, type Variant } from './shader.js';
import { GameTextures } from './textures.js';

/** How the host wants one effect drawn. */
export interface Pass {
  /** From the node's space to clip space. */
  readonly toClip: mat4;
  /** The viewport's size, in pixels. */
  width: number;
  height: number;
  /** Premultiplied. */
  readonly tint: Float32Array;
  /** The host's blend mode, for the emitters that blend normally. */
  blend: Blend;
  /** Has the host upload one of its textures if need be. */
  handleOf(native: object): WebGLTexture | null;
}

export const newPass = (): Pass => ({
  toClip: newMatrix(),
  width: 0,
  height: 0,
  tint: new Float32Array(4),
  blend: 'normal',
  handleOf: () => null,
});

type Factor = 'ZERO' | 'ONE' | 'SRC_COLOR' | 'ONE_MINUS_SRC_COLOR' | 'ONE_MINUS_SRC_ALPHA';

/** Added light has an alpha of its own, since a filter draws it on a clear texture, and drops what has none. */
const BLENDS: Record<Blend, [output: Output, source: Factor, target: Factor]> = {
  normal: ['over', 'ONE', 'ONE_MINUS_SRC_ALPHA'],
  additive: ['light', 'ONE', 'ONE'],
  multiply: ['factor', 'ZERO', 'SRC_COLOR'],
  screen: ['light', 'ONE', 'ONE_MINUS_SRC_COLOR'],
};

const WHOLE = [1, 1];
const FLAT = { right: Float64Array.of(1, 0, 0), up: Float64Array.of(0, -1, 0) };
const NO_RECORDS = new Float32Array(0);

const painters = new WeakMap<AnyContext, Painter>();
const toClip = newMatrix();
const matrix = new Float32Array(16);
const handles: (WebGLTexture | null)[] = [];

/** Sizes that vary would have to be read, particle by particle. */
const fitsPoints = ({ layout }: Draw, { sampling }: FrameReading): boolean =>
  layout.words[Channel.Width] < 0 && mayBePoints(layout, sampling);

/** All that effects have in one context. It goes with the last of them, or with the context. */
class Painter {
  readonly holders = new Holders(() => this.#dispose());
  readonly #quads: QuadBuffers;
  readonly #textures: GameTextures;
  readonly #programs: GlPrograms;
  readonly #byVariant = new Map<string, GlProgram>();
  readonly #points: Points;
  readonly #state: SavedState;

  constructor(private readonly gl: AnyContext) {
    this.#quads = new QuadBuffers(gl);
    this.#textures = new GameTextures(gl);
    this.#programs = new GlPrograms(gl);
    this.#points = new Points(gl);
    this.#state = new SavedState(gl, (array) => this.#quads.arrays.bindVertexArray(array));
    gl.canvas.addEventListener('webglcontextlost', this.#dispose);
  }

  /** The browser compiles on the side, so this does not wait for the shaders. */
  prepare(draws: readonly Draw[]): void {
    this.#state.save();
    try {
      for (const draw of draws) {
        const { frame, batch } = draw.first;
        const reading = batch.look.segments ? undefined : readingOf(draw.first);
        if (!reading && !batch.look.segments) continue;
        const shares = this.#bindOwnImage(frame, reading);
        const variant = { output: BLENDS[batch.look.blend][0], isPadded: shares[0] * shares[1] < 1 };
        this.#programFor(draw, reading, { ...variant, isPoint: false });
        if (reading && fitsPoints(draw, reading)) this.#programFor(draw, reading, { ...variant, isPoint: true });
      }
    } finally {
      this.#state.restore();
    }
  }

  paint(effect: NodeLink, pass: Pass): void {
    const { gl } = this;
    const { plan } = effect.records;
    // The host may bind things as it uploads, so this comes before its state is saved.
    for (let i = 0; i < plan.length; i++) {
      const { frame, batch } = plan.draws[i].first;
      handles[i] = !batch.look.segments && isHostFrame(frame) && frame.describe() ? pass.handleOf(frame.native) : null;
    }
    mat4.multiply(toClip, pass.toClip, effect.toNode);
    // A flat host clips nothing by depth.
    toClip[2] = toClip[6] = toClip[10] = toClip[14] = 0;
    this.#state.save();
    try {
      this.#quads.bind();
      gl.activeTexture(gl.TEXTURE1);
      this.#textures.bindRecords(effect.records, effect.holders[0]);
      gl.activeTexture(gl.TEXTURE0);
      for (let i = 0; i < plan.length; i++) this.#draw(plan.draws[i], handles[i], effect.records.rows, pass);
    } finally {
      handles.length = 0;
      gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
      this.#state.restore();
    }
  }

  #draw(draw: Draw, hostsTexture: WebGLTexture | null, rows: number, pass: Pass): void {
    const { gl } = this;
    const { first } = draw;
    const { look } = first.batch;
    const reading = look.segments ? undefined : readingOf(first);
    if (!reading && !look.segments) return;
    const [output, source, target] = BLENDS[look.blend === 'normal' ? pass.blend : look.blend];
    gl.blendFuncSeparate(gl[source], gl[target], gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    if (reading && isHostFrame(first.frame)) gl.bindTexture(gl.TEXTURE_2D, hostsTexture);
    const shares = this.#bindOwnImage(first.frame, reading);

    placedBy(matrix, toClip, first);
    const margin = reading ? this.#marginFor(draw, reading, pass) : 0;
    const [isPoint, isPadded] = [margin > 0, shares[0] * shares[1] < 1];
    const program = this.#programFor(draw, reading, { output, isPoint, isPadded });
    program.use();
    if (isPoint) this.#points.widen(matrix, pass, margin);
    program.aim(matrix, FLAT, pass, margin);
    gl.uniform4fv(program.at('hostTint'), pass.tint);
    gl.uniform1f(program.at('rows'), rows);
    if (isPadded) gl.uniform2f(program.at('imageShares'), shares[0], shares[1]);
    if (reading) program.dress(draw.constants, reading.sampling);

    const most = (isPoint ? 4 : 1) * QUADS_PER_CALL;
    for (let done = 0; done < draw.count; done += most) {
      const count = Math.min(most, draw.count - done);
      gl.uniform1f(program.at('start'), draw.start + done * strideOf(draw));
      if (isPoint) gl.drawArrays(gl.POINTS, 0, count);
      else gl.drawElements(gl.TRIANGLES, 6 * count, gl.UNSIGNED_SHORT, 0);
    }
    if (isPoint) gl.viewport(0, 0, pass.width, pass.height);
  }

  /** Binds the frame's texture, if it needs one that is not the host's. Returns the shares of it that the image takes. */
  #bindOwnImage(frame: Frame, reading: FrameReading | undefined): readonly number[] {
    const isOwn = reading && !isHostFrame(frame) && reading.sampling.kind !== 'formula';
    return isOwn ? this.#textures.bindImage(frame.texture) : WHOLE;
  }

  /** The pixels by which the viewport has to grow on each side for points. 0 for a draw that needs quads. */
  #marginFor(draw: Draw, reading: FrameReading, viewport: Size): number {
    const { gl } = this;
    if (!fitsPoints(draw, reading)) return 0;
    const side = evenZoom(matrix, FLAT, viewport) * largestSquare(draw, NO_RECORDS);
    // Only on the canvas itself is it certain that a larger viewport draws over nothing else.
    const isWhole = viewport.width === gl.drawingBufferWidth && viewport.height === gl.drawingBufferHeight;
    const mayWiden = this.#points.allow(side, viewport) && isWhole && !gl.getParameter(gl.FRAMEBUFFER_BINDING);
    return mayWiden ? Math.ceil(side / 2) : 0;
  }

  #programFor(draw: Draw, reading: FrameReading | undefined, variant: Variant): GlProgram {
    const key = `${variant.output} ${variant.isPoint} ${variant.isPadded} ${shaderKey(draw, reading)}`;
    if (this.#byVariant.has(key)) return this.#byVariant.get(key)!;
    const { vertex, fragment } = hostShader(draw, reading, variant);
    const program = this.#programs.get(
      'precision highp float;\n',
      `${vertex}\nvoid main() { placeVertex(); }`,
      `${fragment}\nvoid main() { gl_FragColor = toOutput(shadeSprite()); }`,
    );
    this.#byVariant.set(key, program);
    return program;
  }

  readonly #dispose = (): void => {
    this.gl.canvas.removeEventListener('webglcontextlost', this.#dispose);
    painters.delete(this.gl);
    this.holders.clear();
    this.#quads.dispose();
    this.#textures.dispose();
    this.#programs.dispose();
  };
}

function painterFor(gl: AnyContext, holders: readonly AbortSignal[]): Painter {
  if (!painters.has(gl)) painters.set(gl, new Painter(gl));
  const painter = painters.get(gl)!;
  painter.holders.add(holders);
  return painter;
}

/** Uploads the textures of an effect or a model, and starts to compile its shaders, so that its first frame need not. */
export function prepare(
  gl: AnyContext | undefined,
  { emptyDraws, holders }: Pick<NodeLink, 'emptyDraws' | 'holders'>,
): void {
  try {
    if (gl && !gl.isContextLost() && emptyDraws.length) painterFor(gl, holders).prepare(emptyDraws);
  } catch {
    // The first draw meets the same failure, and the effect reports it then.
  }
}

/**
 * Draws an effect that is prepared. The host must have its normal blending on, and has that again afterwards.
 * A failure stops the effect, and not the host's frame.
 */
export function paint(gl: AnyContext, effect: NodeLink, pass: Pass): void {
  if (gl.isContextLost()) return;
  try {
    painterFor(gl, effect.holders).paint(effect, pass);
  } catch (error) {
    if (!gl.isContextLost()) effect.fail(error);
  }
}
