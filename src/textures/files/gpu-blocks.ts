// How a GPU takes compressed blocks. It comes with such a texture, so that other pages do not load it.
import type { GpuFamily } from '../gpu-families.js';
import type { GpuImage } from '../texture.js';
import type { StoredTexture } from './containers/container.js';

const wholeBlocks = (side: number): number => 4 * Math.ceil(side / 4);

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

function straightReader(lastLevel: number, allowsLevels: boolean): string {
  const betweenLevels = `vec2 texel = at * vec2(textureSize(image, 0));
float level = clamp(log2(max(length(dFdx(texel)), length(dFdy(texel)))), 0.0, ${lastLevel}.0);
return mix(filtered(at, int(level)), filtered(at, int(ceil(level))), fract(level))`;
  return `${FILTER_STRAIGHT_ALPHA}vec4 readImage(vec2 at) { ${allowsLevels && lastLevel ? betweenLevels : 'return filtered(at, 0)'}; }`;
}

/** None if a GPU with these families, and that longest side, cannot take the blocks as they are. */
export function gpuBlocksOf(
  stored: StoredTexture,
  families: readonly GpuFamily[],
  longestSide: number,
): GpuImage | undefined {
  const { levels, isFlipped, isPremultiplied } = stored;
  const { uploads, hasAlpha } = stored.format;
  const isRagged = Boolean(stored.width % 4 || stored.height % 4);
  const format = Object.entries(uploads).find(([family]) => families.includes(family as GpuFamily))?.[1];
  if (!format || Math.max(stored.width, stored.height) > longestSide) return undefined;
  if (uploads.pvrtc && stored.width !== stored.height) return undefined;
  // Padding S3TC to whole blocks loses its mip levels, and decoding it does not.
  if (uploads.s3tc && isRagged && levels.length > 1) return undefined;

  // Browsers take these two families only in whole blocks.
  const isPadded = isRagged && Boolean(uploads.s3tc ?? uploads.bptc);
  const [width, height] = [stored.width, stored.height].map((side) => (isPadded ? wholeBlocks(side) : side));
  const lastLevel = isPadded ? 0 : levels.length - 1;
  return {
    ...{ width, height, lastLevel, isFlipped },
    readStraight: hasAlpha && !isPremultiplied ? (allowsLevels) => straightReader(lastLevel, allowsLevels) : undefined,
    uploadBlocks(gl) {
      for (const [level, blocks] of levels.slice(0, lastLevel + 1).entries())
        gl.compressedTexImage2D(gl.TEXTURE_2D, level, format, width >> level || 1, height >> level || 1, 0, blocks);
    },
  };
}
