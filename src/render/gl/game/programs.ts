import type { Draw } from '../../sprites/draw-plan.js';
import { finishProgram, startProgram } from '../program.js';
import type { Picture } from './frame-reading.js';
import { hostShader, shaderKey, type Variant } from './shader.js';
import type { AnyContext } from './saved-state.js';

/** Null for a uniform that the shader does not use. */
export type Locations = (uniform: string) => WebGLUniformLocation | null;

/** A small program for each kind of sprite, in a host's context. */
export class GlPrograms {
  readonly #programs = new Map<string, { handle: WebGLProgram; locations: Locations }>();

  constructor(private readonly gl: AnyContext) {}

  use(draw: Draw, picture: Picture | undefined, variant: Variant): Locations {
    const key = `${variant.output} ${variant.isPoint} ${variant.isPadded} ${shaderKey(draw, picture)}`;
    if (!this.#programs.has(key)) this.#create(key, draw, picture, variant);
    const { handle, locations } = this.#programs.get(key)!;
    this.gl.useProgram(handle);
    return locations;
  }

  dispose(): void {
    for (const { handle } of this.#programs.values()) this.gl.deleteProgram(handle);
  }

  #create(key: string, draw: Draw, picture: Picture | undefined, variant: Variant): void {
    const { gl } = this;
    const { vertex, fragment } = hostShader(draw, picture, variant);
    const handle = startProgram(
      gl,
      `${vertex}\nvoid main() { placeVertex(); }`,
      `${fragment}\nvoid main() { gl_FragColor = toOutput(shadeSprite()); }`,
      'precision highp float;\n',
    );
    try {
      finishProgram(gl, handle);
    } catch (error) {
      gl.deleteProgram(handle);
      throw error;
    }
    const known = new Map<string, WebGLUniformLocation | null>();
    const locations: Locations = (uniform) => {
      if (!known.has(uniform)) known.set(uniform, gl.getUniformLocation(handle, uniform));
      return known.get(uniform)!;
    };
    gl.useProgram(handle);
    gl.uniform1i(locations('records'), 1);
    gl.uniform3f(locations('right'), 1, 0, 0);
    gl.uniform3f(locations('up'), 0, -1, 0);
    this.#programs.set(key, { handle, locations });
  }
}
