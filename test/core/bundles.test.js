import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';

describe('dist/gesture-zone.js', () => {
  const bundle = readFileSync('dist/gesture-zone.js', 'utf8');

  it('is at most 9 kB gzipped', () => {
    const { length } = gzipSync(bundle, { level: 9 });
    assert.ok(length <= 9000, `it is ${length} bytes`);
  });

  it('imports nothing, and holds no particle code', () => {
    assert.doesNotMatch(bundle, /\bimport\b|WebAssembly|webgl|neutrino/i);
  });
});
