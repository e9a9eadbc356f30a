import { MOST_CHOICES } from '../../../support/limits.js';
import type { VariantSpec } from '../../json/normal-types.js';
import { meanOf, spanOf } from '../particles-js/groups.js';
import { eachOf, image, MOST_SIDES, NOTHING, polygon, shapesOf, square } from '../particles-js/shapes.js';
import type { Setting } from '../setting.js';

/** A range of sides is played as this many shapes at most. */
const MOST_OF_A_RANGE = 8;
/** Where early versions keep the options of a shape. */
const OLD_PLACES = ['polygon', 'image', 'images', 'character'];

/** A polygon or star with a corner at the top, or a side if `isLevel`. The corners take the radii in turn. */
function regular(count: number, radii: number[], isLevel?: boolean): VariantSpec {
  return polygon(
    Array.from({ length: count }, (_, i) => {
      const [angle, radius] = [(2 * Math.PI * (i + (isLevel ? 0.5 : 0))) / count, radii[i % radii.length]];
      return [radius * Math.sin(angle), -radius * Math.cos(angle)];
    }),
  );
}

function sidesOf(options: Setting): number[] {
  const setting = options.get('sides', 'nb_sides');
  const [least, most] = spanOf(setting, 5, 1).map(Math.round);
  if (most > MOST_SIDES) setting.fail(`must be ${MOST_SIDES} or less`);
  const length = Math.min(most - least + 1, MOST_OF_A_RANGE);
  return Array.from({ length }, (_, i) => least + (i && Math.round((i * (most - least)) / (length - 1))));
}

function letters(options: Setting): VariantSpec[] {
  const parts = ['style', 'weight', 'font'].map((key) => options.get(key));
  const words = parts.map((part) => (part.type === 'number' ? part.number() : part.text('')));
  const font = words.filter(Boolean).join(' ').slice(0, 200) || undefined;
  const values = options.get('value').items(MOST_CHOICES);
  const texts = values.map((item) => item.text('').slice(0, 200));
  return texts.map((text) => (text ? { texture: { text, font } } : NOTHING));
}

function pictureOf(options: Setting): VariantSpec {
  if (options.keys.includes('src') || !options.keys.includes('name')) return image(options, true);
  options.get('name').warn('is not drawn, since nothing is preloaded; give the image a "src"');
  return NOTHING;
}

const ALIASES = new Map([
  ['image', ['images']],
  ['images', ['image']],
  ['star', ['polygon']],
  ...['char', 'character', 'text', 'emoji'].map((name): [string, string[]] => [name, ['character', 'char']]),
]);

/** One shape's options, or a list of them. A star takes a polygon's only in their old place. */
export function optionsOf(name: string, shape: Setting): Setting {
  const names = [name, ...(ALIASES.get(name) ?? [])];
  const inOptions = shape.get('options').get(...(name === 'star' ? [name] : names));
  return inOptions.or(shape.get(...names));
}

function looksOf(name: string, options: Setting): VariantSpec[] | undefined {
  switch (name) {
    case 'edge':
    case 'square':
      return [square(Math.SQRT1_2)];
    case 'triangle':
      return [regular(3, [1])];
    case 'polygon':
      return sidesOf(options).map((sides) => regular(sides, [1], sides % 2 === 0));
    case 'star': {
      const inset = Math.min(meanOf(options.get('inset'), 2, 0), 100);
      return sidesOf(options).map((sides) => regular(2 * sides, [1, inset]));
    }
    case 'image':
    case 'images':
      return [pictureOf(options)];
    case 'char':
    case 'character':
    case 'text':
    case 'emoji':
      return letters(options);
    default:
      return undefined;
  }
}

export const namesOf = (shape: Setting): string[] =>
  eachOf(shape.get('type')).map((type) => type.word(type.isGiven ? '' : 'circle'));

export function tsShapesOf(shape: Setting): VariantSpec[] {
  const inUse = namesOf(shape).map((name) => optionsOf(name, shape).node);
  const all = shape.get('options');
  for (const options of [...all.keys.map((key) => all.get(key)), ...OLD_PLACES.map((key) => shape.get(key))])
    if (!inUse.includes(options.node)) options.skip();
  return shapesOf(shape, (name) => {
    const looks = eachOf(optionsOf(name, shape)).map((options) => looksOf(name, options));
    return looks.includes(undefined) ? undefined : looks.flatMap((each) => each!);
  });
}
