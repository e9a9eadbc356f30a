import type { Property } from '../../plan/properties.js';
import type { Pool } from './pools/pool.js';

/** What the simulation needs to know of a texture. */
export interface TextureShape {
  /** Width over height. */
  aspect: number;
  /** Whether a particle's colour leaves it as it is. */
  hasOwnColors?: boolean;
}

/** Red, green, blue and maybe alpha, from 0 to 1; or a texture's shape. */
export type ListItem = readonly number[] | TextureShape;

const byteOf = (part: number): number => Math.round(255 * Math.min(Math.max(part, 0), 1));

function numbersOf(item: ListItem): number[] {
  if ('aspect' in item) return [item.hasOwnColors ? -item.aspect : item.aspect];
  const [red, green, blue, alpha = 1] = item;
  return [byteOf(red) + 256 * byteOf(green) + 65536 * byteOf(blue), alpha];
}

/** Emitters may give one name different types. */
export const fits = ({ initial, hasAlpha, list }: Property, { length }: readonly number[]): boolean =>
  Boolean(list) || initial.length === length || (Boolean(hasAlpha) && length === 4);

/** The properties of one simulation. With no `emitter`, a call is for all that have the property. */
export class Properties {
  constructor(
    private readonly pools: readonly Pool[],
    private readonly onChange: () => void,
  ) {}

  find(name: string, emitter?: string): [Pool, Property][] {
    return this.pools
      .filter(({ kind }) => emitter == null || emitter === kind.plan.name)
      .flatMap((pool) =>
        pool.kind.plan.properties
          .filter((each) => name && each.name === name)
          .map((each): [Pool, Property] => [pool, each]),
      );
  }

  set(name: string, components: readonly number[], emitter?: string): void {
    for (const [pool, property] of this.find(name, emitter))
      if (fits(property, components))
        this.#write(pool, property, property.hasAlpha ? [...components, 1].slice(0, 4) : components);
  }

  /** A list is its length, and then the numbers of its items. */
  setList(name: string, items: readonly ListItem[], emitter?: string): void {
    for (const [pool, property] of this.find(name, emitter)) {
      // Particles read the first place of an empty list: white, or a square.
      const empty = property.list!.type === 'colors' ? [0xffffff, 1] : [1];
      this.#write(pool, property, [items.length, ...(items.length ? items.flatMap(numbersOf) : empty)]);
    }
  }

  /** Gives a property or a list its default again. A colour that follows others by default does so again. */
  reset(name: string, emitter?: string): void {
    for (const [pool, property] of this.find(name, emitter)) {
      const { index, initial, hasAlpha } = property;
      this.#write(pool, property, pool.kind.plan.initialValues.slice(index, index + (hasAlpha ? 4 : initial.length)));
    }
  }

  /** The width and height of one of the model's `textures`, which a JSON effect's `scale` is a factor of. */
  setTextureSize(texture: number, size: ArrayLike<number>): void {
    for (const pool of this.pools) {
      const property = pool.kind.plan.properties.find(({ sizeOf }) => sizeOf === texture);
      if (property) this.#write(pool, property, [size[0], size[1]]);
    }
  }

  #write(pool: Pool, { index }: Property, numbers: readonly number[]): void {
    numbers.forEach((number, i) => pool.setProperty(index + i, number));
    this.onChange();
  }
}
