import { NeutrinoError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { namesFor } from './address.js';
import type { Frame, Texture } from './texture.js';

/** Pictures by name, on one or more textures. */
export class Atlas {
  readonly #byShortName = new Map<string, Frame>();

  constructor(
    readonly frames: ReadonlyMap<string, Frame>,
    readonly pages: readonly Texture[],
    /** Its pixels per CSS pixel. */
    readonly resolution: number,
  ) {
    const aliases = [
      (name: string): string => name.replace(/\.\w+$/, ''),
      (name: string): string => namesFor(name)[1],
      (name: string): string => namesFor(name)[2],
    ];
    for (const alias of aliases)
      for (const [name, frame] of frames)
        if (!this.#byShortName.has(alias(name))) this.#byShortName.set(alias(name), frame);
  }

  /** Either name may have folders and an extension that the other lacks. The closest match wins. */
  frame(name: string): Frame | undefined {
    const path = name.replaceAll('\\', '/');
    const keys = [path, path.replace(/\.\w+$/, ''), ...namesFor(path).slice(1)];
    return keys.map((key) => this.frames.get(key) ?? this.#byShortName.get(key)).find(Boolean);
  }
}

type Box = Partial<Record<'x' | 'y' | 'w' | 'h', number>>;

interface PackedFrame {
  filename?: string;
  frame?: Box;
  rotated?: boolean;
  spriteSourceSize?: Box;
  sourceSize?: Box;
}

interface PackedPage {
  image?: string;
  scale?: string | number;
  size?: Box;
  frames?: PackedFrame[] | Record<string, PackedFrame>;
}

/** TexturePacker's JSON. With `textures` it holds several pages, and `related_multi_packs` names files with more. */
export interface PackedAtlas extends Pick<PackedPage, 'frames'> {
  textures?: PackedPage[];
  meta?: PackedPage & { related_multi_packs?: string[] };
}

export const invalid = (reason: string): NeutrinoError => new NeutrinoError('invalid', reason);

export function pagesOf(packed: PackedAtlas): (PackedPage & { image: string })[] {
  const pages = Array.isArray(packed?.textures) ? packed.textures : [{ ...packed?.meta, frames: packed?.frames }];
  if (!pages.length || pages.some((page) => !page?.frames || typeof page.frames !== 'object'))
    throw invalid('this JSON is not a TexturePacker atlas: it has no "frames"');
  if (pages.some(({ image }) => !image || typeof image !== 'string'))
    throw invalid('the atlas names no image (meta.image)');
  return pages as (PackedPage & { image: string })[];
}

export function framesOn(texture: Texture, { frames, image }: PackedPage): [string, Frame][] {
  return Object.entries(frames!).map(([key, packed]) => {
    const name = String(packed?.filename ?? key);
    const { x = NaN, y = NaN, w = NaN, h = NaN } = packed?.frame ?? {};
    const kept = { x: packed?.spriteSourceSize?.x ?? 0, y: packed?.spriteSourceSize?.y ?? 0, width: w, height: h };
    const { w: width = w, h: height = h } = packed?.sourceSize ?? {};
    const isRotated = Boolean(packed?.rotated);
    const isSane =
      [x, y, kept.x, kept.y].every(Number.isFinite) &&
      [w, h, width, height].every((side) => typeof side === 'number' && side > 0 && side <= LIMITS.textureSide);
    if (!isSane) throw invalid(`frame "${name}" has no valid place and size`);
    if (x < 0 || y < 0 || x + (isRotated ? h : w) > texture.width || y + (isRotated ? w : h) > texture.height)
      throw invalid(`frame "${name}" lies outside ${image}, which is ${texture.width} × ${texture.height}`);
    return [name, { texture, width, height, kept, x, y, isRotated }];
  });
}
