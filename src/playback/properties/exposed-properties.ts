import type { ExposedInfo, ListInfo } from '../../plan/properties.js';
import type { EffectModel } from '../../runtime/sim/model.js';
import type { TextureShape } from '../../runtime/sim/properties.js';
import type { Simulation } from '../../runtime/sim/simulation.js';
import { textOf } from '../../support/describe.js';
import { isSame } from '../options/settings.js';
import type { PropertyReader } from './property-reader.js';
import type { Value } from './property-values.js';

/** The values that a model's properties have now. */
export class ExposedProperties {
  /** What the textures of each list are like. Whoever loads them sets this. */
  readonly shapes = new Map<ListInfo, readonly TextureShape[]>();
  /** The width and height of the model's textures, by index. Whoever loads them sets this. */
  textureSizes: readonly (readonly number[] | undefined)[] = [];
  /** Only those that the user has given. */
  #values = new Map<ExposedInfo, Value>();
  readonly all: readonly ExposedInfo[];

  constructor(
    readonly model: EffectModel,
    private readonly reader: PropertyReader | undefined,
    private readonly settings: { readonly duration?: number | 'auto' },
  ) {
    this.all = [...model.properties, ...model.lists];
  }

  /** Whether any text or textures property has items. */
  get namesTextures(): boolean {
    return this.model.lists.some(
      (list) => list.type.startsWith('text') && (this.valueOf(list) ?? list.default).length > 0,
    );
  }

  /** Returns whether any value is different now. */
  read(): boolean {
    const before = this.#values;
    this.#values = this.reader?.read(this.settings.duration) ?? before;
    const isUnchanged = (property: ExposedInfo): boolean => {
      const [old, now] = [before.get(property), this.#values.get(property)];
      if (this.model.lists.includes(property as ListInfo)) return textOf(old) === textOf(now);
      if (!old || !now || !isSame(old, now)) return old === now;
      // It stays as it was, so that small changes add up.
      this.#values.set(property, old);
      return true;
    };
    return this.all.filter(isUnchanged).length < this.all.length;
  }

  /** None if it is not given. */
  valueOf(property: ExposedInfo): Value | undefined {
    return this.#values.get(property);
  }

  applyTo({ properties }: Simulation): void {
    this.textureSizes.forEach((size, texture) => size && properties.setTextureSize(texture, size));
    for (const property of this.all) {
      const { name, emitter, type } = property;
      const value = this.#values.get(property);
      if (type === 'text' || type === 'textures') properties.setList(name, this.shapes.get(property) ?? [], emitter);
      else if (value === undefined) properties.reset(name, emitter);
      else if (type === 'colors') properties.setList(name, value as number[][], emitter);
      else properties.set(name, value as number[], emitter);
    }
  }
}
