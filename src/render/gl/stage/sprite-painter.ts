import type { Look } from '../../../runtime/sim/batch.js';
import type { Frame } from '../../../textures/texture.js';
import type { Camera, Size } from '../../camera.js';
import type { DrawList } from '../../renderer.js';
import { DrawPlan, type Draw } from '../../sprites/draw-plan.js';
import { layoutOf } from '../../sprites/layout.js';
import { commonDensity, evenZoom, largestSquare, mayBePoints } from '../../sprites/points.js';
import type { SpriteOptions } from '../../sprites/sprite-shader.js';
import type { GpuTextures } from '../gpu-textures.js';
import { RecordTexture } from './record-texture.js';
import { SpritePrograms, type SpriteProgram } from './sprite-programs.js';

/** In pixels. Larger sprites gain nothing from being points. */
const LARGEST_POINT = 255;

/** Milliseconds. A stage that is never shown may never hear that its programs are done. */
const LONGEST_WAIT = 250;

const matrix = new Float32Array(16);

const outputFor = ({ blend }: Look, standsAlone: boolean): SpriteOptions['output'] =>
  blend === 'multiply' ? 'factor' : blend === 'screen' || (blend === 'additive' && standsAlone) ? 'light' : 'over';

/** Draws batches as points or as quads. A segment is a quad. */
export class SpritePainter {
  readonly plan = new DrawPlan();
  readonly #records: RecordTexture;
  readonly #programs: SpritePrograms;
  readonly #points: WebGLBuffer;
  readonly #largestPoint: number;
  readonly #largestViewport: number;
  readonly #compiling: KHR_parallel_shader_compile | null;
  #hasUploaded = false;

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly textures: GpuTextures,
  ) {
    this.#records = new RecordTexture(gl);
    this.#programs = new SpritePrograms(gl, textures, this.#records);
    this.#points = gl.createBuffer();
    const limit = (name: GLenum): number => (gl.getParameter(name) as ArrayLike<number> | null)?.[1] ?? 0;
    this.#largestPoint = Math.min(LARGEST_POINT, limit(gl.ALIASED_POINT_SIZE_RANGE));
    this.#largestViewport = limit(gl.MAX_VIEWPORT_DIMS);
    this.#compiling = gl.getExtension('KHR_parallel_shader_compile');
  }

  /** Compiles ahead what these looks will probably be drawn with. It waits for that without holding the page up. */
  async prepare(looks: readonly Look[], frames: readonly Frame[]): Promise<void> {
    const programs = looks.flatMap((look) => {
      if (look.segments) return this.#programs.forSegments(look, outputFor(look, false));
      const layout = layoutOf(look);
      const material = this.#programs.materialOf(frames[look.texture], look, layout);
      if (!material) return [];
      return this.#programs.get(material, layout, outputFor(look, false), mayBePoints(layout, material.sampling));
    });
    const { gl } = this;
    const status = this.#compiling?.COMPLETION_STATUS_KHR;
    const isCompiling = ({ handle, isDeleted }: SpriteProgram): boolean =>
      !isDeleted && gl.getProgramParameter(handle, status!) === false;
    // Where the browser cannot tell of a program, it can of the commands that came before a fence.
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0)!;
    const isBusy = (): boolean =>
      status ? programs.some(isCompiling) : fence && gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED;
    gl.flush();
    const deadline = performance.now() + LONGEST_WAIT;
    while (programs.some(({ isNew }) => isNew) && isBusy() && performance.now() < deadline)
      await new Promise((resume) => setTimeout(resume, 2));
    gl.deleteSync(fence);
  }

  /** Fills `plan`. Its draws are then for `draw`. */
  begin({ drawables, standsAlone }: DrawList): void {
    this.plan.make(drawables, !standsAlone);
    this.#hasUploaded = false;
  }

  /** Returns whether it drew. */
  draw(draw: Draw, { camera, standsAlone }: DrawList, viewport: Size): boolean {
    const { gl } = this;
    const { first, layout } = draw;
    const { look } = first.batch;
    const output = outputFor(look, standsAlone);
    camera.matrixFor(matrix, first);
    if (look.segments) {
      const program = this.#programs.forSegments(look, output);
      this.#use(program, look, output, camera, viewport, 0);
      this.#drawQuads(draw, program);
      return true;
    }

    const material = this.#programs.materialOf(first.frame, look, layout);
    if (!material) return false;
    const { sampling } = material;
    const zoom = evenZoom(matrix, camera, viewport);
    const side = zoom * (mayBePoints(layout, sampling) ? largestSquare(draw, this.plan.records) : Infinity);
    const isPoint =
      side <= this.#largestPoint && Math.max(viewport.width, viewport.height) + side + 2 <= this.#largestViewport;
    const program = this.#programs.get(material, layout, output, isPoint);

    if (sampling.kind !== 'formula')
      this.textures.bind(first.frame.texture, sampling.kind === 'whole' ? commonDensity(draw) / zoom : NaN);
    // Many GPUs drop a point whose centre is outside the viewport, so for points that reaches beyond the picture.
    this.#use(program, look, output, camera, viewport, isPoint ? Math.ceil(side / 2) : 0);
    gl.uniform1fv(program.locationOf('constants'), draw.constants);
    for (const uniform of sampling.uniforms) {
      const location = program.locationOf(uniform[0]);
      if (location) gl.uniform4fv(location, uniform[1]);
    }
    if (isPoint) this.#drawPoints(draw);
    else this.#drawQuads(draw, program);
    return true;
  }

  dispose(): void {
    this.#records.dispose();
    this.#programs.dispose();
    this.gl.deleteBuffer(this.#points);
  }

  /** @param margin Pixels by which the viewport reaches beyond the picture. */
  #use(
    program: SpriteProgram,
    { blend }: Look,
    output: SpriteOptions['output'],
    { right, up }: Camera,
    { width, height }: Size,
    margin: number,
  ): void {
    const { gl } = this;
    program.use();
    if (output === 'factor') gl.blendFuncSeparate(gl.ZERO, gl.SRC_COLOR, gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    else if (blend === 'screen') gl.blendFuncSeparate(gl.ONE, gl.ONE_MINUS_SRC_COLOR, gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    else gl.blendFunc(gl.ONE, output === 'light' ? gl.ONE : gl.ONE_MINUS_SRC_ALPHA);
    gl.uniform3f(program.locationOf('right'), right[0], right[1], right[2]);
    gl.uniform3f(program.locationOf('up'), up[0], up[1], up[2]);
    const across = width + 2 * margin,
      down = height + 2 * margin;
    for (let column = 0; column < 16; column += 4) {
      matrix[column] *= width / across;
      matrix[column + 1] *= height / down;
    }
    gl.viewport(-margin, -margin, across, down);
    gl.uniformMatrix4fv(program.locationOf('matrix'), false, matrix);
    gl.uniform2f(program.locationOf('halfViewport'), across / 2, down / 2);
  }

  #drawPoints({ layout: { recordSize }, start, count }: Draw): void {
    const { gl } = this;
    gl.bindBuffer(gl.ARRAY_BUFFER, this.#points);
    // A length of 0 would mean all that follows.
    if (recordSize) gl.bufferData(gl.ARRAY_BUFFER, this.plan.records, gl.STREAM_DRAW, start, count * recordSize);
    for (let word = 0; word < recordSize; word++) {
      gl.enableVertexAttribArray(word);
      gl.vertexAttribPointer(word, 1, gl.FLOAT, false, 4 * recordSize, 4 * word);
    }
    gl.drawArrays(gl.POINTS, 0, count);
    for (let word = 0; word < recordSize; word++) gl.disableVertexAttribArray(word);
  }

  #drawQuads({ start, count }: Draw, program: SpriteProgram): void {
    if (!this.#hasUploaded) this.#records.upload(this.plan.records, this.plan.used);
    this.#hasUploaded = true;
    this.gl.uniform1i(program.locationOf('start'), start);
    this.#records.drawQuads(count);
  }
}
