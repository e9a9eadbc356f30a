// What lets `Assets` load effects, and an `Application` take the options of neutrinoparticles.pixi.
import { extensions, ExtensionType, LoaderParserPriority } from 'pixi.js';
import type { Application, LoaderParser, ResolvedAsset, Spritesheet, Texture } from 'pixi.js';
import { extensionOf, splitUrl } from '../../assets/store/address.js';
import { findPreset } from '../../presets/find-preset.js';
import { PLANNED } from '../../presets/planned.js';
import { EffectAsset } from '../effect-asset.js';
import type { TextureOptions } from '../host-textures.js';
import { noteRenderer, prepareInLastRenderer } from './last-renderer.js';
import { pixiTextures } from './textures.js';

/** An asset's `data`. */
export interface LoadData extends TextureOptions<Texture, Spritesheet> {
  /** Says that the file is an effect, as `parser: 'neutrino'` does. */
  neutrino?: boolean;
}

export interface Context {
  /** Give it to `Assets` as the `data` of an effect. */
  readonly loadData: LoadData;
}

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- Pixi's types are extended through it.
  namespace PixiMixins {
    interface Application {
      neutrino: Context;
    }
    interface ApplicationOptions {
      neutrino?: { texturesBasePath?: string };
    }
  }
}

async function load(url: string, asset?: ResolvedAsset<LoadData>): Promise<EffectAsset> {
  // Pixi has made an address of a preset's name.
  const [, name] = splitUrl(url);
  const model = await EffectAsset.load(findPreset(name, PLANNED) ? name : url, asset?.data ?? {}, pixiTextures);
  prepareInLastRenderer(model);
  return model;
}

/** Only our own two kinds of JSON. Another library's config may be meant for that library. */
function isEffect(json: unknown): boolean {
  const { version, emitters, compiled } = Object(json) as Record<string, unknown>;
  return compiled === 'neutrino-elements' || (version === 1 && Array.isArray(emitters));
}

const LoaderPlugin: LoaderParser<EffectAsset, LoadData> = {
  extension: { type: ExtensionType.LoadParser, priority: LoaderParserPriority.Normal },
  id: 'neutrino',
  name: 'neutrino',
  test: (url, asset) => asset?.data?.neutrino ?? /^(m?js|jsonc)$/.test(extensionOf(url)),
  load,
  testParse: (json) => Promise.resolve(isEffect(json)),
  // From its address again, so that its textures are found beside it, and errors name the line.
  parse: ((_json: unknown, asset: ResolvedAsset<LoadData>) => load(asset.src!, asset)) as LoaderParser['parse'],
  unload: (model) => model.destroy(),
};

const ApplicationPlugin = {
  extension: ExtensionType.Application,
  init(this: Application, { neutrino }: PixiMixins.ApplicationOptions): void {
    this.neutrino = { loadData: { neutrino: true, textureBase: neutrino?.texturesBasePath } };
    noteRenderer(this.renderer);
  },
  destroy(this: Partial<Application>): void {
    delete this.neutrino;
  },
};

let isRegistered = false;

/** Importing the adapter does this already. */
export function registerPlugins(): void {
  if (!isRegistered) extensions.add(LoaderPlugin, ApplicationPlugin);
  isRegistered = true;
}
