import * as Phaser from 'phaser';
import { findPreset } from '../../presets/find-preset.js';
import { PLANNED } from '../../presets/planned.js';
import { NeutrinoError } from '../../support/errors.js';
import type { EffectAsset, EffectInput } from '../effect-asset.js';
import { cacheOf, EffectFile } from './effect-file.js';
import { Effect, type EffectOptions, type LoadOptions } from './effect.js';

/* eslint-disable @typescript-eslint/no-namespace -- Phaser's types are extended through its namespaces. */
declare global {
  namespace Phaser.Loader {
    interface LoaderPlugin {
      /** Loads a preset, an address or a JSON effect. Without one, the key is a preset's name. */
      neutrino(key: string, effect?: EffectInput, options?: LoadOptions): this;
    }
  }
  namespace Phaser.GameObjects {
    interface GameObjectFactory {
      /** Adds the effect that was loaded under this key. A preset's name also works, and plays once it has loaded. */
      neutrino(key: string, options?: EffectOptions): Effect;
    }
  }
}
/* eslint-enable @typescript-eslint/no-namespace */

export interface PluginOptions {
  /** The folder of all effects' textures, if they are not beside the effects. */
  texturesBasePath?: string | undefined;
  /** It is taken, and changes nothing: noise is made when an effect needs it. */
  generateNoise?: boolean | undefined;
}

function addEffect(this: Phaser.GameObjects.GameObjectFactory, key: string, options?: EffectOptions): Effect {
  const model = cacheOf(this.scene.sys.game).get(key) as EffectAsset | undefined;
  if (model || findPreset(key, PLANNED)) return this.existing(new Effect(this.scene, model ?? key, options));
  const reason = `no effect has the key "${key}"; load it in preload() with this.load.neutrino()`;
  throw new NeutrinoError('bad-argument', reason);
}

/** Gives all scenes `this.load.neutrino()` and `this.add.neutrino()`. A game as the first argument is passed over. */
export function installPlugin(options?: PluginOptions): void;
export function installPlugin(game: Phaser.Game | undefined, options?: PluginOptions): void;
export function installPlugin(first?: Phaser.Game | PluginOptions, second?: PluginOptions): void {
  const textureBase = (second ?? (first as PluginOptions | undefined))?.texturesBasePath;

  // Unlike a registered file type, this also reaches the scenes that exist already.
  Phaser.Loader.LoaderPlugin.prototype.neutrino = function (key, effect = key, options = {}) {
    this.addFile(new EffectFile(this, key, effect, { textureBase, ...options }));
    return this;
  };

  Phaser.GameObjects.GameObjectFactory.register('neutrino', addEffect);
}
