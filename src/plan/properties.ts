import type { HostInput } from './layouts.js';

export interface FromPage {
  /** Set if the default has colours such as `var(--brand)`. The property's numbers start as the fallbacks, or white. */
  css?: { value: string | string[]; hasFallback: boolean };
}

export interface Property extends FromPage {
  /** Absent for one that only a parent particle or the host sets. */
  name?: string;
  hostInput?: HostInput;
  /** Set if it is the width and height of the texture with this index. */
  sizeOf?: number;
  /** Set if it holds the `ViewInput`s. */
  isView?: boolean;
  /** The index of its first component among the `property` inputs. */
  index: number;
  /** One to four components; for a list, its length and then the numbers of each place in it. */
  initial: number[];
  list?: ListDefault;
  /** Whether it is a colour, whose alpha is the property after it. */
  hasAlpha?: boolean;
}

/** A texture as a JSON effect gives it: a name, or text, path data or an address. */
export type TextureItem = string | { text: string; font?: string } | { path: string; box?: number } | { url: string };

/**
 * A place in a list of colours holds the packed colour and its alpha. One for a texture holds its width over its height,
 * below 0 if it has colours of its own. One in a list of places holds a latitude and a longitude.
 */
export type ListDefault = FromPage &
  (
    | { type: 'colors'; default: string[] }
    | { type: 'text' | 'places'; default: string }
    | { type: 'textures'; default: TextureItem[] }
  );

/** A property whose items are a sprite's textures. */
export interface TextureList {
  property: string;
  font?: string;
}

export const PROPERTY_TYPES = ['number', 'vec2', 'vec3', 'quat'] as const;

export type PropertyType = (typeof PROPERTY_TYPES)[number];
export type PropertyValue = number | number[];

export interface PropertyInfo extends FromPage {
  name: string;
  emitter: string;
  type: PropertyType;
  default: PropertyValue;
}

/** A property that holds colours, text or textures. */
export type ListInfo = Pick<PropertyInfo, 'name' | 'emitter'> & ListDefault;

export type ExposedInfo = PropertyInfo | ListInfo;

export const componentsIn = (type: PropertyType): number => PROPERTY_TYPES.indexOf(type) + 1;

/** One number stands by itself. */
export const valueFrom = (components: number[]): PropertyValue =>
  components.length === 1 ? components[0] : components;
