import { SegmentEnd, type Look } from '../../../runtime/sim/batch.js';
import type { Frame } from '../../../textures/texture.js';
import { StyleChannel, type Layout } from '../../sprites/layout.js';
import { samplingOf, type Sampling } from '../../sprites/sampling.js';
import { segmentShader } from '../../sprites/segment-shader.js';
import { spriteShader, type SpriteOptions, type SpriteShader } from '../../sprites/sprite-shader.js';
import type { GpuImage, GpuTextures } from '../gpu-textures.js';
import { finishProgram, startProgram } from '../program.js';
import type { RecordTexture } from './record-texture.js';

/** A program, which may still be compiling. */
export class SpriteProgram {
  isDeleted = false;
  #locations?: Map<string, WebGLUniformLocation | null>;

  constructor(
    private readonly gl: WebGL2RenderingContext,
    readonly handle: WebGLProgram,
  ) {}

  /** Whether it has yet to draw. */
  get isNew(): boolean {
    return !this.#locations;
  }

  use(): void {
    const { gl, handle } = this;
    gl.useProgram(this.#locations ? handle : finishProgram(gl, handle));
    if (this.#locations) return;
    this.#locations = new Map();
    gl.uniform1i(this.locationOf('records'), 1);
  }

  /** Null for one that the shader does not use. */
  locationOf(uniform: string): WebGLUniformLocation | null {
    const locations = this.#locations!;
    if (!locations.has(uniform)) locations.set(uniform, this.gl.getUniformLocation(this.handle, uniform));
    return locations.get(uniform)!;
  }
}

/** One way to read one frame, with the programs that have drawn it, by the key of their layout. */
export interface Material {
  readonly sampling: Sampling;
  readonly image: GpuImage;
  readonly programs: Map<string, Partial<Record<SpriteOptions['output'], SpriteProgram[]>>>;
}

// The GPU's own filter would mix in the colour of transparent texels, which shows as a dark fringe.
const FILTER_STRAIGHT_ALPHA = `
vec4 premultiplied(ivec2 at, int level) {
vec4 texel = texelFetch(image, clamp(at, ivec2(0), textureSize(image, level) - 1), level);
return vec4(texel.rgb * texel.a, texel.a);
}
vec4 filtered(vec2 at, int level) {
vec2 place = at * vec2(textureSize(image, level)) - 0.5, share = fract(place);
ivec2 first = ivec2(floor(place));
return mix(
mix(premultiplied(first, level), premultiplied(first + ivec2(1, 0), level), share.x),
mix(premultiplied(first + ivec2(0, 1), level), premultiplied(first + 1, level), share.x), share.y);
}`;

function imageReader({ sampling, image: { isStraight, lastLevel } }: Material): string {
  const reader = (body: string): string => `vec4 readImage(vec2 at) { ${body}; }`;
  const usesLevels = sampling.allowsLevels && lastLevel;
  if (!isStraight)
    return reader(lastLevel && !usesLevels ? 'return textureLod(image, at, 0.0)' : 'return texture(image, at)');
  const betweenLevels = `vec2 texel = at * vec2(textureSize(image, 0));
float level = clamp(log2(max(length(dFdx(texel)), length(dFdy(texel)))), 0.0, ${lastLevel}.0);
return mix(filtered(at, int(level)), filtered(at, int(ceil(level))), fract(level))`;
  return FILTER_STRAIGHT_ALPHA + reader(usesLevels ? betweenLevels : 'return filtered(at, 0)');
}

/** Makes a small program for each kind of sprite, and keeps it. */
export class SpritePrograms {
  readonly #bySource = new Map<string, SpriteProgram>();
  readonly #forSegments: Partial<Record<SpriteOptions['output'], SpriteProgram[]>> = {};
  readonly #materials = new WeakMap<Frame, Map<number, Material>>();

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly textures: GpuTextures,
    private readonly records: RecordTexture,
  ) {}

  /** None if the texture cannot be drawn. */
  materialOf(frame: Frame, look: Look, layout: Layout): Material | undefined {
    if (!this.#materials.has(frame)) this.#materials.set(frame, new Map());
    const materials = this.#materials.get(frame)!;
    const hidesBlack = layout.folded[StyleChannel.AddsLight] === 1;
    const key = (hidesBlack ? -1 : 1) * (look.columns * 2 ** 15 + look.rows);
    if (frame.texture.isClosed || (!materials.has(key) && !this.textures.accepts(frame.texture))) return undefined;
    if (!materials.has(key)) {
      const image = this.textures.describe(frame.texture);
      materials.set(key, { image, sampling: samplingOf(frame, image, look, hidesBlack), programs: new Map() });
    }
    return materials.get(key);
  }

  get(material: Material, layout: Layout, output: SpriteOptions['output'], isPoint: boolean): SpriteProgram {
    if (!material.programs.has(layout.key)) material.programs.set(layout.key, {});
    const byPrimitive = (material.programs.get(layout.key)![output] ??= []);
    return (byPrimitive[Number(isPoint)] ??= this.#create(material, layout, output, isPoint));
  }

  forSegments({ blend }: Look, output: SpriteOptions['output']): SpriteProgram {
    const byLight = (this.#forSegments[output] ??= []);
    return (byLight[Number(blend === 'additive')] ??= this.#createForSegments(blend === 'additive', output));
  }

  dispose(): void {
    for (const program of this.#bySource.values()) {
      this.gl.deleteProgram(program.handle);
      program.isDeleted = true;
    }
  }

  #create(material: Material, layout: Layout, output: SpriteOptions['output'], isPoint: boolean): SpriteProgram {
    const { recordSize } = layout;
    const shader = spriteShader({
      layout,
      sampling: material.sampling,
      primitive: isPoint ? 'point' : 'quad',
      output,
      readWord: (word) =>
        isPoint ? `word${word}` : `readRecord(start + (gl_VertexID >> 2) * ${recordSize} + ${word})`,
    });
    const attributes = Array.from(
      { length: recordSize },
      (_, word) => `layout(location = ${word}) in float word${word};`,
    );
    return this.#link(shader, imageReader(material), isPoint ? attributes.join('\n') : undefined);
  }

  #createForSegments(addsLight: boolean, output: SpriteOptions['output']): SpriteProgram {
    const end = `start + ((gl_VertexID >> 2) * 2 + (gl_VertexID & 1)) * ${SegmentEnd.Size}`;
    return this.#link(segmentShader({ output, addsLight, readWord: (word) => `readRecord(${end} + ${word})` }));
  }

  /** @param attributes What declares the record, if it is not read from the texture. */
  #link(shader: SpriteShader, imageSource: string = '', attributes?: string): SpriteProgram {
    const declared = (way: string): string => shader.varyings.map((varying) => `${way} ${varying};`).join('\n');
    const vertex = `${attributes ?? `uniform int start; ${this.records.source}`}
${declared('out')}${shader.vertex}
void main() { placeSprite(vec2(gl_VertexID & 1, gl_VertexID >> 1 & 1)); }`;
    const fragment = `uniform sampler2D image; out vec4 result; ${imageSource}
${declared('in')}${shader.fragment}
void main() { result = shadeSprite(); }`;
    const source = vertex + fragment;
    if (!this.#bySource.has(source))
      this.#bySource.set(source, new SpriteProgram(this.gl, startProgram(this.gl, vertex, fragment)));
    return this.#bySource.get(source)!;
  }
}
