// A host's textures stay on its GPU. They pass through the loader as frames with no pixels, and are looked at when drawn.
import { texturesOf, type SourceOptions } from '../assets/effects/effect-source.js';
import { namesFor } from '../assets/store/address.js';
import type { TextureSources } from '../assets/textures/effect-textures.js';
import { isDrawn } from '../plan/drawn-name.js';
import type { ImageLayout } from '../render/sprites/sampling.js';
import { NeutrinoError } from '../support/errors.js';
import { Atlas } from '../textures/atlas.js';
import { ImageTexture } from '../textures/image-texture.js';
import { type Texture, type Frame } from '../textures/texture.js';

/** Where a picture lies in a texture of the host, in that texture's pixels and from its top left. */
export interface HostFramePlace extends Omit<Frame, 'texture'> {
  readonly image: ImageLayout;
  /** Whether its colour has yet to be multiplied by its alpha. */
  readonly isStraight?: boolean;
  /** Whether the GPU turns its colour from sRGB to linear as it reads it. */
  readonly isDecoded?: boolean;
}

/** What a host knows of its textures. */
export interface HostTextures<Native extends object = object> {
  /** Whether the host shows effects from any side. */
  readonly hasDepth?: boolean;
  /** The texture that a value of `textures`, or a name in an effect, stands for. None if it is not the host's. */
  find(given: unknown): Native | undefined;
  /** The frames by name, if the value is one of the host's atlases. */
  framesOf?(given: unknown): Record<string, Native> | undefined;
  /** Each draw asks for the place anew, since a texture may load late. None while it has no pixels. */
  describe(native: Native): HostFramePlace | undefined;
  /** What the host uploaded it from, such as an image or a canvas. */
  imageOf(native: Native): unknown;
}

/** The options that say where an effect's textures are, with the host's own kinds allowed. */
export interface TextureOptions<HostTexture = never, HostAtlas = never> extends Pick<
  SourceOptions,
  'textureBase' | 'textureFormats' | 'crossOrigin'
> {
  /** Pictures in place of the effect's own, by name or by index. */
  textures?:
    SourceOptions['textures'] | Readonly<Record<string, TextureSources[string] | HostTexture>> | readonly HostTexture[];
  atlas?: SourceOptions['atlas'] | HostAtlas;
}

export interface HostFrame extends Frame {
  readonly native: object;
  describe(): HostFramePlace | undefined;
}

export const isHostFrame = (frame: Frame): frame is HostFrame => 'native' in frame;

const NO_PIXELS = { width: 0, height: 0, resolution: 1, isClosed: false } as Texture;
const NO_PLACE = { x: 0, y: 0, width: 0, height: 0 };
const frames = new WeakMap<object, HostFrame>();
const atlases = new WeakMap<object, Atlas>();

/** Copies only the part of the image that the picture takes, since an atlas is large. */
async function copyOf(picture: HostFramePlace | undefined, image: unknown): Promise<Frame> {
  try {
    const { x, y, width, height, kept, isRotated } = picture!;
    const [across, down] = isRotated ? [kept.height, kept.width] : [kept.width, kept.height];
    const part = [x, y, across, down].map(Math.round) as [number, number, number, number];
    const bitmap = await createImageBitmap(image as ImageBitmapSource, ...part);
    return { texture: new ImageTexture({ bitmaps: [bitmap] }), x: 0, y: 0, width, height, kept, isRotated };
  } catch (cause) {
    const reason = 'textures that are joined into one must be loaded images, not compressed textures or render targets';
    throw new NeutrinoError('texture-failed', reason, { cause });
  }
}

function frameOf(host: HostTextures, native: object): HostFrame {
  if (!frames.has(native)) {
    const describe = (): HostFramePlace | undefined => host.describe(native);
    frames.set(native, {
      ...NO_PLACE,
      texture: NO_PIXELS,
      kept: NO_PLACE,
      isRotated: false,
      native,
      describe,
      withPixels: () => copyOf(describe(), host.imageOf(native)),
      // An effect may take its particles' size from these as it starts.
      get width() {
        return describe()?.width ?? 1;
      },
      get height() {
        return describe()?.height ?? 1;
      },
    });
  }
  return frames.get(native)!;
}

/** Finds an effect's image files among those that the host has loaded. A drawn `star` is no file, so it stays ours. */
function loadedBy(host: HostTextures): Atlas {
  function frame(name: string): Frame | undefined {
    const names = name && !isDrawn(name) ? namesFor(name) : [];
    const native = names.map((each) => host.find(each)).find(Boolean);
    return native && frameOf(host, native);
  }
  if (!atlases.has(host)) atlases.set(host, Object.assign(new Atlas(new Map(), [], 1), { frame }));
  return atlases.get(host)!;
}

/** A list of textures goes by index. */
export const byName = ({ textures }: TextureOptions<unknown, unknown>): TextureSources =>
  texturesOf(textures as TextureSources);

/** The options as the loader takes them. */
export function withHostTextures(
  options: TextureOptions<unknown, unknown> & Pick<SourceOptions, 'preset'>,
  host: HostTextures,
): SourceOptions {
  const ours = ([name, given]: [string, unknown]): [string, Frame] => {
    const native = host.find(given);
    return [name, native ? frameOf(host, native) : (given as Frame)];
  };
  const packed = host.framesOf?.(options.atlas);
  const atlas = packed ? new Atlas(new Map(Object.entries(packed).map(ours)), [], 1) : (options.atlas as Atlas);
  return {
    ...options,
    textures: Object.fromEntries(Object.entries(byName(options)).map(ours)),
    atlas: atlas ?? (options.preset ? undefined : loadedBy(host)),
  };
}

/** The host's context is not known while an effect loads, so compressed files are decoded. */
export const TEXTURE_SUPPORT = {
  families: [],
  accepts: (texture: Texture): boolean => !texture.compressed || Boolean(texture.bitmaps),
};
