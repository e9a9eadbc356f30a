import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { PNG } from 'pngjs';
import { decodeTexture, detectFormats } from '../../../dist/assets.js';
import { seeded } from '../../support/play.js';
import {
  crunch,
  dds,
  dxt,
  enlarged,
  ktx,
  ktx2,
  pvr2,
  pvr3,
  rgbaOf,
  sealCrunch,
  uastc,
  zstdStored,
} from '../../support/texture-files.js';

// Its sides are no multiples of a block's.
const PICTURE = ['rr.rgg', 'r..rg.', 'rrrrww', '.rr.gw', 'bbwwkk'];
const size = { width: 6, height: 5 };
const upsideDown = PICTURE.toReversed();
const [dxt1, dxt3, dxt5] = [1, 3, 5].map((version) => ({ ...size, levels: [dxt(version, PICTURE)] }));
const rgba = { ...size, levels: [rgbaOf(PICTURE)] };
const flipped = { ...size, levels: [rgbaOf(upsideDown)], isFlipped: true };
const MASKS = [32, 0xff, 0xff00, 0xff0000, 0xff000000];

const FILES = {
  'DDS DXT1': dds({ code: 'DXT1', ...dxt1 }),
  'DDS DXT3': dds({ code: 'DXT3', ...dxt3 }),
  'DDS DXT5 with mip levels': dds({ code: 'DXT5', ...size, levels: [...dxt5.levels, dxt(5, ['r']), dxt(5, ['g'])] }),
  'DDS DX10': dds({ code: 'DX10', dx10: [77, 3, 0, 1, 0], ...dxt5 }),
  'DDS uncompressed': dds({ masks: MASKS, ...rgba }),
  'PVR 3 DXT1': pvr3({ code: 7, ...dxt1 }),
  'PVR 3 bottom up': pvr3({ code: 'rgba', bits: [8, 8, 8, 8], ...flipped }),
  'PVR 2 DXT5': pvr2({ flags: 0x24, ...dxt5 }),
  'PVR 2 bottom up': pvr2({ flags: 0x10012, ...flipped }),
  'KTX DXT3': ktx({ internal: 0x83f2, ...dxt3 }),
  'KTX bottom up': ktx({ type: 0x1401, layout: 0x1908, ...flipped }),
  'KTX2 DXT5': ktx2({ vulkan: 138, ...dxt5 }),
  'KTX2 bottom up, with zlib': ktx2({ vulkan: 37, scheme: 3, pack: deflateSync, ...flipped }),
  'KTX2 with Zstandard': ktx2({ vulkan: 37, scheme: 2, pack: zstdStored, ...rgba }),
};
const visible = (pixels) => [...pixels].map((value, i) => (pixels[i | 3] ? value : 0));
const pixelsIn = async (file) => visible((await decodeTexture(file)).rgba);

describe('decodeTexture', () => {
  for (const [name, file] of Object.entries(FILES)) {
    it(`reads ${name}, also from the middle of a buffer`, async () => {
      const { width, height, rgba: pixels } = await decodeTexture(Uint8Array.of(9, ...file, 9).subarray(1, -1));
      assert.deepEqual([width, height, visible(pixels)], [6, 5, [...rgbaOf(PICTURE)]]);
    });
  }

  it('reads Basis and Crunch', async () => {
    const blocks = enlarged(['r.', 'gb'], 4);
    assert.deepEqual(await pixelsIn(uastc(blocks)), [...rgbaOf(blocks)]);
    assert.deepEqual(await pixelsIn(crunch().buffer), [...rgbaOf(enlarged(['rr', 'bb'], 4))]);
  });

  it('reads padded rows, packed pixels, alpha alone and premultiplied alpha', async () => {
    const one = (...level) => ({ width: 1, height: 1, levels: [level] });
    assert.deepEqual(
      await pixelsIn(ktx({ type: 0x1401, layout: 0x1907, width: 1, height: 2, levels: [[1, 2, 3, 0, 4, 5, 6, 0]] })),
      [1, 2, 3, 255, 4, 5, 6, 255],
    );
    assert.deepEqual(await pixelsIn(pvr3({ code: 'rgba', bits: [4, 4, 4, 4], ...one(0x34, 0x12) })), [17, 34, 51, 68]);
    assert.deepEqual(await pixelsIn(pvr2({ flags: 0x1b, ...one(7) })), [255, 255, 255, 7]);
    assert.deepEqual(
      await pixelsIn(pvr3({ code: 'rgba', bits: [8, 8, 8, 8], flags: 2, ...one(51, 17, 0, 51) })),
      [255, 85, 0, 51],
    );
  });

  it('reads ATC in both modes, and PVRTC at both rates and not square', async () => {
    const firstRow = async (file) => (await pixelsIn(file)).slice(0, 16);
    const atc = (first, second) =>
      dds({ code: 'ATC', width: 4, height: 4, levels: [[0, first, 31, second, 0xe4, 0, 0, 0]] });
    assert.deepEqual(await firstRow(atc(0x7c, 0)), [255, 0, 0, 255, 159, 0, 96, 255, 96, 0, 159, 255, 0, 0, 255, 255]);
    assert.deepEqual(await firstRow(atc(0xfc, 0xf8)), [0, 0, 0, 255, 191, 0, 0, 255, 255, 0, 0, 255, 255, 0, 255, 255]);
    // Every block goes from red to blue.
    const pvrtc = (code, weights, blocks) =>
      pvr3({
        code,
        width: 32,
        height: 8,
        levels: [new Array(blocks).fill([weights, 0, 0, 0, 0, 0xfc, 31, 0x80]).flat()],
      });
    assert.deepEqual(
      await firstRow(pvrtc(3, 0xe4, 16)),
      [255, 0, 0, 255, 159, 0, 95, 255, 95, 0, 159, 255, 0, 0, 255, 255],
    );
    assert.deepEqual(await firstRow(pvrtc(1, 0b0110, 8)), [...rgbaOf(['rbbr'])]);
  });

  const damagedCrunch = crunch();
  damagedCrunch[80] ^= 1;
  for (const [what, file, code, message] of [
    ['an empty file', new Uint8Array(), 'texture-failed', /empty/],
    ['a page', Buffer.from('<!doctype html>'), 'texture-failed', /HTML/],
    ['a Git LFS pointer', Buffer.from('version https://git-lfs.github.com/spec/v1'), 'texture-failed', /LFS/],
    ['a DDS cube map', dds({ code: 'DXT1', caps: 0xfe00, ...dxt1 }), 'unsupported', /cube map/],
    ['a KTX cube map', ktx({ internal: 0x83f1, faces: 6, ...dxt1 }), 'unsupported', /cube map/],
    ['a KTX2 cube map', ktx2({ vulkan: 133, faces: 6, ...dxt1 }), 'unsupported', /cube map/],
    ['a PVR cube map', pvr3({ code: 7, faces: 6, ...dxt1 }), 'unsupported', /cube map/],
    ['a side past the limit', dds({ code: 'DXT1', ...dxt1, width: 16_385 }), 'limit', /16,384/],
    [
      'a size that the data cannot fill',
      dds({ code: 'DXT1', ...dxt1, width: 16_384, height: 16_384 }),
      'texture-failed',
      /cut off/,
    ],
    [
      'a packed size that the data cannot fill',
      ktx2({ vulkan: 37, scheme: 2, ...rgba, width: 16_384, height: 16_384 }),
      'texture-failed',
      /cannot hold/,
    ],
    [
      'DXT5 labelled as DXT1',
      dds({ code: 'DXT1', width: 16, height: 16, levels: [dxt(5, enlarged(['r'], 16))] }),
      'texture-failed',
      /twice the data/,
    ],
    [
      'DXT5 labelled as DXT1 in KTX',
      ktx({ internal: 0x83f1, ...dxt5 }),
      'texture-failed',
      /has 64 bytes, but as DXT1 it takes 32/,
    ],
    [
      'a vast Zstandard window after an empty frame',
      ktx2({
        vulkan: 37,
        scheme: 2,
        pack: (level) => [...zstdStored([]), ...zstdStored(level).fill(0xa0, 5, 6)],
        ...rgba,
      }),
      'texture-failed',
      /too few bytes/,
    ],
    ['an unknown format', dds({ code: 'ATI2', ...dxt5 }), 'unsupported', /ATI2/],
    ['BC7, which only a GPU reads', ktx2({ vulkan: 145, ...dxt5 }), 'unsupported', /BC7 has no software decoder/],
    ['Crunch with a wrong byte', damagedCrunch, 'texture-failed', /checksum/],
    [
      'Crunch whose streams are laid out otherwise',
      crunch({ surplus: '1'.repeat(64) }),
      'unsupported',
      /Unity's variant/,
    ],
  ]) {
    it(`refuses ${what}, and names the file`, async () => {
      await assert.rejects(decodeTexture(file, { url: 'a.tex' }), {
        name: 'NeutrinoError',
        code,
        message: new RegExp(`^a\\.tex: .*${message.source}`),
      });
    });
  }

  const all = [
    ...Object.values(FILES),
    crunch(),
    uastc(enlarged(['r.'], 4)),
    pvr3({ code: 1, width: 16, height: 8, levels: [new Array(32).fill(0x55)] }),
  ];

  it('refuses every file that is cut short', async () => {
    for (const file of all)
      for (let length = 0; length < file.length; length++)
        await assert.rejects(decodeTexture(file.slice(0, length)), { name: 'NeutrinoError' });
  });

  it('gives pixels or a clear error for any change to a header or a length', async () => {
    const changes = fc.array(
      fc.tuple(fc.nat(), fc.oneof(fc.constantFrom(0, 1, 2, 6, 64, 127, 128, 255), fc.nat(255))),
      { minLength: 1, maxLength: 3 },
    );
    const outcomes = { pixels: 0, errors: 0 };
    const holds = async (original, edits) => {
      const file = original.slice();
      for (const [at, value] of edits) file[at % Math.min(file.length, 200)] = value;
      if (original[0] === 0x48) sealCrunch(file);
      try {
        const { width, height, rgba: pixels } = await decodeTexture(file);
        assert.ok(pixels.length === 4 * width * height && pixels.length <= 2 ** 24);
        outcomes.pixels++;
      } catch (error) {
        // One with a cause is an accident that was only wrapped.
        assert.deepEqual([error.name, error.cause], ['NeutrinoError', undefined]);
        outcomes.errors++;
      }
    };
    await fc.assert(fc.asyncProperty(fc.constantFrom(...all), changes, holds), seeded(6000));
    assert.ok(outcomes.pixels > 1000 && outcomes.errors > 1000, JSON.stringify(outcomes));
  });

  const SAMPLES = '../shared/textures/';
  it(
    'matches the reference pictures of the public samples',
    { skip: !existsSync(SAMPLES) && 'they are not here' },
    async () => {
      for (const { file, reference, codec } of JSON.parse(readFileSync(`${SAMPLES}manifest.json`))) {
        if (/PNG|ASTC/.test(codec)) continue;
        const [got, wanted] = [
          await pixelsIn(readFileSync(SAMPLES + file)),
          visible(PNG.sync.read(readFileSync(SAMPLES + reference)).data),
        ];
        const meanError = got.reduce((sum, value, i) => sum + Math.abs(value - wanted[i]), 0) / wanted.length;
        assert.ok(got.length === wanted.length && meanError < 1, `${file} is off by ${meanError}`);
      }
    },
  );
});

describe('detectFormats', () => {
  it('finds none in Node', () => assert.deepEqual(detectFormats(), []));
});
