/** In the order of `Channel`. Attribute 0 is the corner, so channel n is attribute n + 1. */
const CHANNELS = [
  'x',
  'y',
  'z',
  'width',
  'height',
  'originX',
  'originY',
  'r0',
  'r1',
  'r2',
  'r3',
  'rgb',
  'alpha',
  'cell',
];

export const STYLE_ATTRIBUTE = CHANNELS.length + 1;

// A channel is either in the records, with a constant of 0, or constant, with an attribute that reads as 0.
// So their sum is always right, and one shader serves every layout. The same goes for the style.
export const VERTEX_SHADER = `
layout(location = 0) in vec2 corner;
${CHANNELS.map((name, i) => `layout(location = ${i + 1}) in float ${name}Varying;`).join('\n')}
layout(location = ${STYLE_ATTRIBUTE}) in vec4 styleVarying;
uniform vec4 style;
uniform float constants[${CHANNELS.length}];
uniform mat4 matrix;
uniform vec3 right, up;
uniform float lastLevel;
out vec2 uv;
flat out vec4 cellBounds, tint;
flat out float adds, levels;

void main() {
  ${CHANNELS.map((name, i) => `float ${name} = ${name}Varying + constants[${i}];`).join('\n')}
  vec4 own = style + styleVarying;
  vec2 grid = own.xy;
  adds = own.w;
  // Smaller levels would mix a cell with its neighbours.
  levels = grid.x * grid.y > 1.0 ? 0.0 : lastLevel;
  vec3 xAxis, yAxis;
  if (own.z > 0.0) {
    float angle = radians(mod(r0, 360.0)), c = cos(angle), s = sin(angle);
    xAxis = c * right + s * up;
    yAxis = c * up - s * right;
  } else {
    xAxis = vec3(1, 0, 0) + 2.0 * vec3(-r1 * r1 - r2 * r2, r0 * r1 + r3 * r2, r0 * r2 - r3 * r1);
    yAxis = vec3(0, 1, 0) + 2.0 * vec3(r0 * r1 - r3 * r2, -r0 * r0 - r2 * r2, r1 * r2 + r3 * r0);
  }
  vec2 offset = (corner - vec2(originX, originY)) * vec2(width, height);
  vec3 position = vec3(x, y, z) + offset.x * xAxis + offset.y * yAxis;
  // A particle that has gone NaN is moved out of sight, as GPUs differ on what they draw for it.
  gl_Position = any(isnan(position)) ? vec4(2, 2, 2, 1) : matrix * vec4(position, 1);

  // Half a cell is added so that a GPU's inexact division cannot fall short of a whole number.
  float index = floor(cell) + 0.5;
  vec2 place = floor(mod(vec2(index, floor(index / grid.x) + 0.5), grid));
  uv = (place + vec2(corner.x, 1.0 - corner.y)) / grid;
  cellBounds = vec4(place, place + 1.0) / grid.xyxy;
  tint = vec4(vec3((uvec3(rgb) >> uvec3(0, 8, 16)) & 255u) / 255.0, 1) * clamp(alpha, 0.0, 1.0);
}`;

export const FRAGMENT_SHADER = `
uniform sampler2D image;
uniform bool multiplies, standsAlone, isStraight;
uniform vec2 size;
uniform vec4 kept;
uniform mat3x2 toImage;
flat in float adds, levels;
in vec2 uv;
flat in vec4 cellBounds, tint;
out vec4 colour;

vec4 premultiplied(ivec2 at, int level) {
  vec4 texel = texelFetch(image, clamp(at, ivec2(0), textureSize(image, level) - 1), level);
  return vec4(texel.rgb * texel.a, texel.a);
}

// The GPU's own filter would mix in the colour of transparent texels, which shows as a dark fringe.
vec4 filtered(vec2 at, int level) {
  vec2 place = at * vec2(textureSize(image, level)) - 0.5, share = fract(place);
  ivec2 first = ivec2(floor(place));
  return mix(
    mix(premultiplied(first, level), premultiplied(first + ivec2(1, 0), level), share.x),
    mix(premultiplied(first + ivec2(0, 1), level), premultiplied(first + 1, level), share.x),
    share.y);
}

void main() {
  vec2 pixel = uv * size;
  float level = clamp(log2(max(length(dFdx(pixel)), length(dFdy(pixel)))), 0.0, levels);
  // Staying half a texel inside the cell, and inside what an atlas kept, stops neighbours from bleeding in.
  pixel = min(max(pixel, cellBounds.xy * size + 0.5), cellBounds.zw * size - 0.5);
  vec2 inside = clamp(pixel, kept.xy + 0.5, kept.zw - 0.5), cover = max(1.0 - abs(pixel - inside), 0.0);
  vec2 at = toImage * vec3(inside, 1);
  if (!isStraight) colour = textureLod(image, at, level);
  else if (level == 0.0) colour = filtered(at, 0);
  else colour = mix(filtered(at, int(level)), filtered(at, int(ceil(level))), fract(level));
  colour *= tint * cover.x * cover.y;
  if (adds > 0.0) colour.a = standsAlone ? max(colour.r, max(colour.g, colour.b)) : 0.0;
  if (multiplies) {
    vec3 factor = colour.rgb + 1.0 - colour.a;
    colour = vec4(factor, 1.0 - min(factor.r, min(factor.g, factor.b)));
  }
}`;
