import type { Property } from '../../../plan/properties.js';
import { MOST_COLOURS, MOST_TEXTURES } from '../../../support/limits.js';
import { MOST_PLACES, placesIn } from '../../../support/places.js';
import { unpackRgb } from '../../ir/effect.js';
import type { Expr, Graph } from '../../ir/expr.js';
import { select, type Vec } from '../../ir/geometry.js';
import { rewrite } from '../../ir/rewrite.js';
import type { PropertySpec } from '../normal-types.js';
import { PROPERTY } from '../tint-syntax.js';

/** Validation leaves every CSS colour as `#rrggbb` or `#rrggbbaa`. */
export const channelsOf = (hex: string): number[] =>
  [1, 3, 5, 7].map((at) => parseInt(hex.slice(at, at + 2) || 'ff', 16) / 255);

/** How many numbers the properties hold together. */
export const componentsIn = (properties: Property[]): number =>
  properties.at(-1)!.index + properties.at(-1)!.initial.length;

/** Appends a property, and returns the inputs that read its components. */
export function addProperty(graph: Graph, properties: Property[], property: Omit<Property, 'index'>): Vec {
  const index = componentsIn(properties);
  properties.push({ ...property, index });
  return property.initial.map((_, part) => graph.input('property', index + part));
}

/** The alpha of a colour property that has not been set, and so follows others. */
const UNSET = -1;

const unpacked = ([rgb, alpha]: Vec): Vec => [...unpackRgb(rgb), alpha];

interface List {
  length: Expr;
  /** The numbers of each place, used or not. */
  items: Vec[];
  /** By place: the colour property that takes an item's place once it is set. */
  overrides: Map<number, Vec>;
}

/** The properties that an effect declares, as inputs of its programs. */
export class DeclaredProperties {
  /** A number, a colour's four channels, or a list's length. */
  readonly values = new Map<string, Vec>();
  /** What each colour property is until it is set, if that is no fixed colour. */
  readonly #followed = new Map<string, string>();
  readonly #lists = new Map<string, List>();

  /** @param properties The effect's properties so far. Declared ones are appended. */
  constructor(
    private readonly graph: Graph,
    private readonly properties: Property[],
  ) {}

  /** @param colourOf Works out a colour from the properties before this one. */
  declare(name: string, value: PropertySpec, colourOf: (text: string) => Vec): void {
    if (typeof value === 'number') this.values.set(name, this.#add({ name, initial: [value] }));
    else if (typeof value === 'string') this.#declareColour(name, value, colourOf(value));
    else if (Array.isArray(value)) this.#declareColours(name, value);
    else if ('places' in value) {
      const degrees = placesIn(value.places)!;
      const items = Array.from({ length: MOST_PLACES }, (_, i) => [degrees[2 * i] ?? 0, degrees[2 * i + 1] ?? 0]);
      this.#declareList(name, { type: 'places', default: value.places }, degrees.length / 2, items);
    } else {
      const list: Property['list'] =
        'text' in value ? { type: 'text', default: value.text } : { type: 'textures', default: value.textures };
      this.#declareList(name, list, 0, new Array<number[]>(MOST_TEXTURES).fill([1]));
    }
  }

  /** @param colourOf Works out the colour that the property follows until it is set. */
  colour(name: string, colourOf: (text: string) => Vec): Vec {
    const [own, followed] = [this.values.get(name)!, this.#followed.get(name)];
    return followed ? select(own[3].less(0), colourOf(followed), own) : own;
  }

  isList(name: string): boolean {
    return this.#lists.has(name);
  }

  /** The colour at a place in a list, which counts on from the start again. An empty list gives white. */
  colourAt(name: string, place: number): Vec {
    const count = this.#lists.get(name)!.length.max(1);
    const middle = this.graph.constant(place + 0.5);
    const turns = middle.div(count).floor();
    return unpacked(this.itemAt(name, turns.mul(count).subFrom(place), place + 1));
  }

  /** The colour that a chance from 0 to 1 picks. */
  pickedColour(name: string, chance: Expr): Vec {
    const place = this.placeOf(name, chance);
    let colour = unpacked(this.itemAt(name, place));
    for (const [at, given] of this.#lists.get(name)!.overrides)
      colour = select(place.sub(at).abs().less(0.5).and(given[3].less(0).not()), given, colour);
    return colour;
  }

  /** Width over height of the texture that a chance picks. It is below 0 for one with colours of its own. */
  pickedAspect(name: string, chance: Expr): Expr {
    return this.itemAt(name, this.placeOf(name, chance))[0];
  }

  placeOf(name: string, chance: Expr): Expr {
    const { length } = this.#lists.get(name)!;
    return chance.mul(length).floor().min(length.sub(1)).max(0);
  }

  /** What values come to while nothing is set. */
  byDefault(values: Vec): number[] {
    const initial = this.properties.flatMap((property) => property.initial);
    const folded = rewrite(values, ({ op, value }) =>
      op === 'property' ? this.graph.constant(initial[value]) : undefined,
    );
    return folded.map(({ value }) => value);
  }

  itemAt(name: string, place: Expr, most: number = Infinity): Vec {
    const items = this.#lists.get(name)!.items.slice(0, most);
    return items.reduceRight((later, item, i) => select(place.less(i + 0.5), item, later));
  }

  #declareColour(name: string, text: string, colour: Vec): void {
    const isFixed = text.startsWith('#');
    const channels = this.byDefault(colour);
    const initial = channels.slice(0, 3).map((channel) => Math.round(255 * channel) / 255);
    const own = [
      ...this.#add({ name, initial, hasAlpha: true }),
      ...this.#add({ initial: [isFixed ? channels[3] : UNSET] }),
    ];
    this.values.set(name, own);
    if (!isFixed) this.#followed.set(name, text);
    const [, list, place] = PROPERTY.exec(text) ?? [];
    if (place) this.#lists.get(list)!.overrides.set(Number(place), own);
  }

  #declareColours(name: string, colours: string[]): void {
    const items = Array.from({ length: MOST_COLOURS }, (_, i) => {
      const [red, green, blue, alpha] = channelsOf(colours[i] ?? '#ffffff');
      return [Math.round(255 * (red + 256 * green + 65536 * blue)), alpha];
    });
    this.#declareList(name, { type: 'colors', default: colours }, colours.length, items);
  }

  #declareList(name: string, list: Property['list'], count: number, items: number[][]): void {
    const [length, ...numbers] = this.#add({ name, list, initial: [count, ...items.flat()] });
    const size = items[0].length;
    this.values.set(name, [length]);
    const inputs = items.map((_, i) => numbers.slice(i * size, (i + 1) * size));
    this.#lists.set(name, { length, items: inputs, overrides: new Map() });
  }

  #add(property: Omit<Property, 'index'>): Vec {
    return addProperty(this.graph, this.properties, property);
  }
}
