// The source of the shaders for links and ribbons. Like that of sprites, it serves any renderer.
import { SegmentEnd } from '../../runtime/sim/batch.js';
import { OUTPUTS, type SpriteOptions, type SpriteShader } from './sprite-shader.js';

export interface SegmentOptions extends Pick<SpriteOptions, 'output'> {
  addsLight: boolean;
  /** GLSL for a word of the end that the vertex is at. */
  readWord: (word: SegmentEnd) => string;
}

/**
 * It defines the same functions as `spriteShader`, and needs no image. A corner's x is its end, and y its side.
 * A segment is drawn half a pixel wider on each side, and fades there. One under a pixel wide is fainter instead.
 * `across` has the pixels from its middle, those to its core's edge, the core's strength, and the pixels of its glow.
 */
export function segmentShader({ output, addsLight, readWord }: SegmentOptions): SpriteShader {
  const vertex = `
uniform mat4 matrix;
uniform vec3 right, up;
uniform vec2 halfViewport;
void placeSprite(vec2 corner) {
vec4 middle = matrix * vec4(${[SegmentEnd.X, SegmentEnd.Y, SegmentEnd.Z].map(readWord).join()}, 1);
vec4 side = matrix * vec4(${readWord(SegmentEnd.SideRight)} * right + ${readWord(SegmentEnd.SideUp)} * up, 0);
float halfWidth = max(length(side.xy * halfViewport) / abs(middle.w), 1e-9), reach = max(halfWidth, 0.5) + 0.5;
float core = halfWidth * (1.0 - ${readWord(SegmentEnd.Halo)});
across = vec4(reach * (2.0 * corner.y - 1.0), max(core, 0.5) + 0.5, min(2.0 * core, 1.0), halfWidth - core);
gl_Position = middle + side * (across.x / halfWidth);
float opacity = clamp(${readWord(SegmentEnd.Alpha)}, 0.0, 1.0);
tint = opacity * vec4(floor(mod(${readWord(SegmentEnd.Rgb)} / vec3(1, 256, 65536), 256.0)) / 255.0, ${Number(!addsLight)});
}`;
  const fragment = `
vec4 shadeSprite() {
float within = across.y - abs(across.x), halo = clamp(1.0 + (within - 0.5) / max(across.w, 1e-3), 0.0, 1.0);
vec4 colour = tint * mix(0.3 * halo * halo * min(across.w, 1.0), 1.0, clamp(within, 0.0, 1.0) * across.z);
${OUTPUTS[output]}
}`;
  return { varyings: ['vec4 tint', 'vec4 across'], vertex, fragment };
}
