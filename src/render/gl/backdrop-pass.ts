import type { Colour } from '../renderer.js';
import { GLSL_300, type GlPrograms } from './program.js';

const VERTEX_SHADER = 'void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }';
const FRAGMENT_SHADER = 'uniform vec3 backdrop; out vec4 colour; void main() { colour = vec4(backdrop, 0); }';

/**
 * A transparent canvas can darken the page, but not tint it. So for `multiply` and `screen`, the page's colour is added
 * under what is drawn so far, and at the end of the frame whatever shows of it is subtracted again.
 */
export function fillBehind(gl: WebGL2RenderingContext, programs: GlPrograms, colour: Colour, equation: GLenum): void {
  const program = programs.get(GLSL_300, VERTEX_SHADER, FRAGMENT_SHADER);
  program.use();
  gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
  gl.uniform3fv(program.at('backdrop'), colour);
  gl.blendEquation(equation);
  gl.blendFunc(gl.ONE_MINUS_DST_ALPHA, gl.ONE);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  gl.blendEquation(gl.FUNC_ADD);
}
