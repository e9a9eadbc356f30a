import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, it } from 'node:test';
import { compileEffect } from '../../dist/core.js';
import { PARTICLES_JS, PIXI_BEHAVIOURS, PIXI_LEGACY, TS_PARTICLES } from '../support/configs.js';
import { emptyFolder } from '../support/project.js';
import { figuresOf } from '../support/version-1.js';

const cwd = emptyFolder();

function convert(config, ...args) {
  writeFileSync(join(cwd, 'in.json'), typeof config === 'string' ? config : JSON.stringify(config, null, 2));
  return spawnSync(process.execPath, [resolve('dist/lib/cli/main.js'), 'convert', 'in.json', ...args], {
    cwd,
    encoding: 'utf8',
  });
}

describe('the convert command', () => {
  const ease = [0, 1, 2].map((third) => ({ s: third / 3, cp: (third + 0.2) / 3, e: (third + 1) / 3 }));
  for (const [name, config] of Object.entries({
    PARTICLES_JS,
    TS_PARTICLES,
    PIXI_LEGACY: { ...PIXI_LEGACY, ease },
    PIXI_BEHAVIOURS,
  }))
    it(`prints a short JSON effect that plays as ${name} does`, async () => {
      const { stdout, stderr, status } = convert(config);
      assert.deepEqual([stderr, status, JSON.parse(stdout).version], ['', 0, 1]);
      assert.ok(stdout.split('\n').length < 90 && !/\d{8}/.test(stdout), stdout);
      assert.deepEqual(figuresOf(await compileEffect(stdout)), figuresOf(await compileEffect(config)));
    });

  it('takes images and a file to write, and keeps warnings out of that', () => {
    const { stderr } = convert({ ...PIXI_LEGACY, blendMode: 'erase' }, '--texture', 'a.png', '--out', 'fx/out.json');
    assert.match(stderr, /^in.json: blendMode: "erase" is drawn as "normal"/);
    assert.deepEqual(JSON.parse(readFileSync(join(cwd, 'fx/out.json'), 'utf8')).emitters[0].texture, { url: 'a.png' });
  });

  it('keeps an effect that has been edited, unless it is forced', () => {
    const read = () => readFileSync(join(cwd, 'kept.json'), 'utf8');
    for (let run = 0; run < 2; run++) assert.equal(convert(PIXI_LEGACY, '-o', 'kept.json').status, 0);
    const [written, edited] = [read(), `// Mine\n${read()}`];
    writeFileSync(join(cwd, 'kept.json'), edited);
    const { status, stderr } = convert(PIXI_LEGACY, '-o', 'kept.json');
    assert.deepEqual([status, /--force/.test(stderr), read()], [1, true, edited]);
    assert.deepEqual([convert(PIXI_LEGACY, '-o', 'kept.json', '--force').status, read()], [0, written]);
  });

  for (const [config, args, status, message] of [
    [
      { particles: { size: { value: [] } } },
      [],
      1,
      /^in.json, line 4, column 16: particles.size.value: must be a number/,
    ],
    ['particlesJS("id", {})', [], 1, /^in.json: this is no JSON/],
    [PIXI_LEGACY, ['-o', 'in.json'], 1, /would replace the config/],
    [PIXI_LEGACY, ['other.json'], 2, /Give one config/],
  ])
    it(`says ${message}`, () => {
      const result = convert(config, ...args);
      assert.deepEqual([result.status, result.stdout], [status, '']);
      assert.match(result.stderr, message);
    });
});
