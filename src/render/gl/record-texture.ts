import { quadIndices } from './geometry.js';

/** A record is found by shifts, so the texture's width is a power of two. */
const WIDEST = 4096;
/**
 * Lets quads be plain indexed triangles, whose vertices fetch their record by `gl_VertexID`.
 */
export class RecordTexture {
  /** GLSL that defines `float readRecord(int index)`. */
  readonly source: string;
  readonly #width: number;
  readonly #mostRows: number;
  #texture: WebGLTexture | null = null;
  #indices: WebGLBuffer | null = null;
  #rows = 0;
  #quads = 0;

  constructor(private readonly gl: WebGL2RenderingContext) {
    this.#mostRows = gl.getParameter(gl.MAX_TEXTURE_SIZE) as number;
    const bits = Math.floor(Math.log2(Math.min(WIDEST, this.#mostRows)));
    this.#width = 2 ** bits;
    this.source = `uniform highp sampler2D records;
float readRecord(int index) { return texelFetch(records, ivec2(index & ${this.#width - 1}, index >> ${bits}), 0).x; }`;
  }

  /** All of a frame's records go up at once, since changing a texture between draw calls stalls the GPU. */
  upload(records: Float32Array, used: number): void {
    const { gl } = this;
    const width = this.#width;
    const floats = Math.min(used, width * this.#mostRows);
    const wholeRows = Math.floor(floats / width),
      rest = floats % width;
    gl.activeTexture(gl.TEXTURE1);
    if (Math.max(1, Math.ceil(floats / width)) > this.#rows) this.#grow(Math.min(2 * wholeRows + 1, this.#mostRows));
    if (wholeRows) gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, width, wholeRows, gl.RED, gl.FLOAT, records, 0);
    if (rest) gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, wholeRows, rest, 1, gl.RED, gl.FLOAT, records, floats - rest);
    gl.activeTexture(gl.TEXTURE0);
  }

  drawQuads(count: number): void {
    const { gl } = this;
    if (count > this.#quads) {
      const indices = new Uint32Array(6 * (this.#quads = Math.max(1024, Math.ceil(1.5 * count))));

      gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, (this.#indices ??= gl.createBuffer()));
      gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, quadIndices(indices), gl.STATIC_DRAW);
    }
    gl.drawElements(gl.TRIANGLES, 6 * count, gl.UNSIGNED_INT, 0);
  }

  dispose(): void {
    this.gl.deleteTexture(this.#texture);
    this.gl.deleteBuffer(this.#indices);
  }

  #grow(rows: number): void {
    const { gl } = this;
    this.#rows = rows;
    gl.bindTexture(gl.TEXTURE_2D, (this.#texture ??= gl.createTexture()));
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.R32F, this.#width, rows, 0, gl.RED, gl.FLOAT, null);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
  }
}
