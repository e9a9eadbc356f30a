import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { compileFunction, runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { Context, NeutrinoParticles } from '../../dist/compat.js';
import { exportSource, G6 } from '../support/export-source.js';
import { assertClose, seeded } from '../support/play.js';
import { readSample, referenceContext, sampleNames, skip } from '../support/reference.js';

const addressOf = (source) => `data:text/javascript,${encodeURIComponent(source)}`;
const load = (source, context = new Context()) =>
  new Promise((resolve, reject) => context.loadEffect(addressOf(source), resolve, reject));
const SQUARE = 'ctx.V(Xb.Nd, 2, 2);';

class RenderBuffer {
  initialize(...args) {
    this.initializedWith = args;
  }
  cleanup() {
    Object.assign(this, { vertices: [], calls: [], styles: [] });
  }
  beforeQuad(style) {
    this.styles.push(style);
  }
  pushVertex(vertex) {
    this.vertices.push(structuredClone(vertex));
  }
  pushRenderCall(call) {
    this.calls.push({ ...call });
  }
}

function verticesOf(effect) {
  effect.fillGeometryBuffers([1, 0, 0], [0, -1, 0], [0, 0, -1]);
  return effect.renderBuffer.vertices;
}

describe('the drop-in API', () => {
  it('sets its globals as a classic script, and is a CommonJS module too', () => {
    const [page, module] = [{}, { exports: {} }];
    for (const scope of [page, { module, exports: module.exports }])
      runInNewContext(readFileSync('dist/compat.umd.js', 'utf8'), scope);
    assert.deepEqual(
      [
        page.Neutrino.Context === page.NeutrinoParticles,
        typeof page.NeutrinoParticlesWGL,
        typeof module.exports.Context,
      ],
      [true, 'function', 'function'],
    );
    assertClose(new NeutrinoParticles().axisangle2quat_([0, 0, 1], 90), [0, 0, Math.SQRT1_2, Math.SQRT1_2]);
  });

  it('is ASCII as a classic script, and so reads the same on a page in any encoding', () => {
    assert.ok(readFileSync('dist/compat.umd.js').every((byte) => byte < 128));
  });

  it('loads a file once until it is removed, runs none of it, and reports a failure', async (t) => {
    const [context, source] = [new Context(), `globalThis.touched = true; ${exportSource()}`];
    const [first, second] = await Promise.all([load(source, context), load(source, context)]);
    let atOnce;
    context.loadEffect(addressOf(source), (model) => (atOnce = model));
    context.removeEffect(addressOf(source));
    assert.deepEqual(
      [second === first, atOnce === first, (await load(source, context)) === first, globalThis.touched],
      [true, true, false, undefined],
    );
    const log = t.mock.method(console, 'error', () => {});
    await assert.rejects(load('<html>'), { code: 'not-an-effect' });
    assert.equal(log.mock.callCount(), 1);
  });

  it('fills a render buffer, with render calls by style and textures remapped', async () => {
    const emitters = [
      { burst: 2, capacity: 3, step: SQUARE },
      { capacity: 1, step: `${SQUARE} Xb.Od = 0.2;`, sprite: { renderStyleIndex: 1 } },
    ];
    const model = await load(
      exportSource(emitters, {
        textures: ['a.png', 'b.png'],
        styles: [
          [0, 1],
          [1, 2],
        ],
      }),
    );
    for (const effect of [
      model.createWGLInstance([5, 0, 0], null, new RenderBuffer()),
      model.createWGLInstance([5, 0, 0], new RenderBuffer()),
    ]) {
      effect.texturesRemap = [undefined, new new Context().SubRect(0.5, 0.25, 0.5, 0.25)];
      const [vertices, { initializedWith, calls, styles }] = [verticesOf(effect), effect.renderBuffer];
      assert.deepEqual(
        [initializedWith[0], initializedWith[2].slice(6, 12), styles],
        [16, [4, 7, 5, 5, 7, 6], [0, 0, 1]],
      );
      assert.deepEqual(calls.map(Object.values), [
        [0, 12, 0],
        [12, 6, 1],
      ]);
      assert.deepEqual(vertices[10], { position: [6, -1, 0], color: [255, 255, 255, 51], texCoords: [[1, 0.5]] });
      assert.deepEqual(
        effect.model.renderStyles.map(({ materialIndex }) => model.materials[materialIndex]),
        [1, 2],
      );
    }
  });

  it('takes properties by name, in place and for all emitters, and passes over NaN', async () => {
    const emitter = (name) => ({
      name,
      setup: 'Bd._Place = [0, 0, 0]; Bd._Lift = 0;',
      step: 'ctx.C(Xb.Ab, Bd._Place, Bd._Lift);',
    });
    const effect = (await load(exportSource([emitter('A'), emitter('B')]))).createWGLInstance(
      [0, 0, 0],
      null,
      new RenderBuffer(),
    );
    const held = effect._B._Place;
    for (const [change, xs] of [
      [() => (effect._A._Lift = 3), [3, 0]],
      [() => (held[0] = 5), [3, 5]],
      [() => effect.setPropertyInAllEmitters('Place', [10, 0, 0]), [13, 10]],
      [() => ((held[0] = 1), (effect._A._Lift = NaN), effect.setPropertyInAllEmitters('None', [1, 2])), [13, 1]],
    ]) {
      change();
      effect.update(0.125, [NaN, 0, 0]);
      assert.deepEqual(
        [0, 4].map((i) => verticesOf(effect)[i].position[0]),
        xs,
      );
    }
  });

  it('plays on after hours in a hidden tab', async () => {
    const effect = (await load(exportSource({ rate: 8, life: 1 }))).createWGLInstance(
      [0, 0, 0],
      null,
      new RenderBuffer(),
    );
    effect.update(36_000);
    assertClose(effect.getNumParticles(), 8, 0.2);
  });

  it('says that it takes only exports, when it is given JSON', async (t) => {
    t.mock.method(console, 'error', () => {});
    await assert.rejects(load(readFileSync('test/fixtures/version-1.compiled.json', 'utf8')), /takes only exports/);
  });

  it('pauses in both ways, all emitters or one, and waits with the presimulation', async () => {
    const model = await load(
      exportSource(
        [
          { name: 'A', rate: 8 },
          { name: 'B', rate: 8 },
        ],
        { ...G6, presimulation: 0.25 },
      ),
    );
    const effect = model.createCanvas2DInstance([0, 0, 0], null, { paused: true });
    const state = () => [
      effect._A.getNumParticles(),
      effect.getNumParticles(),
      effect.areAllEmittersPaused(),
      effect.areGeneratorsInAllEmittersPaused(),
    ];
    for (const [change, expected] of [
      [() => {}, [0, 0, true, false]],
      [() => effect.unpauseAllEmitters(), [4, 8, false, false]],
      [() => effect._A.pause(), [4, 9, false, false]],
      [() => (effect._A.unpause(), effect._B.pauseGenerators()), [5, 10, false, false]],
      [() => effect.pauseGeneratorsInAllEmitters(), [5, 10, false, true]],
      [() => effect.restart(null, null, { generatorsPaused: true }), [0, 0, false, true]],
      [() => effect.restart(), [4, 8, false, false]],
    ]) {
      change();
      effect.update(0.125);
      assert.deepEqual(state(), expected);
    }
  });

  it('plays without turbulence until the noise is generated, and then as the shipped file has it', async () => {
    const context = new Context();
    const effect = (await load(exportSource({ step: 'ctx.xb(Xb.Ab, [0, 0, 0]);' }))).createWGLInstance(
      [0, 0, 0],
      null,
      new RenderBuffer(),
    );
    const sample = () => (effect.update(0.125), verticesOf(effect)[0].position);
    assert.deepEqual(sample(), [128, 128, 128]);
    const [generator, progress] = [new context.NoiseGenerator(), [0]];
    while (!generator.step()) progress.push(generator.progress);
    assert.ok(
      progress.length > 100 &&
        progress.every((each, i) => !i || (each > progress[i - 1] && each < 1)) &&
        generator.progress === 1,
    );
    const file = readFileSync('dist/neutrinoparticles.noise.bin');
    assert.deepEqual([file.readUInt32LE(), sample()], [64, [...file.subarray(4, 7)]]);
    assert.equal(
      createHash('sha256').update(file.subarray(4)).digest('hex'),
      '892a92b6d3e1b72a93d6b896ccd82184f6aeaed9defaf034b1924a1598e6782d',
    );
  });
});

describe('the context, for an export that runs its own code', { skip }, () => {
  /** Each helper's arguments: n for a number, v for a vector, q for a unit quaternion, g for a random source. */
  const SIGNATURES = {
    vvv: 'a c addq e g i k m o I',
    vv: 'b d addq_ f h j l n p G H dotq_ J S T U M Q negq equalv3_ equalq_',
    vvn: 'q u mulqscalar s w y C A E Z bb qb',
    vn: 'r v mulqscalar_ t x z D B F axisangle2quat_',
    vnv: 'nf rf',
    nv: 'of sf',
    v: 'fb hb negq_ K L O P N R',
    vvvn: 'Y ab',
    vnn: 'V',
    vnnn: 'W',
    nnn: 'X',
    n: 'ib jb Ae sin_ cos_',
    vvvq: 'ob',
    vvvv: 'pb',
    vvq: 'rb sb',
    vqqn: 'slerpq',
    vvnnv: 'tb ub',
    vng: 'randv2gen randv3gen',
    vnnvg: 'yb',
  };

  it('has helpers that give what the original ones do', () => {
    const [ours, theirs] = [new Context(), referenceContext()];
    const number = fc.integer({ min: 1, max: 4000 }).map((n) => (n % 2 ? n : -n) / 1000);
    const vector = fc.array(number, { minLength: 4, maxLength: 4 });
    const kinds = {
      n: number,
      v: vector,
      q: vector.map((q) => q.map((part) => part / Math.hypot(...q))),
      g: fc.constant('g'),
    };
    for (const [signature, names] of Object.entries(SIGNATURES)) {
      for (const name of names.split(' ')) {
        const run = (context, given) => {
          const args = given.map((arg) => (arg === 'g' ? new context.taus88(987654321).rand : structuredClone(arg)));
          return [context[name](...args), args.filter(Array.isArray)];
        };
        const agrees = (...args) => {
          const [[result, written], [wantedResult, wantedWritten]] = [run(ours, args), run(theirs, args)];
          assertClose(
            [written, wantedResult === undefined ? 0 : [result].flat().map(Number)],
            [wantedWritten, wantedResult === undefined ? 0 : [wantedResult].flat().map(Number)],
            1e-5,
          );
        };
        fc.assert(fc.property(...[...signature].map((kind) => kinds[kind]), agrees), {
          ...seeded(50),
          reporter: ({ failed, errorInstance }) => assert.ok(!failed, `${name}: ${errorInstance}`),
        });
      }
    }
    const box = fc.tuple(vector, vector, vector, vector, fc.boolean());
    const agreeOnBoxes = ([centre, shape, from, to, side]) => {
      const args = [centre, shape.map(Math.abs), 0.7, from, to, Math.hypot(to[0] - from[0], to[1] - from[1]), side];
      assert.deepEqual(
        [ours.tf(...args), ours.uf(...args), ours.ff([0.2, 0, 1])],
        [theirs.tf(...args), theirs.uf(...args), theirs.ff([0.2, 0, 1])],
      );
    };
    fc.assert(fc.property(fc.noBias(box), agreeOnBoxes), seeded(500));
  });

  it('plays the real exports as the original does', (t) => {
    for (const generator = new new Context().NoiseGenerator(); !generator.step(););
    for (const name of sampleNames()) {
      const [ours, theirs] = [new Context(), referenceContext()].map((context) => {
        t.mock.method(Math, 'random', new context.taus88(987654321).rand);
        const model = compileFunction(
          `var currentEmitterRot = []; ${readSample(name)}; return new NeutrinoEffect(ctx);`,
          ['ctx'],
        )(context);
        const effect = model.createWGLInstance([0, 0, 0], null, new RenderBuffer());
        effect.update(1, [30, 0, 0], context.axisangle2quat_([0, 0, 1], 40));
        return verticesOf(effect).map(({ position }) => position);
      });
      assertClose(ours, theirs, 0.05);
    }
  });
});
