import * as Phaser from 'phaser';
import { prepare } from '../drawing/painter.js';
import { EffectAsset, isPresetName, type EffectInput } from '../effect-asset.js';
import { contextOf } from './draw.js';
import type { LoadOptions } from './effect.js';
import { phaserTextures } from './textures.js';

type Loader = Phaser.Loader.LoaderPlugin;
type File = Phaser.Loader.File;

const { Events } = Phaser.Loader;

/** The game's loaded effects, by key. One that is removed is freed, and so are all when the game is destroyed. */
export function cacheOf(game: Phaser.Game): Phaser.Cache.BaseCache {
  const known = (game.cache.custom as unknown as Partial<Record<string, Phaser.Cache.BaseCache>>).neutrino;
  if (known) return known;
  const cache = game.cache.addCustom('neutrino');
  // Phaser empties its caches before we hear that the game is destroyed.
  const models = new Set<EffectAsset>();
  cache.events.on('add', (_: unknown, _key: string, model: EffectAsset) => models.add(model));
  cache.events.on('remove', (_: unknown, _key: string, model: EffectAsset) => models.delete(model) && model.destroy());
  game.events.once(Phaser.Core.Events.DESTROY, () => models.forEach((model) => model.destroy()));
  return cache;
}

/** Phaser 3 has a set class of its own. */
const filesIn = (set: unknown): File[] =>
  set instanceof Set ? [...(set as Set<File>)] : ((set as { entries: File[] } | null)?.entries ?? []);

/** Resolves when the loader has only effects left, since any other file may be a texture that one of them names. */
function othersLoaded(loader: Loader): Promise<void> {
  return new Promise((resolve) => {
    const events = loader.systems.game.events;
    function check(): void {
      const files = [loader.list, loader.inflight, loader.queue].flatMap(filesIn);
      if (files.some((file) => !(file instanceof EffectFile))) return;
      events.off(Phaser.Core.Events.POST_STEP, check);
      resolve();
    }
    // The loader has no event for a file that it could not process.
    events.on(Phaser.Core.Events.POST_STEP, check);
    queueMicrotask(check);
  });
}

/** An effect with its textures, in Phaser's loader. */
export class EffectFile extends Phaser.Loader.File {
  readonly #effect: EffectInput;
  readonly #options: LoadOptions;

  constructor(loader: Loader, key: string, effect: EffectInput, options: LoadOptions) {
    const isAddress = typeof effect === 'string' && !isPresetName(effect) && !/^\s*\{/.test(effect);
    super(loader, { type: 'neutrino', key, url: isAddress ? effect : '', cache: cacheOf(loader.systems.game) });
    this.#effect = isAddress ? Phaser.Loader.GetURL(this, loader.baseURL) : effect;
    this.#options = { crossOrigin: loader.crossOrigin, ...options };
  }

  /** An effect takes none of the loader's places for downloads, or it could keep out the files that it waits for. */
  override load(): void {
    this.loader.nextFile(this, true);
  }

  override onProcess(): void {
    this.state = Phaser.Loader.FILE_PROCESSING;
    void this.#load();
  }

  async #load(): Promise<void> {
    const { loader } = this;
    const textures = phaserTextures(loader.textureManager);
    await othersLoaded(loader);
    // The scene may stop meanwhile.
    const isWanted = (): boolean => filesIn(loader.queue).includes(this);
    try {
      if (!isWanted()) return;
      const model = await EffectAsset.load(this.#effect, this.#options, textures);
      if (!isWanted()) return model.destroy();
      prepare(contextOf(loader.systems.game), model);
      this.data = model;
    } catch (error) {
      if (!isWanted()) return;
      console.error(error);
      loader.totalComplete--;
      loader.totalFailed++;
      this.state = Phaser.Loader.FILE_ERRORED;
      loader.emit(Events.FILE_LOAD_ERROR, Object.assign(this, { error }));
      return loader.fileProcessComplete(this);
    }
    this.onProcessComplete();
  }
}
