import { NeutrinoError } from '../../support/errors.js';

const HEADER = '#version 300 es\nprecision highp float;\nprecision highp int;\n';

/** Only starts the work. The browser does it on the side, until something asks for the result. */
export function startProgram(
  gl: WebGLRenderingContextBase,
  vertexSource: string,
  fragmentSource: string,
  header: string = HEADER,
): WebGLProgram {
  const program = gl.createProgram();
  for (const type of [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER]) {
    const shader = gl.createShader(type);
    if (!shader) continue;
    gl.shaderSource(shader, header + (type === gl.VERTEX_SHADER ? vertexSource : fragmentSource));
    gl.compileShader(shader);
    gl.attachShader(program, shader);
    // It lasts for as long as the program does.
    gl.deleteShader(shader);
  }
  gl.linkProgram(program);
  return program;
}

/** Waits for a program, and throws if the GPU has refused it. */
export function finishProgram(gl: WebGLRenderingContextBase, program: WebGLProgram): WebGLProgram {
  if (gl.getProgramParameter(program, gl.LINK_STATUS) || gl.isContextLost()) return program;
  const logs = [
    gl.getProgramInfoLog(program),
    ...gl.getAttachedShaders(program)!.map((each) => gl.getShaderInfoLog(each)),
  ];
  throw new NeutrinoError('renderer-unavailable', `this GPU refused a shader: ${logs.join(' ').trim()}`);
}

export const linkProgram: typeof startProgram = (gl, ...sources) => finishProgram(gl, startProgram(gl, ...sources));
