import type { Colour } from '../../renderer.js';
import { linkProgram } from '../program.js';

const VERTEX_SHADER = 'void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }';
const FRAGMENT_SHADER = 'uniform vec3 backdrop; out vec4 colour; void main() { colour = vec4(backdrop, 0); }';

/**
 * A transparent canvas can darken the page, but not tint it. So for `multiply` and `screen`, the page's colour is laid
 * under what is drawn so far, and at the end of the frame whatever shows of it is taken out again.
 */
export class BackdropPass {
  readonly #gl: WebGL2RenderingContext;
  readonly #program: WebGLProgram;
  readonly #backdrop: WebGLUniformLocation | null;

  constructor(gl: WebGL2RenderingContext) {
    this.#gl = gl;
    this.#program = linkProgram(gl, VERTEX_SHADER, FRAGMENT_SHADER);
    this.#backdrop = gl.getUniformLocation(this.#program, 'backdrop');
  }

  lay(colour: Colour): void {
    this.#fill(colour, this.#gl.FUNC_ADD);
  }

  lift(colour: Colour): void {
    this.#fill(colour, this.#gl.FUNC_REVERSE_SUBTRACT);
  }

  dispose(): void {
    this.#gl.deleteProgram(this.#program);
  }

  #fill(colour: Colour, equation: GLenum): void {
    const gl = this.#gl;
    gl.useProgram(this.#program);
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.uniform3fv(this.#backdrop, colour);
    gl.blendEquation(equation);
    gl.blendFunc(gl.ONE_MINUS_DST_ALPHA, gl.ONE);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    gl.blendEquation(gl.FUNC_ADD);
  }
}
