import { NeutrinoError } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';
import type { Frame, Rectangle, Texture } from './texture.js';

const segmentsOf = (name: string): string[] => name.split(/[\\/:]/).reverse();
const stemOf = (file: string): string => file.replace(/\.\w+$/, '');

/** 0 unless one path is the end of the other. More folders in common count most, then fewer others, then the extension. */
function likeness([file, ...folders]: string[], [otherFile, ...others]: string[]): number {
  const isSameFile = file === otherFile || stemOf(file) === otherFile || file === stemOf(otherFile);
  const shared = Math.min(folders.length, others.length);
  if (!isSameFile && stemOf(file) !== stemOf(otherFile)) return 0;
  if (folders.slice(0, shared).some((folder, i) => folder !== others[i])) return 0;
  const isSameDepth = folders.length === others.length;
  return 1 + 8 * shared + 4 * Number(isSameDepth) + Number(isSameFile) + Number(file === otherFile);
}

/** Pictures by name, on one or more textures. */
export class Atlas {
  constructor(
    readonly frames: ReadonlyMap<string, Frame>,
    readonly pages: readonly Texture[],
    /** Its pixels per CSS pixel. */
    readonly resolution: number,
  ) {}

  /** Either name may have outer folders or an extension that the other lacks. The closest match wins. */
  frame(name: string): Frame | undefined {
    if (this.frames.has(name)) return this.frames.get(name);
    const wanted = segmentsOf(name);
    const rated = [...this.frames].map(([key, frame]) => ({ frame, score: likeness(wanted, segmentsOf(key)) }));
    return rated.filter(({ score }) => score).sort((a, b) => b.score - a.score)[0]?.frame;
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

/** `scale` is the texture's pixels to one of the atlas's, which differ for a page that is drawn from SVG. */
export function framesOn(texture: Texture, { frames, image }: PackedPage, scale: number): [string, Frame][] {
  const [across, down] = [texture.width, texture.height].map((side) => Math.round(side / scale));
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
    if (x < 0 || y < 0 || x + (isRotated ? h : w) > across || y + (isRotated ? w : h) > down)
      throw invalid(`frame "${name}" lies outside ${image}, which is ${across} × ${down}`);
    return [name, { texture, ...scaled({ x, y, width, height }, scale), kept: scaled(kept, scale), isRotated }];
  });
}

function scaled({ x, y, width, height }: Rectangle, scale: number): Rectangle {
  return { x: scale * x, y: scale * y, width: scale * width, height: scale * height };
}
