// The source of a sprite's shaders, for any renderer. It is valid in GLSL ES 1.00 and 3.00, and says nothing of
// where records or textures come from. The host declares the varyings, and writes both `main` functions.
import { Channel } from '../../plan/layouts.js';
import type { Layout } from './layout.js';
import type { Sampling } from './sampling.js';

/** In the order of `Channel` and `StyleChannel`. */
const CHANNELS = 'x y z width height originX originY r0 r1 r2 r3 rgb alpha cell facesCamera addsLight'.split(' ');

export interface SpriteOptions {
  layout: Layout;
  sampling: Sampling;
  /** A `point` is one vertex, for an upright square. A `quad` is four. */
  primitive: 'quad' | 'point';
  /**
   * What the colour is for. All are premultiplied.
   * - `over`: blending by `ONE, ONE_MINUS_SRC_ALPHA`. Added light has an alpha of 0, so the target must be opaque
   * - `light`: added light with an alpha of its own
   * - `added`: only added light, with the alpha that it needs over a backdrop. The host declares `vec3 gain`: for
   *   each channel, the alpha that a unit of light needs
   * - `factor`: what to multiply by
   */
  output: 'over' | 'light' | 'added' | 'factor';
  /** GLSL for a word of the sprite's record. */
  readWord: (word: number) => string;
}

export interface SpriteShader {
  /** Each is a type and a name. */
  varyings: string[];
  /**
   * Defines `void placeSprite(vec2 corner)`, for a corner from (0, 0) at the top left to (1, 1). Its uniforms are
   * `matrix` (to clip space), the camera's `right` and `up`, `halfViewport` (in pixels), the `constants` by channel,
   * and those of the sampling.
   */
  vertex: string;
  /** Defines `vec4 shadeSprite()`. It calls the host's `vec4 readImage(vec2 at)`, which gives premultiplied colour. */
  fragment: string;
}

/** What differs between the kinds of sampling. */
interface SamplingCode {
  varyings?: string[];
  /** It has `corner`. */
  vertex: string;
  /** It sets `texel`. */
  fragment: string;
}

// Half a cell is added so that a GPU's inexact division cannot fall short of a whole number. Staying half a texel
// inside the cell stops its neighbours from bleeding in.
const PLACE_CELL = `
float index = floor(cell) + 0.5;
vec2 place = floor(mod(vec2(index, floor(index / grid.x) + 0.5), grid.xy));
mat2 axes = mat2(imageAxes.xy, imageAxes.zw);
vec2 first = axes * (place / grid.xy + grid.zw), last = axes * ((place + 1.0) / grid.xy - grid.zw);
cellBox = imageOriginAndSize.xyxy + vec4(min(first, last), max(first, last));
uv = imageOriginAndSize.xy + axes * ((place + corner) / grid.xy);`;
const IN_CELL = 'clamp(uv, cellBox.xy, cellBox.zw)';

function codeFor({ kind, formula }: Sampling): SamplingCode {
  switch (kind) {
    case 'whole':
      return { vertex: 'uv = corner;', fragment: 'vec4 texel = readImage(uv);' };
    case 'part':
      return { varyings: ['vec4 cellBox'], vertex: PLACE_CELL, fragment: `vec4 texel = readImage(${IN_CELL});` };
    case 'trimmed':
      // It fades out within a texel of what the atlas kept, as it would beside a transparent margin.
      return {
        varyings: ['vec4 cellBox'],
        vertex: PLACE_CELL,
        fragment: `vec2 at = ${IN_CELL}, inside = clamp(at, keptBox.xy, keptBox.zw);
vec2 cover = max(1.0 - abs(at - inside) * imageOriginAndSize.zw, 0.0);
vec4 texel = readImage(inside) * (cover.x * cover.y);`,
      };
    case 'formula':
      return {
        varyings: ['vec3 blur'],
        vertex: `uv = corner; float pixel = 2.0 / side; blur = vec3(${formula!.blur});`,
        fragment: `float radius = length(2.0 * uv - 1.0), texel = ${formula!.alpha};`,
      };
  }
}

const TURN_BY_ANGLE = `
float angle = radians(mod(r0, 360.0)), c = cos(angle), s = sin(angle);
xAxis = c * right + s * up;
yAxis = c * up - s * right;`;
const TURN_BY_QUATERNION = `
xAxis = vec3(1, 0, 0) + 2.0 * vec3(-r1 * r1 - r2 * r2, r0 * r1 + r3 * r2, r0 * r2 - r3 * r1);
yAxis = vec3(0, 1, 0) + 2.0 * vec3(r0 * r1 - r3 * r2, -r0 * r0 - r2 * r2, r1 * r2 + r3 * r0);`;

/** Each returns a premultiplied `colour` as that kind of output. */
export const OUTPUTS = {
  over: 'return colour;',
  light: 'return vec4(colour.rgb, max(colour.r, max(colour.g, colour.b)));',
  added: `vec3 needed = colour.rgb * gain;
return vec4(colour.rgb, colour.a > 0.0 ? 0.0 : max(needed.r, max(needed.g, needed.b)));`,
  factor: `vec3 factor = colour.rgb + 1.0 - colour.a;
return vec4(factor, 1.0 - min(factor.r, min(factor.g, factor.b)));`,
};

export function spriteShader({ layout, sampling, primitive, output, readWord }: SpriteOptions): SpriteShader {
  const code = codeFor(sampling);
  const isPoint = primitive === 'point';
  // The compiler drops all that follows from a `const`, and all that is not used.
  const channels = CHANNELS.map((name, channel) => {
    const [word, folded] = [layout.words[channel], layout.folded[channel]];
    if (folded !== undefined) return `const float ${name} = ${folded.toFixed(1)};`;
    return `float ${name} = ${word < 0 ? `constants[${channel}]` : readWord(word)};`;
  });
  const isUpright = isPoint || layout.folded[Channel.Rotation] === 0;
  const uniforms = `uniform vec4 ${sampling.uniforms.map(([name]) => name).join(', ')};`;

  // A point is never under a pixel, so a smaller one is fainter instead.
  const placeVertex = isPoint
    ? 'vec2 uv; gl_PointSize = max(side * grown, 1.0); opacity *= min(side * side * grown * grown, 1.0);'
    : `${sampling.isCropped ? 'corner = mix(visibleBox.xy, visibleBox.zw, corner);' : ''}
vec2 at = corner + (corner - 0.5) * (grown - 1.0);
position += (at.x - originX) * xAxis + (1.0 - at.y - originY) * yAxis;`;

  // What cannot be seen is moved out of sight. That includes NaN, for which GPUs draw all sorts.
  const vertex = `
uniform mat4 matrix;
uniform vec3 right, up;
uniform vec2 halfViewport;
uniform float constants[${CHANNELS.length}];
${uniforms}
float pixelsAlong(vec3 axis) { return length((matrix * vec4(axis, 0)).xy * halfViewport); }
void placeSprite(vec2 corner) {
${channels.join('\n')}
vec3 position = vec3(x, y, z), xAxis = right, yAxis = up;
if (facesCamera > 0.5) {${isUpright ? '' : TURN_BY_ANGLE}} else {${TURN_BY_QUATERNION}}
xAxis *= width;
yAxis *= height;
vec2 sides = vec2(pixelsAlong(xAxis), pixelsAlong(yAxis)) / (matrix * vec4(position, 1)).w;
float side = min(sides.x, sides.y), grown = ${sampling.formula?.grown ?? '1.0'};
float opacity = min(alpha, 1.0);
${placeVertex}
bool isSeen = alpha > 0.0 && dot(abs(position), vec3(1)) < 1e30;
gl_Position = isSeen ? matrix * vec4(position, 1) : vec4(2, 2, 2, 1);
tint = opacity * vec4(floor(mod(rgb / vec3(1, 256, 65536), 256.0)) / 255.0, 1.0 - addsLight);
${code.vertex}
}`;

  const fragment = `
${uniforms}
vec4 shadeSprite() {
${isPoint ? 'vec2 uv = gl_PointCoord;' : ''}
${code.fragment}
vec4 colour = texel * tint;
${OUTPUTS[output]}
}`;
  return { varyings: ['vec4 tint', ...(isPoint ? [] : ['vec2 uv']), ...(code.varyings ?? [])], vertex, fragment };
}
