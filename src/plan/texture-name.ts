import { DRAWN } from './drawn-name.js';
import type { TextureItem } from './properties.js';

/** What a drawn texture measures, in CSS pixels. */
export const DRAWN_SIDE = 32;

export interface PathDrawing {
  path: string;
  box?: number;
  /** Draws the path's outline, as wide as this share of the box. */
  stroke?: number;
}

/** What a model calls a texture: its URL, or `drawn:` and how to draw it. */
export function textureName(texture: TextureItem | PathDrawing): string {
  if (typeof texture === 'string') return DRAWN + texture;
  if ('url' in texture) return texture.url;
  const keys = Object.entries(texture).map(([key, value]) => [key, String(value)]);
  return `${DRAWN}${'path' in texture ? 'path' : 'text'}?${new URLSearchParams(keys).toString()}`;
}

/** Text that stands for an image's address where a texture is given. */
export const IMAGE_ADDRESS = /\/|\.\w{3,5}($|[?#])/u;

export function drawingIn(name: string): Exclude<TextureItem, { url: string } | PathDrawing> | PathDrawing {
  const [kind, query] = name.slice(DRAWN.length).split(/\?(.*)/s);
  if (query === undefined) return kind;
  const keys = Object.fromEntries(new URLSearchParams(query));
  if (kind !== 'path') return { text: '', ...keys };
  return { path: keys.path ?? '', box: Number(keys.box) || undefined, stroke: Number(keys.stroke) || undefined };
}

/** A texture that is made from others of its effect, which it names by index. A sheet has them as the cells of a grid. */
export interface Recipe {
  kind: 'sheet' | 'silhouette';
  parts: number[];
}

export const recipeName = ({ kind, parts }: Recipe): string => `${kind}:${parts.join()}`;

export function gridFor(cells: number): { columns: number; rows: number } {
  const columns = Math.ceil(Math.sqrt(cells));
  return { columns, rows: Math.ceil(cells / columns) };
}

/** The side of an outline's texture, in boxes. It leaves room for the mitres of a star. */
export const outlineSide = (stroke: number): number => 1 + 4 * stroke;
