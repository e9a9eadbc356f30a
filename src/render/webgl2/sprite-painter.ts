import { placeOf, type Frame } from '../../assets/texture.js';
import type { Batch, Look } from '../../sim/batch.js';
import type { Scene } from '../renderer.js';
import type { GpuCopy } from './gpu-textures.js';
import { linkProgram } from './program.js';
import { FRAGMENT_SHADER, VERTEX_SHADER } from './sprite-shaders.js';

const UNIFORMS = [
  'constants',
  'matrix',
  'right',
  'up',
  'facesCamera',
  'grid',
  'adds',
  'multiplies',
  'standsAlone',
  'isStraight',
  'size',
  'kept',
  'toImage',
  'lastLevel',
] as const;

const toImage = new Float32Array(6);

/** Draws batches as instanced quads: one upload and one draw call each. */
export class SpritePainter {
  readonly #gl: WebGL2RenderingContext;
  readonly #program: WebGLProgram;
  readonly #uniforms: Record<(typeof UNIFORMS)[number], WebGLUniformLocation | null>;
  readonly #corners: WebGLBuffer;
  readonly #records: WebGLBuffer;
  /** Looks come and go with their models, but share a handful of layouts. */
  readonly #arraysByLayout = new Map<string, WebGLVertexArrayObject>();
  readonly #arraysByLook = new WeakMap<Look, WebGLVertexArrayObject>();
  #look?: Look;
  #frame?: Frame;
  #standsAlone = false;

  constructor(gl: WebGL2RenderingContext) {
    const program = linkProgram(gl, VERTEX_SHADER, FRAGMENT_SHADER);
    this.#gl = gl;
    this.#program = program;
    this.#uniforms = Object.fromEntries(UNIFORMS.map((name) => [name, gl.getUniformLocation(program, name)])) as never;
    this.#corners = gl.createBuffer();
    this.#records = gl.createBuffer();
    gl.bindBuffer(gl.ARRAY_BUFFER, this.#corners);
    gl.bufferData(gl.ARRAY_BUFFER, Float32Array.of(0, 0, 1, 0, 0, 1, 1, 1), gl.STATIC_DRAW);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.#records);
  }

  begin({ camera: { right, up }, standsAlone }: Scene): void {
    const gl = this.#gl;
    gl.useProgram(this.#program);
    gl.uniform1i(this.#uniforms.standsAlone, Number(standsAlone));
    gl.uniform3f(this.#uniforms.right, right[0], right[1], right[2]);
    gl.uniform3f(this.#uniforms.up, up[0], up[1], up[2]);
    this.#look = this.#frame = undefined;
    this.#standsAlone = standsAlone;
  }

  setMatrix(matrix: Float32Array): void {
    this.#gl.uniformMatrix4fv(this.#uniforms.matrix, false, matrix);
  }

  /** `copy` is the frame's texture, and must be bound. */
  draw({ look, count, data, offset }: Batch, frame: Frame, copy: GpuCopy): void {
    const gl = this.#gl;
    if (look !== this.#look || frame !== this.#frame) this.#useFrame(frame, copy, look);
    if (look !== this.#look) this.#use(look);
    // A length of 0 would mean the rest of the heap.
    if (look.recordSize) gl.bufferData(gl.ARRAY_BUFFER, data, gl.STREAM_DRAW, offset, count * look.recordSize);
    gl.drawArraysInstanced(gl.TRIANGLE_STRIP, 0, 4, count);
  }

  dispose(): void {
    const gl = this.#gl;
    for (const array of this.#arraysByLayout.values()) gl.deleteVertexArray(array);
    gl.deleteBuffer(this.#corners);
    gl.deleteBuffer(this.#records);
    gl.deleteProgram(this.#program);
  }

  #use(look: Look): void {
    const gl = this.#gl;
    const uniforms = this.#uniforms;
    this.#look = look;
    gl.bindVertexArray(this.#arraysByLook.get(look) ?? this.#vertexArrayFor(look));
    gl.uniform1fv(uniforms.constants, look.constants);
    gl.uniform1i(uniforms.facesCamera, Number(look.facesCamera));
    gl.uniform2f(uniforms.grid, look.columns, look.rows);
    gl.uniform1i(uniforms.adds, Number(look.blend === 'additive'));
    gl.uniform1i(uniforms.multiplies, Number(look.blend === 'multiply'));
    if (look.blend === 'multiply') gl.blendFuncSeparate(gl.ZERO, gl.SRC_COLOR, gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    else gl.blendFunc(gl.ONE, look.blend === 'additive' && this.#standsAlone ? gl.ONE : gl.ONE_MINUS_SRC_ALPHA);
  }

  #useFrame(frame: Frame, copy: GpuCopy, { columns, rows }: Look): void {
    const gl = this.#gl;
    const uniforms = this.#uniforms;
    const { texture, kept, width, height } = frame;
    this.#frame = frame;
    placeOf(frame, toImage);
    for (let i = 0; i < 6; i += 2) {
      toImage[i] /= copy.width;
      toImage[i + 1] =
        (copy.isFlipped ? (i === 4 ? texture.height : 0) - toImage[i + 1] : toImage[i + 1]) / copy.height;
    }
    // Smaller levels would mix a cell or a frame with its neighbours.
    const isAlone = columns * rows === 1 && kept.width * kept.height === texture.width * texture.height;
    gl.uniformMatrix3x2fv(uniforms.toImage, false, toImage);
    gl.uniform2f(uniforms.size, width, height);
    gl.uniform4f(uniforms.kept, kept.x, kept.y, kept.x + kept.width, kept.y + kept.height);
    gl.uniform1f(uniforms.lastLevel, isAlone ? copy.lastLevel : 0);
    gl.uniform1i(uniforms.isStraight, copy.isStraight ? 1 : 0);
  }

  #vertexArrayFor(look: Look): WebGLVertexArrayObject {
    const layout = look.words.join();
    const array = this.#arraysByLayout.get(layout) ?? this.#createVertexArray(look);
    this.#arraysByLayout.set(layout, array);
    this.#arraysByLook.set(look, array);
    return array;
  }

  #createVertexArray({ words, recordSize }: Look): WebGLVertexArrayObject {
    const gl = this.#gl;
    const array = gl.createVertexArray();
    gl.bindVertexArray(array);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.#corners);
    gl.enableVertexAttribArray(0);
    gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.#records);
    for (const [channel, word] of words.entries()) {
      if (word < 0) continue;
      gl.enableVertexAttribArray(channel + 1);
      gl.vertexAttribPointer(channel + 1, 1, gl.FLOAT, false, 4 * recordSize, 4 * word);
      gl.vertexAttribDivisor(channel + 1, 1);
    }
    return array;
  }
}
