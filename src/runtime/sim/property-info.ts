import type { ListDefault } from '../../compiler/ir/effect.js';

export const PROPERTY_TYPES = ['number', 'vec2', 'vec3', 'quat'] as const;

export type PropertyType = (typeof PROPERTY_TYPES)[number];
export type PropertyValue = number | number[];

export interface PropertyInfo {
  name: string;
  emitter: string;
  type: PropertyType;
  default: PropertyValue;
}

/** A property that holds colours, text or textures. */
export type ListInfo = Pick<PropertyInfo, 'name' | 'emitter'> & ListDefault;

export type ExposedInfo = PropertyInfo | ListInfo;

export const componentsIn = (type: PropertyType): number => PROPERTY_TYPES.indexOf(type) + 1;
