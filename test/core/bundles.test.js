import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { emptyFolder } from '../support/project.js';

describe('dist/gesture-zone.js', () => {
  const bundle = readFileSync('dist/gesture-zone.js', 'utf8');

  it('is at most 19.5 kB gzipped', () => {
    const { length } = gzipSync(bundle, { level: 9 });
    assert.ok(length <= 19_500, `it is ${length} bytes`);
  });

  it('imports only the code for moves and wheel, on demand, and holds no particle code', () => {
    assert.match(bundle, /import\(.\.\/chunks\/\w+\/moving\.js/);
    assert.doesNotMatch(
      bundle,
      /\bimport\b(?!\(.\.\/chunks\/\w+\/(moving|flat-tree|client-space)\.js)|WebAssembly|webgl|neutrino/i,
    );
  });
});

describe('copied alone', () => {
  function importCopy(name) {
    const copy = join(emptyFolder(), `${name}.mjs`);
    cpSync(`dist/${name}.js`, copy);
    return import(pathToFileURL(copy));
  }

  it('dist/core.js plays exports, JSON effects and presets on both engines', async () => {
    const { compileEffect, loadPreset } = await importCopy('core');
    for (const source of [readFileSync('demo/effects/fountain.js'), await loadPreset('fire')]) {
      for (const engine of ['simd', 'portable']) {
        const fx = (await compileEffect(source, { engine })).createInstance();
        fx.update(1);
        assert.ok(fx.particleCount > 0);
      }
    }
  });

  it('dist/compat.js has no imports', async () => {
    assert.equal(typeof (await importCopy('compat')).NeutrinoParticles, 'function');
    assert.doesNotMatch(readFileSync('dist/compat.js', 'utf8'), /\.\/chunks\//);
  });
});
