import type { AnyContext } from '../../render/gl/program.js';
import { NeutrinoError } from '../../support/errors.js';
import { createQuads } from './quads.js';

/** Throws unless the context has the extension. */
export function needExtension(gl: AnyContext, name: string): unknown {
  const extension: unknown = gl.getExtension(name);
  if (extension) return extension;
  throw new NeutrinoError('renderer-unavailable', `this WebGL 1 context has no ${name}, which effects are drawn with`);
}

/** Phaser 4 adds WebGL 2's vertex array methods to a WebGL 1 context, so those do not tell. */
export const isWebGL2 = (gl: AnyContext): gl is WebGL2RenderingContext => 'texStorage2D' in gl;

type VertexArrays = Pick<WebGL2RenderingContext, 'createVertexArray' | 'bindVertexArray' | 'deleteVertexArray'>;

function vertexArraysOf(gl: AnyContext): VertexArrays {
  if (isWebGL2(gl)) return gl;
  const extension = needExtension(gl, 'OES_vertex_array_object') as OES_vertex_array_object;
  return {
    createVertexArray: () => extension.createVertexArrayOES(),
    bindVertexArray: (array) => extension.bindVertexArrayOES(array),
    deleteVertexArray: (array) => extension.deleteVertexArrayOES(array),
  };
}

/** The quads that all effects in one context draw. */
export class QuadBuffers {
  readonly arrays: VertexArrays;
  #array?: WebGLVertexArrayObject;
  #buffers: WebGLBuffer[] = [];

  constructor(private readonly gl: AnyContext) {
    this.arrays = vertexArraysOf(gl);
  }

  bind(): void {
    const { gl, arrays } = this;
    if (this.#array) return arrays.bindVertexArray(this.#array);
    arrays.bindVertexArray((this.#array = arrays.createVertexArray()));
    const { vertices, indices } = createQuads();
    const hostsBuffer = gl.getParameter(gl.ARRAY_BUFFER_BINDING) as WebGLBuffer | null;
    this.#buffers = [this.#fill(gl.ARRAY_BUFFER, vertices), this.#fill(gl.ELEMENT_ARRAY_BUFFER, indices)];
    gl.enableVertexAttribArray(0);
    gl.vertexAttribPointer(0, 3, gl.FLOAT, false, 0, 0);
    gl.bindBuffer(gl.ARRAY_BUFFER, hostsBuffer);
  }

  dispose(): void {
    if (this.#array) this.arrays.deleteVertexArray(this.#array);
    for (const buffer of this.#buffers) this.gl.deleteBuffer(buffer);
  }

  #fill(target: GLenum, data: Float32Array | Uint16Array): WebGLBuffer {
    const { gl } = this;
    const buffer = gl.createBuffer();
    gl.bindBuffer(target, buffer);
    gl.bufferData(target, data, gl.STATIC_DRAW);
    return buffer;
  }
}
