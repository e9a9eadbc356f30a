import { GlProgram } from '../render/gl/program.js';
import type { OptionalVector } from './effect.js';
import type { GeometryBuffers } from './records.js';
import type { Vector } from './vector-helpers.js';
import type { WebGLEffect } from './webgl-effect.js';

const VERTEX_SHADER = `
precision highp float;
attribute vec3 position;
attribute vec4 colour;
attribute vec2 place;
uniform mat4 projection, modelView;
varying vec4 tint;
varying vec2 uv;
void main() {
  gl_Position = projection * modelView * vec4(position, 1);
  tint = colour;
  uv = place;
}`;

const FRAGMENT_SHADER = `
uniform sampler2D image;
uniform bool multiplies;
varying vec4 tint;
varying vec2 uv;
void main() {
  vec4 colour = tint * texture2D(image, uv);
  gl_FragColor = multiplies ? vec4(mix(vec3(1), colour.rgb, colour.a), 1) : colour;
}`;

const enum Material {
  Additive = 1,
  Multiply,
}

type Drawn = Pick<WebGLEffect, 'model' | 'update' | 'fillGeometryBuffers'> & { geometryBuffers: GeometryBuffers };

/** The renderer of the first releases, for a program's own WebGL 1 or 2 context. */
export class NeutrinoParticlesWGL {
  readonly Renderer: new (effect: Drawn) => Renderer;

  constructor(readonly gl: WebGLRenderingContext) {
    const [vertex, fragment] = [VERTEX_SHADER, FRAGMENT_SHADER].map((source) => `precision mediump float;\n${source}`);
    const program = new GlProgram(gl, vertex, fragment).finish();
    this.Renderer = Renderer.bind(null, gl, program);
  }
}

class Renderer {
  readonly textures: WebGLTexture[] = [];
  readonly #buffers: Record<'position' | 'colour' | 'place' | 'indices', WebGLBuffer>;

  constructor(
    private readonly gl: WebGLRenderingContext,
    private readonly program: WebGLProgram,
    readonly effect: Drawn,
  ) {
    const create = (): WebGLBuffer => gl.createBuffer();
    this.#buffers = { position: create(), colour: create(), place: create(), indices: create() };
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, this.#buffers.indices);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, effect.geometryBuffers.indices, gl.STATIC_DRAW);
  }

  createTexturesFromImages(images: TexImageSource[]): void {
    const { gl } = this;
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
    for (const image of images) {
      this.textures.push(gl.createTexture());
      gl.bindTexture(gl.TEXTURE_2D, this.textures.at(-1)!);
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, image);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
      // Without this, WebGL 1 draws black for sides that are no powers of two.
      for (const axis of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T])
        gl.texParameteri(gl.TEXTURE_2D, axis, gl.CLAMP_TO_EDGE);
    }
    gl.bindTexture(gl.TEXTURE_2D, null);
  }

  update(dt: number, position?: OptionalVector, rotation?: OptionalVector): void {
    this.effect.update(dt, position, rotation);
  }

  prepareGeometry(right: Vector, up: Vector, dir: Vector): void {
    this.effect.fillGeometryBuffers(right, up, dir);
  }

  render(projection: Float32List, modelView: Float32List): void {
    const { gl } = this;
    const { model, geometryBuffers } = this.effect;
    const { positions, colors, texCoords, numVertices, renderCalls } = geometryBuffers;
    const uniform = (name: string): WebGLUniformLocation | null => gl.getUniformLocation(this.program, name);
    gl.enable(gl.BLEND);
    gl.disable(gl.DEPTH_TEST);
    gl.useProgram(this.program);
    gl.uniformMatrix4fv(uniform('projection'), false, projection);
    gl.uniformMatrix4fv(uniform('modelView'), false, modelView);
    this.#feed('position', new Float32Array(positions, 0, 3 * numVertices), 3, gl.FLOAT);
    this.#feed('colour', new Uint8Array(colors, 0, 4 * numVertices), 4, gl.UNSIGNED_BYTE);
    this.#feed('place', new Float32Array(texCoords[0], 0, 2 * numVertices), 2, gl.FLOAT);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, this.#buffers.indices);
    gl.activeTexture(gl.TEXTURE0);

    for (const { renderStyleIndex, startIndex, numIndices } of renderCalls) {
      const { materialIndex, textureIndices } = model.renderStyles[renderStyleIndex];
      const material = model.materials[materialIndex];
      gl.bindTexture(gl.TEXTURE_2D, this.textures[textureIndices[0]]);
      gl.uniform1i(uniform('multiplies'), Number(material === Material.Multiply));
      if (material === Material.Multiply) gl.blendFunc(gl.ZERO, gl.SRC_COLOR);
      else gl.blendFunc(gl.SRC_ALPHA, material === Material.Additive ? gl.ONE : gl.ONE_MINUS_SRC_ALPHA);
      gl.drawElements(gl.TRIANGLES, numIndices, gl.UNSIGNED_SHORT, 2 * startIndex);
    }
  }

  #feed(name: 'position' | 'colour' | 'place', data: ArrayBufferView, size: number, type: GLenum): void {
    const { gl } = this;
    const location = gl.getAttribLocation(this.program, name);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.#buffers[name]);
    gl.bufferData(gl.ARRAY_BUFFER, data, gl.STREAM_DRAW);
    gl.enableVertexAttribArray(location);
    gl.vertexAttribPointer(location, size, type, type === gl.UNSIGNED_BYTE, 0, 0);
  }
}
