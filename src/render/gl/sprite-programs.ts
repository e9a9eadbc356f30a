import { SegmentEnd, type Look } from '../../runtime/sim/batch.js';
import type { Frame, GpuImage } from '../../textures/texture.js';
import { StyleChannel, type Layout } from '../sprites/layout.js';
import { samplingOf, type Sampling } from '../sprites/sampling.js';

import { spriteShader, type SpriteOptions, type SpriteShader } from '../sprites/sprite-shader.js';
import type { GpuTextures } from './gpu-textures.js';
import { GLSL_300, type GlProgram, type GlPrograms } from './program.js';
import type { RecordTexture } from './record-texture.js';

/** One way to read one frame, with the programs that have drawn it, by the key of their layout. */
export interface Material {
  readonly sampling: Sampling;
  readonly image: GpuImage;
  readonly programs: Map<string, Partial<Record<SpriteOptions['output'], GlProgram[]>>>;
}

function imageReader({ sampling: { allowsLevels }, image: { lastLevel, readStraight } }: Material): string {
  const read = lastLevel && !allowsLevels ? 'textureLod(image, at, 0.0)' : 'texture(image, at)';
  return readStraight?.(allowsLevels) ?? `vec4 readImage(vec2 at) { return ${read}; }`;
}

const readEndWord = (word: number): string =>
  `readRecord(start + ((gl_VertexID >> 2) * 2 + (gl_VertexID & 1)) * ${SegmentEnd.Size} + ${word})`;

/** Makes a small program for each kind of sprite, and keeps it. */
export class SpritePrograms {
  readonly #forSegments: Partial<Record<SpriteOptions['output'], GlProgram[]>> = {};
  readonly #materials = new WeakMap<Frame, Map<number, Material>>();

  constructor(
    private readonly programs: GlPrograms,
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

  get(material: Material, layout: Layout, output: SpriteOptions['output'], isPoint: boolean): GlProgram {
    if (!material.programs.has(layout.key)) material.programs.set(layout.key, {});
    const byPrimitive = (material.programs.get(layout.key)![output] ??= []);
    return (byPrimitive[Number(isPoint)] ??= this.#create(material, layout, output, isPoint));
  }

  forSegments({ blend, extras }: Look, output: SpriteOptions['output']): GlProgram {
    const byLight = (this.#forSegments[output] ??= []);
    const addsLight = blend === 'additive';
    const { segmentShader } = extras!.segments as typeof import('../sprites/segment-shader.js');
    return (byLight[Number(addsLight)] ??= this.#link(segmentShader({ output, addsLight, readWord: readEndWord })));
  }

  #create(material: Material, layout: Layout, output: SpriteOptions['output'], isPoint: boolean): GlProgram {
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

  /** @param attributes What declares the record, if it is not read from the texture. */
  #link(shader: SpriteShader, imageSource: string = '', attributes?: string): GlProgram {
    const declared = (way: string): string => shader.varyings.map((varying) => `${way} ${varying};`).join('\n');
    // Unless a shader calls `isnan`, ANGLE compiles it for Metal with fast maths, which may drop the guard against NaN.
    const vertex = `${attributes ?? `uniform int start; ${this.records.source}`}
${declared('out')}${shader.vertex}
void main() { placeSprite(vec2(gl_VertexID & 1, gl_VertexID >> 1 & 1)); if (isnan(gl_Position.x)) gl_Position = vec4(2, 2, 2, 1); }`;
    const fragment = `uniform sampler2D image; uniform vec3 gain; out vec4 result; ${imageSource}
${declared('in')}${shader.fragment}
void main() { result = shadeSprite(); }`;
    return this.programs.get(GLSL_300, vertex, fragment);
  }
}
