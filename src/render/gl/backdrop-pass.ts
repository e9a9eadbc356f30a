// A transparent canvas can cover the page, but not tint it or add light to it. A colour that is brighter than its alpha
// would add light, but WebGL leaves that undefined, and Chromium drops it on screens that are not sRGB. So a frame with
// such blending starts from the page's colour, and at its end whatever still shows of that is subtracted again.
import type { Colour } from '../renderer.js';
import { GLSL_300, type GlPrograms } from './program.js';

const VERTEX_SHADER = 'void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }';
const FRAGMENT_SHADER = 'uniform vec3 backdrop; out vec4 colour; void main() { colour = vec4(backdrop, 0); }';

export function subtractBackdrop(gl: WebGL2RenderingContext, programs: GlPrograms, backdrop: Colour): void {
  const program = programs.get(GLSL_300, VERTEX_SHADER, FRAGMENT_SHADER);
  program.use();
  gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
  gl.uniform3fv(program.at('backdrop'), backdrop);
  gl.blendEquation(gl.FUNC_REVERSE_SUBTRACT);
  gl.blendFunc(gl.ONE_MINUS_DST_ALPHA, gl.ONE);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  gl.blendEquation(gl.FUNC_ADD);
}

/**
 * Writes the shaders' `gain`. The closer a backdrop is to white, the more of the page a light must cover in order to
 * brighten it. Within an eighth of white that would hide the content for next to nothing, so there it covers less again.
 */
export function gainFor(gain: Float32Array, backdrop: Colour): void {
  // Browsers blend in the screen's own colours, which shifts a light over a coloured backdrop, unless it covers more.
  const margin = 1 + 3 * (Math.max(...backdrop) - Math.min(...backdrop));
  for (let i = 0; i < 3; i++) {
    const room = 1 - backdrop[i];
    gain[i] = Math.max(1, Math.min(margin / room, 64 * room));
  }
}
