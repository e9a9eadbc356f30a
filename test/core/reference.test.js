import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { compileEffect } from '../../dist/core.js';
import { BUILD_TOOLS } from '../support/build-tools.js';
import { assertClose, calculator, ENGINES, seeded, VIEW } from '../support/play.js';
import {
  onRealTemplate,
  readSample,
  referenceContext,
  referenceModel,
  sampleNames,
  skip,
} from '../support/reference.js';

const SEED = 20240229;
const TURN = [0, 0, Math.sin(0.2), Math.cos(0.2)];

/** Plays a file on both runtimes along a winding path, and compares every tenth frame, quad for quad. */
async function compare(source, engine, { frames, inOrder }) {
  let vertices;
  const theirs = referenceModel(source, SEED)([0, 0, 0], TURN, ({ position, color }) =>
    vertices.push({ position: [...position], color }),
  );
  const ours = (await compileEffect(source, { engine })).createInstance({ rotation: TURN, seed: SEED });

  for (let frame = 1; frame <= frames; frame++) {
    const [dt, position] = [0.01 + 0.007 * (frame % 5), [150 * Math.sin(frame / 13), 2 * frame, 0]];
    for (const fx of [theirs, ours]) fx.update(dt, position);
    assert.equal(ours.particleCount, theirs.getNumParticles());
    if (frame % 10) continue;

    vertices = [];
    theirs.fillGeometryBuffers(VIEW.right, VIEW.up, VIEW.dir);
    const { count, positions, colors } = ours.quads(VIEW);
    assert.equal(4 * count, vertices.length);
    const drawn = Array.from({ length: count }, (_, quad) => [
      ...positions.subarray(12 * quad, 12 * quad + 12),
      ...colors.subarray(16 * quad, 16 * quad + 4),
    ]);
    for (let quad = 0; quad < count; quad++) {
      const corners = vertices.slice(4 * quad, 4 * quad + 4);
      const expected = [...corners.flatMap(({ position }) => position), ...corners[0].color];
      // A twentieth of a pixel counts as much as one level of colour.
      const gaps = drawn
        .slice(0, inOrder ? 1 : count)
        .map((each) => Math.max(...each.map((value, i) => Math.abs(value - expected[i]) * (i < 12 ? 20 : 1))));
      const [nearest] = drawn.splice(gaps.indexOf(Math.min(...gaps)), 1);
      assert.ok(Math.min(...gaps) <= 1, `frame ${frame}: expected ${expected}, nearest is ${nearest}`);
    }
  }
}

const between = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((n) => n / 100 + 0.0013);
const MOTION = {
  birth: 'Xb._1 = ctx.d(ctx.v(Bd.ad, 0.1), [40 + 9 * Bd.vd.Kb, 30 * Bd.Rb, 0]);',
  step: 'ctx.c(Xb.Ab, Xb.Ab, ctx.v(Xb._1, Qb)); ctx.V(Xb.Nd, 10 * Bd.Rb, 20 * Xb._);',
};
const emitterTree = (depth) =>
  fc
    .record({
      generator: fc.oneof(
        fc.record({
          rate: between(1, 30),
          shots: fc.option(fc.integer({ min: 1, max: 4 }), { freq: 2 }),
          duration: fc.option(between(0, 1), { freq: 2 }),
        }),
        fc.record({ spacing: between(5, 30) }),
      ),
      burst: fc.integer({ min: 1, max: 3 }),
      phase: fc.constantFrom(1, 0.37, 0),
      capacity: fc.integer({ min: 1, max: 6 }),
      life: between(0.05, 0.6),
      onDeath: fc.boolean(),
      children: depth ? fc.array(emitterTree(depth - 1), { maxLength: 2 }) : fc.constant([]),
    })
    .map(({ generator, ...rest }) => ({ ...MOTION, ...generator, ...rest }));

describe('beside neutrinoparticles.js', () => {
  for (const engine of ENGINES) {
    it(`the ${engine} engine draws its samples alike`, { skip }, async () => {
      for (const name of sampleNames()) {
        const source = readSample(name);
        await compare(source, engine, { frames: 60, inOrder: !source.includes('Bd.uc(') });
      }
    });

    it(`the ${engine} engine plays any tree of emitters alike`, { skip }, () =>
      fc.assert(
        fc.asyncProperty(emitterTree(2), fc.constantFrom(0, 0.5), (tree, presimulation) =>
          compare(onRealTemplate(tree, { step: 0.0333333, presimulation }), engine, {
            frames: 80,
            inOrder: !tree.children.length,
          }),
        ),
        seeded(60),
      ),
    );
  }

  it('segments meet boxes alike', { skip }, async () => {
    const ctx = referenceContext();
    const args = '[1, 2], [0.6, 0.8], 5, u, v, ctx.K(ctx.f(u, v))';
    const calculate = await calculator(
      { u: 2, v: 2 },
      `ctx.W(out, ctx.tf(${args}), ctx.uf(${args}, true), ctx.uf(${args}, false))`,
    );
    const point = fc.tuple(between(-9, 9), between(-9, 9));
    fc.assert(
      fc.property(point, point, (u, v) => {
        const given = [[1, 2], [0.6, 0.8], 5, u, v, ctx.K(ctx.f(u, v))];
        assertClose(
          calculate({ u, v }),
          [ctx.tf(...given), ctx.uf(...given, true), ctx.uf(...given, false), 0].map(Number),
        );
      }),
      seeded(500),
    );
  });
});

describe('a real export', { skip }, () => {
  async function frameOf(source) {
    const fx = (await compileEffect(source)).createInstance({ seed: SEED, rotation: TURN });
    fx.update(1.5, [40, 9, 0]);
    return fx.quads(VIEW);
  }

  for (const [tool, rewrite] of Object.entries(BUILD_TOOLS)) {
    it(`plays the same after ${tool}`, async () => {
      for (const name of sampleNames()) {
        const [got, wanted] = [await frameOf(await rewrite(readSample(name))), await frameOf(readSample(name))];
        assertClose([[...got.positions], [...got.colors]], [[...wanted.positions], [...wanted.colors]], 0.01);
      }
    });
  }
});
