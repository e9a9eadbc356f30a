import type { Look } from '../../runtime/sim/batch.js';
import type { Frame } from '../../textures/texture.js';
import { placedBy, type Camera, type Size } from '../camera.js';
import type { Colour, DrawList } from '../renderer.js';
import type { Draw, DrawPlan } from '../sprites/draw-plan.js';
import { layoutOf, StyleChannel } from '../sprites/layout.js';
import { commonDensity, evenZoom, largestSquare, mayBePoints } from '../sprites/points.js';
import type { SpriteOptions } from '../sprites/sprite-shader.js';
import { gainFor } from './backdrop-pass.js';
import { Points } from './geometry.js';
import type { GpuTextures } from './gpu-textures.js';
import { GlPrograms, type GlProgram } from './program.js';
import { RecordTexture } from './record-texture.js';
import { SpritePrograms } from './sprite-programs.js';

/** Milliseconds. A stage that is never shown may never hear that its programs are done. */
const LONGEST_WAIT = 250;

const matrix = new Float32Array(16);

const gain = new Float32Array(3);

type Output = SpriteOptions['output'];
const OUTPUT_FOR: Record<Look['blend'], Output> = {
  normal: 'over',
  additive: 'added',
  screen: 'light',
  multiply: 'factor',
};

/** Draws batches as points or as quads. A segment is a quad. */
export class SpritePainter {
  readonly #records: RecordTexture;
  readonly programs: GlPrograms;
  readonly #sprites: SpritePrograms;
  readonly #points: Points;
  readonly #pointBuffer: WebGLBuffer;
  readonly #compiling: KHR_parallel_shader_compile | null;
  #compiled?: Promise<void>;
  #hasUploaded = false;

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly textures: GpuTextures,
  ) {
    this.#records = new RecordTexture(gl);
    this.programs = new GlPrograms(gl);
    this.#sprites = new SpritePrograms(this.programs, textures, this.#records);
    this.#points = new Points(gl);
    this.#pointBuffer = gl.createBuffer();
    // For a draw with no attribute 0, Firefox on macOS fills a buffer of its own, and warns. So it is always on.
    gl.bindBuffer(gl.ARRAY_BUFFER, this.#pointBuffer);
    gl.bufferData(gl.ARRAY_BUFFER, 4, gl.STREAM_DRAW);
    gl.enableVertexAttribArray(0);
    gl.vertexAttribPointer(0, 1, gl.FLOAT, false, 0, 0);
    gl.vertexAttribDivisor(0, 1);
    this.#compiling = gl.getExtension('KHR_parallel_shader_compile');
  }

  /** Compiles ahead what these looks will probably be drawn with. It waits for that without holding the page up. */
  async prepare(looks: readonly Look[], frames: readonly Frame[]): Promise<void> {
    const { count } = this.programs;
    for (const look of looks) {
      const [layout, output] = [layoutOf(look), OUTPUT_FOR[look.blend]];
      const material = look.segments ? undefined : this.#sprites.materialOf(frames[look.texture], look, layout);
      if (material) this.#sprites.get(material, layout, output, mayBePoints(layout, material.sampling));
      else if (look.extras?.segments) this.#sprites.forSegments(look, output);
    }
    if (this.programs.count > count) this.#compiled = this.#whenCompiled();
    await this.#compiled;
  }

  /** Returns the number of draw calls. */
  paint(list: DrawList, backdrop: Colour, viewport: Size): number {
    const { gl } = this;
    const { plan } = list;
    let calls = 0;
    plan.make(list.drawables);
    gainFor(gain, backdrop);
    this.#hasUploaded = false;
    for (let i = 0; i < plan.length; i++) {
      const draw = plan.draws[i];
      const isMixed = draw.layout.words[StyleChannel.AddsLight] >= 0;
      calls += this.#draw(draw, isMixed ? 'over' : OUTPUT_FOR[draw.first.batch.look.blend], list, viewport);
      if (!isMixed) continue;
      // Among plain sprites, added light has had no alpha so far.
      gl.colorMask(false, false, false, true);
      calls += this.#draw(draw, 'added', list, viewport);
      gl.colorMask(true, true, true, true);
    }
    return calls;
  }

  /** Returns 1, or 0 if its texture cannot be drawn. */
  #draw(draw: Draw, output: Output, { plan, camera }: DrawList, viewport: Size): number {
    const { first, layout } = draw;
    const { look } = first.batch;
    placedBy(matrix, camera.matrix, first);
    if (look.segments) {
      const program = this.#sprites.forSegments(look, output);
      this.#use(program, output, camera, viewport, 0);
      this.#drawQuads(draw, plan, program);
      return 1;
    }

    const material = this.#sprites.materialOf(first.frame, look, layout);
    if (!material) return 0;
    const { sampling } = material;
    const zoom = evenZoom(matrix, camera, viewport);
    const side = zoom * (mayBePoints(layout, sampling) ? largestSquare(draw, plan.records) : Infinity);
    const isPoint = this.#points.allow(side, viewport);
    const program = this.#sprites.get(material, layout, output, isPoint);

    if (sampling.kind !== 'formula')
      this.textures.bind(first.frame.texture, sampling.kind === 'whole' ? commonDensity(draw) / zoom : NaN);

    this.#use(program, output, camera, viewport, isPoint ? Math.ceil(side / 2) + 1 : 0);
    program.dress(draw.constants, sampling);
    if (isPoint) this.#drawPoints(draw, plan);
    else this.#drawQuads(draw, plan, program);
    return 1;
  }

  dispose(): void {
    this.#records.dispose();
    this.programs.dispose();
    const { gl } = this;
    // The canvas may be the user's, or go to another stage.
    gl.colorMask(true, true, true, true);
    gl.vertexAttribDivisor(0, 0);
    gl.disableVertexAttribArray(0);
    gl.deleteBuffer(this.#pointBuffer);
  }

  async #whenCompiled(): Promise<void> {
    const { gl } = this;
    const status = this.#compiling?.COMPLETION_STATUS_KHR;
    // Where the browser cannot tell of a program, it can of the commands that came before a fence.
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0)!;
    const isBusy = (): boolean =>
      status
        ? this.programs.areCompiling(status)
        : fence && gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED;
    gl.flush();
    const deadline = performance.now() + LONGEST_WAIT;
    while (isBusy() && performance.now() < deadline) await new Promise((resume) => setTimeout(resume, 2));
    gl.deleteSync(fence);
  }

  /** @param margin Pixels by which the viewport reaches beyond the picture. */
  #use(program: GlProgram, output: Output, camera: Camera, viewport: Size, margin: number): void {
    const { gl } = this;
    program.use();
    if (output === 'factor') gl.blendFuncSeparate(gl.ZERO, gl.SRC_COLOR, gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    else if (output === 'light') gl.blendFuncSeparate(gl.ONE, gl.ONE_MINUS_SRC_COLOR, gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    else gl.blendFunc(gl.ONE, output === 'added' ? gl.ONE : gl.ONE_MINUS_SRC_ALPHA);
    if (output === 'added') gl.uniform3fv(program.at('gain'), gain);
    this.#points.widen(matrix, viewport, margin);
    program.aim(matrix, camera, viewport, margin);
  }

  #drawPoints({ layout: { recordSize }, start, count }: Draw, plan: DrawPlan): void {
    const { gl } = this;
    // A length of 0 would mean all that follows.
    if (recordSize) gl.bufferData(gl.ARRAY_BUFFER, plan.records, gl.STREAM_DRAW, start, count * recordSize);
    for (let word = 0; word < recordSize; word++) {
      gl.enableVertexAttribArray(word);
      gl.vertexAttribPointer(word, 1, gl.FLOAT, false, 4 * recordSize, 4 * word);
    }
    gl.vertexAttribDivisor(0, recordSize ? 0 : 1);
    gl.drawArrays(gl.POINTS, 0, count);
    gl.vertexAttribDivisor(0, 1);
    for (let word = 1; word < recordSize; word++) gl.disableVertexAttribArray(word);
  }

  #drawQuads({ start, count }: Draw, plan: DrawPlan, program: GlProgram): void {
    if (!this.#hasUploaded) this.#records.upload(plan.records, plan.used);
    this.#hasUploaded = true;
    this.gl.uniform1i(program.at('start'), start);
    this.#records.drawQuads(count);
  }
}
