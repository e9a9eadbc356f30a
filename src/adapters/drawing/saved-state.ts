import type { AnyContext } from '../../render/gl/program.js';

/** The same number in WebGL 2 and in the extension. */
const VERTEX_ARRAY_BINDING = 0x85b5;

/**
 * The bindings that drawing changes. Hosts remember them to skip calls, so they have to find them as they left them.
 * Browsers answer these questions themselves, without waiting for the GPU.
 */
export class SavedState {
  #program: WebGLProgram | null = null;
  #vertexArray: WebGLVertexArrayObject | null = null;
  #unit = 0;
  #flips = false;
  #premultiplies = false;
  readonly #textures: (WebGLTexture | null)[] = [null, null];

  constructor(
    private readonly gl: AnyContext,
    private readonly bindVertexArray: (array: WebGLVertexArrayObject | null) => void,
  ) {}

  /** Leaves texture unit 0 active, and uploads unchanged. */
  save(): void {
    const { gl } = this;
    this.#program = gl.getParameter(gl.CURRENT_PROGRAM) as WebGLProgram | null;
    this.#vertexArray = gl.getParameter(VERTEX_ARRAY_BINDING) as WebGLVertexArrayObject | null;
    this.#unit = gl.getParameter(gl.ACTIVE_TEXTURE) as number;
    this.#flips = gl.getParameter(gl.UNPACK_FLIP_Y_WEBGL) as boolean;
    this.#premultiplies = gl.getParameter(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL) as boolean;
    for (let unit = 1; unit >= 0; unit--) {
      gl.activeTexture(gl.TEXTURE0 + unit);
      this.#textures[unit] = gl.getParameter(gl.TEXTURE_BINDING_2D) as WebGLTexture | null;
    }
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, false);
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, false);
  }

  restore(): void {
    const { gl } = this;
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, this.#flips);
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, this.#premultiplies);
    for (let unit = 0; unit < 2; unit++) {
      gl.activeTexture(gl.TEXTURE0 + unit);
      gl.bindTexture(gl.TEXTURE_2D, this.#textures[unit]);
    }
    gl.activeTexture(this.#unit);
    this.bindVertexArray(this.#vertexArray);
    gl.useProgram(this.#program);
  }
}
