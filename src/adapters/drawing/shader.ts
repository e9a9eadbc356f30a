// Completes the stage's shader source for a host. It is GLSL ES 1.00, which WebGL 1 and 2 both take, and three.js too.
import type { BlendMode } from '../../plan/plan.js';
import { SegmentEnd } from '../../runtime/sim/batch.js';
import type { Draw } from '../../render/sprites/draw-plan.js';
import { StyleChannel } from '../../render/sprites/layout.js';
import { segmentShader } from '../../render/sprites/segment-shader.js';
import { OUTPUTS, spriteShader, type SpriteOptions, type SpriteShader } from '../../render/sprites/sprite-shader.js';
import type { FrameReading } from './frame-reading.js';
import { ROW_TEXELS } from './records.js';

export type Blend = BlendMode;
export type Output = SpriteOptions['output'];

/** What a shader depends on, besides its draw and its picture. */
export interface Variant {
  output: Output;
  /** Whether each vertex is a whole sprite. */
  isPoint?: boolean;
  /** Whether the picture takes only `imageShares` of its texture. */
  isPadded?: boolean;
}

/** The host writes both `main` functions. */
export interface HostShader {
  /**
   * Defines `void placeVertex()`. Its attribute is `quadVertex`. Its uniforms are those of `spriteShader`, the texture
   * `records` with its number of `rows`, the word where the records `start`, and a premultiplied `hostTint`.
   */
  vertex: string;
  /** Defines `vec4 shadeSprite()`, which gives premultiplied sRGB, and `vec4 toOutput(vec4)`. It reads the texture `image`. */
  fragment: string;
}

/** Tells apart the shaders of one variant. */
export const shaderKey = ({ layout }: Draw, reading?: FrameReading): string =>
  reading ? `${layout.key} ${layout.recordSize} ${reading.key}` : 'segments';

/** Fills `part0`, `part1` and so on with the `size` words from `at`. A record may start anywhere within a texel. */
function fetchRecord(size: number): string {
  const parts = Array.from({ length: Math.ceil(size / 4) }, (_, i) => i);
  const texels = Array.from({ length: size && Math.ceil((size + 3) / 4) }, (_, i) => i);
  const texel = (i: number): string => `texel${Math.min(i, texels.length - 1)}`;
  return `float first = floor(at / 4.0), skip = at - 4.0 * first;
${texels.map((i) => `vec4 texel${i} = readTexel(first + ${i}.0);`).join('\n')}
${parts.map((i) => `part${i} = shifted(${texel(i)}, ${texel(i + 1)}, skip);`).join('\n')}`;
}

const READ_RECORDS = `
attribute vec3 quadVertex;
uniform highp sampler2D records;
uniform float rows, start;
uniform vec4 hostTint;
vec4 part0, part1, part2, part3, part4;
vec4 readTexel(float index) {
float place = (index + 0.5) / ${ROW_TEXELS}.0;
return texture2D(records, vec2(fract(place), (floor(place) + 0.5) / rows));
}
vec4 shifted(vec4 a, vec4 b, float by) {
return by < 0.5 ? a : by < 1.5 ? vec4(a.yzw, b.x) : by < 2.5 ? vec4(a.zw, b.xy) : vec4(a.w, b.xyz);
}`;

const readWord = (word: number): string => `part${word >> 2}.${'xyzw'[word & 3]}`;

function imageReader({ sampling, isStraight, isDecoded }: FrameReading, { isPadded }: Variant): string {
  return `uniform sampler2D image;
uniform vec2 imageShares;
vec4 readImage(vec2 at) {
vec4 texel = texture2D(image, at${isPadded ? ' * imageShares' : ''}${sampling.allowsLevels ? '' : ', -16.0'});
${isDecoded ? 'texel.rgb = mix(1.055 * pow(texel.rgb, vec3(1.0 / 2.4)) - 0.055, 12.92 * texel.rgb, step(texel.rgb, vec3(0.0031308)));' : ''}
${isStraight ? 'texel.rgb *= texel.a;' : ''}
return texel;
}`;
}

/** Added light keeps its alpha here, since a host may need the colour without it. The blending does the adding. */
function sourceOf({ layout }: Draw, reading: FrameReading | undefined, { isPoint }: Variant): SpriteShader {
  if (!reading) return segmentShader({ output: 'over', addsLight: false, readWord });
  const folded = layout.folded.map((value, channel) => (channel === StyleChannel.AddsLight ? 0 : value));
  return spriteShader({
    layout: { ...layout, folded },
    sampling: reading.sampling,
    primitive: isPoint ? 'point' : 'quad',
    output: 'over',
    readWord,
  });
}

/** @param reading None for links and ribbons. */
export function hostShader(draw: Draw, reading: FrameReading | undefined, variant: Variant): HostShader {
  const shader = sourceOf(draw, reading, variant);
  const varyings = shader.varyings.map((varying) => `varying ${varying};`).join('\n');
  const size = reading ? draw.layout.recordSize : SegmentEnd.Size;
  // A vertex has a record of its own, that of its quad, or that of its end of a segment.
  const steps = variant.isPoint ? 'vec3(1, 2, 4)' : reading ? 'vec3(0, 0, 1)' : 'vec3(1, 0, 2)';
  const vertex = `${varyings}${READ_RECORDS}${shader.vertex}
void placeVertex() {
float at = start + dot(quadVertex, ${steps}) * ${size}.0;
${fetchRecord(size)}
placeSprite(quadVertex.xy);
tint *= hostTint;
}`;
  const fragment = `${varyings}
${reading ? imageReader(reading, variant) : ''}${shader.fragment}
vec4 toOutput(vec4 colour) { ${OUTPUTS[variant.output]} }`;
  return { vertex, fragment };
}

/** Words from one of a draw's quads to the next. */
export const strideOf = ({ layout, first }: Draw): number =>
  first.batch.look.segments ? 2 * SegmentEnd.Size : layout.recordSize;
