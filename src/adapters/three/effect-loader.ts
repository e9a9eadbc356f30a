import { Loader, type Texture } from 'three';
import { EffectAsset, isPresetName } from '../effect-asset.js';
import type { TextureOptions } from '../host-textures.js';
import { threeTextures } from './textures.js';

/** Loads effects with their textures. `resourcePath` is the folder of the textures, if they are not beside the effect. */
export class EffectLoader extends Loader<EffectAsset> {
  #options: TextureOptions<Texture> = {};

  /** Sets `textures`, `atlas` and the like, for all that it loads from now on. */
  setOptions(options: TextureOptions<Texture>): this {
    this.#options = options;
    return this;
  }

  /** @param url An address, or a preset's name. */
  override load(
    url: string,
    onLoad?: (model: EffectAsset) => void,
    onProgress?: (event: ProgressEvent) => void,
    onError?: (error: unknown) => void,
  ): void {
    const { manager } = this;
    const address = isPresetName(url) ? url : manager.resolveURL(this.path + url);
    const options = {
      textureBase: this.resourcePath || undefined,
      crossOrigin: this.withCredentials ? 'use-credentials' : this.crossOrigin,
      ...this.#options,
    };
    const percent = { lengthComputable: true, total: 100 };
    const progressed = (share: number): void =>
      onProgress?.(new ProgressEvent('progress', { ...percent, loaded: Math.floor(100 * share) }));
    function failed(error: unknown): void {
      (onError ?? console.error)(error);
      manager.itemError(address);
    }
    manager.itemStart(address);
    void EffectAsset.load(address, options, threeTextures, progressed)
      .then(onLoad, failed)
      .finally(() => manager.itemEnd(address));
  }
}
