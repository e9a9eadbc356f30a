import { holdItem, type ItemTexture } from '../../assets/textures/list-textures.js';
import { Channel } from '../../plan/layouts.js';
import type { ListInfo, TextureItem } from '../../plan/properties.js';
import { readChannel, type Batch, type Look } from '../../runtime/sim/batch.js';
import { textOf } from '../../support/describe.js';
import { messageOf } from '../../support/errors.js';
import { MOST_TEXTURES } from '../../support/limits.js';
import type { Frame } from '../../textures/texture.js';
import type { EffectHost } from '../hosts.js';
import type { ExposedProperties } from './exposed-properties.js';
import { textItemsIn, textureItemsIn } from './texture-items.js';

/** The heights at which text and paths are drawn. They start small, and grow with what shows on the screen. */
const LEAST_PIXELS = 128;
const MOST_PIXELS = 2048;
/** The pixels of all of a list's textures together: 64 MB with their mip levels. */
const MOST_AREA = 12e6;
/** Enough particles of a batch to tell how large they get. */
const SAMPLE = 32;

/** Keeps the textures of an effect's text and textures properties loaded, and sharp. */
export class TextureLists {
  #frames = new Map<Look, Frame>();
  #pixels = LEAST_PIXELS;
  /** The items that the latest load is for. */
  #wanted = '';
  #loading?: AbortController;
  #shown?: AbortController;
  #isDisposed = false;
  readonly #warnings = new Set<string>();
  readonly #lists: readonly ListInfo[];

  /** @param onChange Called when the properties have new shapes, and the looks new frames. */
  constructor(
    private readonly host: Pick<EffectHost, 'warn' | 'baseUrl'>,
    private readonly properties: ExposedProperties,
    private readonly onChange: () => void,
  ) {
    this.#lists = properties.model.lists.filter(({ type }) => type !== 'colors');
  }

  get frames(): Frame[] {
    return [...this.#frames.values()];
  }

  /** @param zoom Screen pixels in one of the effect's lengths. */
  frameFor(batch: Batch, zoom: number): Frame | undefined {
    let tallest = 0;
    for (let i = Math.min(batch.count, SAMPLE); i--;)
      tallest = Math.max(tallest, readChannel(batch, i, Channel.Height));
    if (tallest * zoom > this.#pixels && this.#pixels < MOST_PIXELS) {
      this.#pixels = Math.min(2 ** Math.ceil(Math.log2(tallest * zoom)), MOST_PIXELS);
      void this.update();
    }
    return this.#frames.get(batch.look);
  }

  /** Loads what the properties now name. The textures before stay until then. It never rejects. */
  async update(): Promise<void> {
    const wanted = textOf([this.#pixels, this.#lists.map((list) => this.properties.valueOf(list))]);
    if (wanted === this.#wanted || this.#isDisposed) return;
    this.#wanted = wanted;
    const [superseded, hold] = [this.#loading, new AbortController()];
    this.#loading = hold;
    const loads = Promise.all(this.#lists.map((list) => this.#load(list, hold.signal)));
    superseded?.abort();
    const loaded = await loads;
    if (hold.signal.aborted) return;
    this.#frames = new Map();
    for (const [i, list] of this.#lists.entries()) {
      this.properties.shapes.set(list, loaded[i]);
      for (const look of this.#looksOf(list)) {
        const texture = loaded[i].at(look.listItem!.index);
        if (texture) this.#frames.set(look, texture.frame);
      }
    }
    this.#shown?.abort();
    [this.#shown, this.#loading] = [hold, undefined];
    this.onChange();
  }

  dispose(): void {
    this.#isDisposed = true;
    this.#loading?.abort();
    this.#shown?.abort();
  }

  #looksOf({ name, emitter }: ListInfo): Look[] {
    return this.properties.model.looks.filter(
      ({ listItem }) => listItem?.property === name && listItem.emitter === emitter,
    );
  }

  /** An item that fails is left out, with a warning. */
  async #load(list: ListInfo, signal: AbortSignal): Promise<ItemTexture[]> {
    const warn = (problem: string): void => this.#warn(`property "${list.name}": ${problem}`);
    const given = this.properties.valueOf(list);
    const value = given ?? list.default;
    const items = list.type === 'text' ? textItemsIn(value as string) : textureItemsIn(value, warn);
    if (items.length > MOST_TEXTURES) warn(`the first ${MOST_TEXTURES} of its ${items.length} items are used`);
    const font = this.#looksOf(list)[0]?.listItem!.font;
    const base = (given === undefined && this.properties.model.url) || this.host.baseUrl;
    const inFont = (item: TextureItem): TextureItem =>
      font && typeof item === 'object' && 'text' in item ? { font, ...item } : item;
    const sharpness = {
      pixels: this.#pixels,
      mostArea: MOST_AREA / 2 ** Math.ceil(Math.log2(Math.min(items.length, MOST_TEXTURES))),
    };
    const textures = await Promise.all(
      items.slice(0, MOST_TEXTURES).map((item) =>
        holdItem(inFont(item), sharpness, signal, base).catch((error: unknown) => {
          if (!signal.aborted) warn(messageOf(error));
          return [];
        }),
      ),
    );
    return textures.flat();
  }

  #warn(message: string): void {
    if (!this.#warnings.has(message)) this.host.warn(message);
    this.#warnings.add(message);
  }
}
