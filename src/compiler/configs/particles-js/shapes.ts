import { MOST_CHOICES } from '../../../support/limits.js';
import type { Setting } from '../setting.js';
import { tidy } from '../values.js';
import type { VariantSpec } from '../../json/normal-types.js';
import type { Config } from './groups.js';

type Point = [x: number, y: number];

const NOTHING: VariantSpec = { texture: 'dot', alpha: 0 };
const MOST_SIDES = 200;
/** How much of their square our drawn textures fill. */
const [CIRCLE, PAPER] = [0.96, 0.88];

const times = (factor: number): string | undefined => (tidy(factor, 4) === 1 ? undefined : `$own * ${tidy(factor, 4)}`);

const DISC: VariantSpec = { texture: 'circle', size: times(1 / CIRCLE) };

/** The corners are in radii from the particle's position. */
function polygon(corners: Point[]): VariantSpec {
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

/** A polygon or star with a corner at the top, or a side if `isLevel`. The corners take the radii in turn. */
function regular(count: number, radii: number[], isLevel?: boolean): VariantSpec {
  return polygon(
    Array.from({ length: count }, (_, i) => {
      const [angle, radius] = [(2 * Math.PI * (i + (isLevel ? 0.5 : 0))) / count, radii[i % radii.length]];
      return [radius * Math.sin(angle), -radius * Math.cos(angle)];
    }),
  );
}

function image(options: Setting, isTs: boolean): VariantSpec {
  if (options.keys.includes('name') && !options.keys.includes('src')) {
    options.get('name').warn('is not drawn, since nothing is preloaded; give the image a "src"');
    return NOTHING;
  }
  const url = options.get('src').text();
  if (!url) return NOTHING;
  const [width, height] = ['width', 'height'].map((side) => options.get(side).number(100, 0));
  const aspect = width && height ? tidy(Math.min(Math.max(width / height, 1e-3), 1e3), 4) : 1;
  const sides = aspect === 1 ? {} : { size: times(1 / aspect), aspect };
  // Both libraries write the particle's colour into an SVG file, and leave other images as they are.
  const takesColour = url.endsWith('svg') && (!isTs || options.get('replaceColor', 'replace_color').flag());
  if (takesColour) return { texture: { silhouette: url }, ...sides };
  return { texture: { url }, ...sides, color: '#ffffff', alpha: isTs ? undefined : 1 };
}

function letters(options: Setting): VariantSpec[] {
  const font =
    [options.get('style').text(''), options.get('font').text('')].join(' ').trim().slice(0, 200) || undefined;
  const values = options.get('value').items(MOST_CHOICES);
  const texts = values.map((item) => item.text('').slice(0, 200));
  return texts.map((text) => (text ? { texture: { text, font } } : NOTHING));
}

function shapesNamed(type: Setting, shape: Setting, isTs: boolean): VariantSpec[] {
  const name = type.word('');
  const optionsOf = (...names: string[]): Setting => {
    const inOptions = shape.get('options').get(...names);
    return inOptions.or(shape.get(...names));
  };
  const sidesOf = (...names: string[]): number =>
    (optionsOf(...names).items()[0] ?? shape.get('polygon')).get('sides', 'nb_sides').number(5, 1, MOST_SIDES);
  switch (name) {
    case 'circle':
      return [DISC];
    case 'edge':
    case 'square':
      return [{ texture: 'paper', size: times((isTs ? Math.SQRT1_2 : 1) / PAPER) }];
    case 'triangle':
      return [isTs ? regular(3, [1]) : walked([-1, 1 / 1.66], 2, 3, 2)];
    case 'polygon': {
      const sides = sidesOf('polygon');
      if (isTs) return [regular(Math.ceil(sides), [1], sides % 2 === 0)];
      return [walked([-3.5 / sides, -1 / 0.76], 7.98 / sides, sides, 1)];
    }
    case 'star': {
      const sides = sidesOf(isTs ? 'star' : 'polygon');
      if (!isTs) return [walked([-8 / sides, -1 / 1.52], 15.96 / sides, sides, 2)];
      return [regular(2 * Math.ceil(sides), [1, optionsOf('star').items()[0]?.get('inset').number(2, 0, 100) ?? 2])];
    }
    case 'image':
    case 'images': {
      const images = optionsOf(name, 'image', 'images');
      return (images.type === 'array' ? images.items(MOST_CHOICES) : [images]).map((each) => image(each, isTs));
    }
    case 'char':
    case 'character':
    case 'text':
    case 'emoji':
      return optionsOf(name, 'character', 'char').items(MOST_CHOICES).flatMap(letters);
    default:
      if (name && name !== 'none')
        type.warn(
          `${type.toString()} is not drawn; the shapes are circle, edge, triangle, polygon, star, image and text`,
        );
      return [NOTHING];
  }
}

/** What the particles may look like. Their formulas take a size of two radii. */
export function shapesOf(shape: Setting, { isTs }: Config): VariantSpec[] {
  const type = shape.get('type');
  if (!type.isGiven) return [DISC];
  const shapes = type.items(MOST_CHOICES).flatMap((each) => shapesNamed(each, shape, isTs));
  if (shapes.length > MOST_CHOICES) type.fail(`must come to at most ${MOST_CHOICES} shapes`);
  return shapes.length ? shapes.slice(0, MOST_CHOICES) : [NOTHING];
}
