import type { ListInfo } from '../plan/properties.js';
import { loadTextureLists } from '../playback/effect.js';
import type { EffectHost } from '../playback/hosts.js';
import { ExposedProperties } from '../playback/properties/exposed-properties.js';
import { PropertyReader, type PropertyHost } from '../playback/properties/property-reader.js';
import type { TextureLists } from '../playback/properties/texture-lists.js';
import type { Batch } from '../runtime/sim/batch.js';
import type { EffectModel } from '../runtime/sim/model.js';
import type { Frame } from '../textures/texture.js';

export interface PreloadedLists {
  /** For its effects, in place of the plain class. */
  readonly TextureLists: typeof TextureLists;
  readonly defaults: TextureLists;
}

const textureListsOf = ({ lists }: EffectModel): ListInfo[] => lists.filter(({ type }) => type !== 'colors');

/** Whether the options leave all of a model's text and shapes as they are. */
export function hasDefaultItems(model: EffectModel, options: PropertyHost['options']): boolean {
  // The effect warns as it reads them itself.
  const given = new PropertyReader({ options, warn() {} }, model).read();
  return !textureListsOf(model).some((list) => given.has(list));
}

/** Draws the default items of a model's text and shapes, and holds them until `signal` aborts. None if it has no such lists. */
export async function preloadLists(model: EffectModel, signal: AbortSignal): Promise<PreloadedLists | undefined> {
  if (!textureListsOf(model).length) return undefined;
  const { TextureLists } = await loadTextureLists();
  const held = new ExposedProperties(model, undefined, {});
  // Each effect loads the items again for itself, and warns then.
  const defaults = new TextureLists({ warn() {} }, held, () => {});
  signal.addEventListener('abort', () => defaults.dispose());
  await defaults.update();

  /** Shows the default items until its own have loaded. */
  class WithDefaults extends TextureLists {
    #isBorrowing: boolean;

    constructor(host: EffectHost, properties: ExposedProperties, onChange: () => void) {
      super(host, properties, () => {
        this.#isBorrowing = false;
        onChange();
      });
      this.#isBorrowing = properties.model === model && hasDefaultItems(model, host.options);
      if (this.#isBorrowing) for (const [list, shapes] of held.shapes) properties.shapes.set(list, shapes);
    }

    override frameFor(batch: Batch, zoom: number): Frame | undefined {
      const own = super.frameFor(batch, zoom);
      return this.#isBorrowing ? defaults.frameFor(batch, 0) : own;
    }
  }
  return { TextureLists: WithDefaults, defaults };
}
