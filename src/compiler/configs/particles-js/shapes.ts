import { MOST_CHOICES } from '../../../support/limits.js';
import type { Setting } from '../setting.js';
import { tidy } from '../values.js';
import type { VariantSpec } from '../../json/normal-types.js';

type Point = [x: number, y: number];

export const NOTHING: VariantSpec = { texture: 'dot', alpha: 0 };
export const MOST_SIDES = 200;
/** How much of their square our drawn textures fill. */
const [CIRCLE, PAPER] = [0.96, 0.88];

const times = (factor: number): string | undefined => (tidy(factor, 4) === 1 ? undefined : `$own * ${tidy(factor, 4)}`);

const DISC: VariantSpec = { texture: 'circle', size: times(1 / CIRCLE) };

/** The corners are in radii from the particle's position. */
export function polygon(corners: Point[]): VariantSpec {
  const area = corners.reduce((sum, [x, y], i) => sum + x * corners.at(i - 1)![1] - y * corners.at(i - 1)![0], 0);
  if (Math.abs(area) < 0.01) return NOTHING;
  // A little room keeps the edges smooth.
  const box = tidy(2.1 * Math.max(...corners.flat().map(Math.abs)), 3);
  const path = `M${corners.map((corner) => corner.map((part) => tidy(Number(part.toFixed(3)))).join(' ')).join(' L')}Z`;
  return { texture: { path, box }, size: times(box / 2) };
}

/** particles.js walks from a corner that only roughly centres the shape, and fills it twice. */
function walked([x, y]: Point, side: number, sides: number, turns: number): VariantSpec {
  const corners: Point[] = [[x, y]];
  for (let i = 0; i < sides - 1; i++) {
    const angle = (2 * Math.PI * turns * i) / sides;
    corners.push([(x += side * Math.cos(angle)), (y += side * Math.sin(angle))]);
  }
  return { alpha: '1 - pow(1 - min($own, 1), 2)', ...polygon(corners) };
}

export function image(options: Setting, isTs: boolean): VariantSpec {
  const url = options.get('src').text();
  if (!url) return NOTHING;
  const [width, height] = ['width', 'height'].map((side) => options.get(side).number(100, 0));
  const aspect = width && height ? tidy(Math.min(Math.max(width / height, 1e-3), 1e3), 4) : 1;
  const sides = aspect === 1 ? {} : { size: times(1 / aspect), aspect };
  // Both libraries write the particle's colour into an SVG file, and leave other images as they are.
  const takesColour = (!isTs || options.get('replaceColor', 'replace_color').flag()) && url.endsWith('svg');
  if (takesColour) return { texture: { silhouette: url }, ...sides };
  return { texture: { url }, ...sides, color: '#ffffff', alpha: isTs ? undefined : 1 };
}

/** Gives the looks that a shape's name stands for, or none if the name is unknown. */
export type ShapeReader = (name: string, shape: Setting) => VariantSpec[] | undefined;

export const square = (side: number): VariantSpec => ({ texture: 'paper', size: times(side / PAPER) });

export const shapeInParticlesJs: ShapeReader = (name, shape) => {
  const sides = (): number => shape.get('polygon').get('sides', 'nb_sides').number(5, 1, MOST_SIDES);
  switch (name) {
    case 'edge':
    case 'square':
      return [square(1)];
    case 'triangle':
      return [walked([-1, 1 / 1.66], 2, 3, 2)];
    case 'polygon':
      return [walked([-3.5 / sides(), -1 / 0.76], 7.98 / sides(), sides(), 1)];
    case 'star':
      return [walked([-8 / sides(), -1 / 1.52], 15.96 / sides(), sides(), 2)];
    case 'image':
    case 'images':
      return eachOf(shape.get(name, 'image', 'images')).map((each) => image(each, false));
    default:
      return undefined;
  }
};

/** The items of a list, or else the value itself, even if it is missing. */
export const eachOf = (setting: Setting): Setting[] =>
  setting.type === 'array' ? setting.items(MOST_CHOICES) : [setting];

function shapesNamed(type: Setting, shape: Setting, read: ShapeReader): VariantSpec[] {
  const name = type.word('');
  const shapes = name === 'circle' ? [DISC] : read(name, shape);
  if (!shapes && name && name !== 'none')
    type.warn(`${type.toString()} is not drawn; the shapes are circle, edge, triangle, polygon, star and image`);
  return shapes?.length ? shapes : [NOTHING];
}

/** What the particles may look like. Their formulas take a size of two radii. */
export function shapesOf(shape: Setting, read: ShapeReader): VariantSpec[] {
  const type = shape.get('type');
  const kinds = type.isGiven ? type.items(MOST_CHOICES).map((each) => shapesNamed(each, shape, read)) : [[DISC]];
  // Each type is as likely as another, however many looks it has.
  const share = Math.min(Math.max(...kinds.map(({ length }) => length)), MOST_CHOICES / kinds.length);
  const even = kinds.flatMap((kind) =>
    new Array<VariantSpec[]>(Math.floor(share / kind.length) || 1).fill(kind).flat(),
  );
  const shapes = even.length > MOST_CHOICES ? kinds.flat() : even;
  if (shapes.length > MOST_CHOICES) type.fail(`must come to at most ${MOST_CHOICES} shapes`);
  return shapes.length ? shapes.slice(0, MOST_CHOICES) : [NOTHING];
}
