import * as formats from '../pixel-formats.js';
import {
  checkShape,
  damaged,
  unsupported,
  withLevels,
  type FileView,
  type Header,
  type StoredTexture,
} from './container.js';

const { DXT1, DXT3, DXT5, BC7, RGBA8, BGRA8, ETC1, ATC, ATC_EXPLICIT: ATCA, ATC_INTERPOLATED: ATCI, plain } = formats;
const BGRX8 = plain(4, 0xff0000, 0xff00, 0xff);

const CODES = { DXT1, DXT2: DXT3, DXT3, DXT4: DXT5, DXT5, ATC, ATCA, ATCI, ETC: ETC1, ETC1 };
const BY_CODE = new Map(Object.entries(CODES));

// prettier-ignore
const BY_DXGI: formats.ByNumber = {
  28: RGBA8, 29: RGBA8, 49: formats.GREY_ALPHA, 61: formats.GREY, 65: formats.ALPHA,
  71: DXT1, 72: DXT1, 74: DXT3, 75: DXT3, 77: DXT5, 78: DXT5,
  87: BGRA8, 88: BGRX8, 91: BGRA8, 93: BGRX8, 98: BC7, 99: BC7,
};

const enum PixelFlag {
  HasAlpha = 1,
  AlphaOnly = 2,
  Code = 4,
  Rgb = 0x40,
  Grey = 0x20000,
}

const [CUBE_MAP, VOLUME] = [0x200, 0x200000];

export function read(file: FileView): StoredTexture {
  const [headerSize, , height, width, , depth, levels] = file.words(4, 7);
  if (headerSize !== 124) throw damaged('its DDS header has the wrong length');
  const caps = file.uint(112);
  const shape = { width, height, levels, faces: caps & CUBE_MAP ? 6 : 1, depth: caps & VOLUME ? depth : 1 };
  const code = file.uint(80) & PixelFlag.Code ? file.text(84, 4).trim() : undefined;
  if (code !== 'DX10') return withLevels({ width, height, ...formatOf(code, file) }, checkShape(shape), file, 128);

  const [dxgi, , misc, layers, alphaMode] = file.words(128, 5);
  const count = checkShape({ ...shape, layers, faces: misc & 4 ? 6 : shape.faces });
  const format = BY_DXGI[dxgi];
  if (!format) throw unsupported(`a DDS of DXGI format ${dxgi}`);
  return withLevels({ width, height, format, isPremultiplied: (alphaMode & 7) === 2 }, count, file, 148);
}

function formatOf(code: string | undefined, file: FileView): Pick<Header, 'format' | 'isPremultiplied'> {
  if (code !== undefined) {
    const format = BY_CODE.get(code);
    if (!format) throw unsupported(`a DDS of format ${/^\w+$/.test(code) ? code : file.uint(84)}`);
    return { format, isPremultiplied: code === 'DXT2' || code === 'DXT4' };
  }
  const [flags, , bits, red, green, blue, alpha] = file.words(80, 7);
  const colours = flags & PixelFlag.Rgb ? [red, green, blue] : flags & PixelFlag.Grey ? [red, red, red] : [0, 0, 0];
  const masks = [...colours, flags & (PixelFlag.HasAlpha | PixelFlag.AlphaOnly) ? alpha : 0];
  if (![8, 16, 24, 32].includes(bits) || !masks.some(Boolean))
    throw unsupported(`a DDS of an unusual ${bits}-bit format`);
  if (masks.some((mask) => mask >= 2 ** bits)) throw damaged(`its channels do not fit in ${bits} bits`);
  return { format: plain(bits / 8, ...masks) };
}
