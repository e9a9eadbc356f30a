import type { View } from '../../runtime/sim/batch.js';
import { NeutrinoError } from '../../support/errors.js';
import type { Size } from '../camera.js';
import type { Sampling } from '../sprites/sampling.js';

/** A stage has WebGL 2, but a game may have either. */
export type AnyContext = WebGLRenderingContext | WebGL2RenderingContext;

export const GLSL_300 = '#version 300 es\nprecision highp float;\nprecision highp int;\n';

/** A program. The browser compiles it on the side, until it is first used. */
export class GlProgram {
  readonly handle: WebGLProgram;
  #locations?: Map<string, WebGLUniformLocation | null>;

  constructor(
    private readonly gl: AnyContext,
    vertex: string,
    fragment: string,
  ) {
    const program = (this.handle = gl.createProgram());
    for (const type of [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER]) {
      const shader = gl.createShader(type);
      if (!shader) continue;
      gl.shaderSource(shader, type === gl.VERTEX_SHADER ? vertex : fragment);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
      // A shader lasts for as long as its program does.
      gl.deleteShader(shader);
    }
    gl.linkProgram(program);
  }

  /** Waits until it is compiled, and throws if the GPU has refused it. */
  finish(): WebGLProgram {
    const { gl, handle } = this;
    if (gl.getProgramParameter(handle, gl.LINK_STATUS) || gl.isContextLost()) return handle;
    const logs = [
      gl.getProgramInfoLog(handle),
      ...gl.getAttachedShaders(handle)!.map((each) => gl.getShaderInfoLog(each)),
    ];
    throw new NeutrinoError('renderer-unavailable', `this GPU refused a shader: ${logs.join(' ').trim()}`);
  }

  use(): void {
    const { gl } = this;
    if (this.#locations) return gl.useProgram(this.handle);
    const handle = this.finish();
    this.#locations = new Map();
    gl.useProgram(handle);
    gl.uniform1i(this.at('records'), 1);
  }

  /** Where a uniform is. Null for one that the shader does not use. */
  at(uniform: string): WebGLUniformLocation | null {
    const locations = this.#locations!;
    if (!locations.has(uniform)) locations.set(uniform, this.gl.getUniformLocation(this.handle, uniform));
    return locations.get(uniform)!;
  }

  /** Sets the uniforms of `spriteShader` and `segmentShader` that say where things show. */
  aim(toClip: Float32Array, { right, up }: Pick<View, 'right' | 'up'>, { width, height }: Size, margin: number): void {
    const { gl } = this;
    gl.uniformMatrix4fv(this.at('matrix'), false, toClip);
    gl.uniform3f(this.at('right'), right[0], right[1], right[2]);
    gl.uniform3f(this.at('up'), up[0], up[1], up[2]);
    gl.uniform2f(this.at('halfViewport'), width / 2 + margin, height / 2 + margin);
  }

  /** Sets the uniforms of `spriteShader` that say what sprites look like. */
  dress(constants: Float32Array, { uniforms }: Sampling): void {
    this.gl.uniform1fv(this.at('constants'), constants);
    for (let i = 0; i < uniforms.length; i++) {
      const location = this.at(uniforms[i][0]);
      if (location) this.gl.uniform4fv(location, uniforms[i][1]);
    }
  }
}

/** The programs of one context, each made once. */
export class GlPrograms {
  readonly #bySource = new Map<string, GlProgram>();

  constructor(private readonly gl: AnyContext) {}

  /** It only grows, until all are disposed. */
  get count(): number {
    return this.#bySource.size;
  }

  get(header: string, vertex: string, fragment: string): GlProgram {
    const source = vertex + fragment;
    if (!this.#bySource.has(source))
      this.#bySource.set(source, new GlProgram(this.gl, header + vertex, header + fragment));
    return this.#bySource.get(source)!;
  }

  /** `status` is the constant of `KHR_parallel_shader_compile`. */
  areCompiling(status: GLenum): boolean {
    return [...this.#bySource.values()].some(({ handle }) => this.gl.getProgramParameter(handle, status) === false);
  }

  dispose(): void {
    for (const { handle } of this.#bySource.values()) this.gl.deleteProgram(handle);
    this.#bySource.clear();
  }
}
