// Our own exports, each with what a host does to it. `recording.js` plays them, here and on neutrinoparticles.js.

const SIZE = 'ctx.V(Xb.Nd, 4 + 9 * Xb._, 6);';
/** Shows the emitter's velocity and clock at a particle's birth, and its place in the burst. */
const FLYING = {
  // The reference allocates every possible sub-emitter up front.
  capacity: 20,
  birth: 'Xb._1 = ctx.d(ctx.v(Bd.ad, 0.1), [40 + 9 * Bd.vd.Kb, 30 * Bd.Rb, 0]);',
  step: `ctx.c(Xb.Ab, Xb.Ab, ctx.v(Xb._1, Qb)); ${SIZE}`,
  life: 0.4513,
};
const STREAM = { ...FLYING, rate: 9.13 };
const SPARKS = { ...FLYING, rate: 7.13, life: 0.2513 };
const PARENT = { ...FLYING, rate: 3.13, life: 0.3513 };
const SCATTERED = {
  ...STREAM,
  variables: 'random, flat = []',
  birth: `random = Bd.Ld.rand; Xb._1 = []; ctx.randv3gen(Xb._1, 80, random);
    ctx.randv2gen(flat, 9, random); Xb.Ab[0] += flat[0]; ctx.yb(flat, 5, 7, [30, 20], random); Xb.Ab[1] += flat[1];`,
};
const DEEP = { ...STREAM, birth: `${FLYING.birth} Xb.Ab[2] = 50 * Math.sin(40 * Bd.Rb + 1);` };

/** A stream whose particles are moved by the three numbers that `code` leaves in `out`. */
const moved = (code, rest) => ({
  ...STREAM,
  variables: 'out = [], a = [], b = [], q = [], p = []',
  step: `${FLYING.step} ctx.W(out, 0, 0, 0); ${code}; ctx.c(Xb.Ab, Xb.Ab, out);`,
  ...rest,
});

/**
 * `emitters` and `options` are for `exportSource`. `calls` has, by frame, a method of the host and its arguments.
 * Sub-emitters are drawn in another order here, so `anyOrder` compares the quads as a set.
 */
const IN_G3_AND_G5 = {
  'a periodic generator': { emitters: STREAM },
  'bursts that start late, and stop after three': {
    emitters: { ...FLYING, rate: 3.13, burst: 3, phase: 0.37, shots: 3 },
  },
  'a generator with a time limit': { emitters: { ...STREAM, duration: 0.8513 } },
  'a distance generator': { emitters: { ...FLYING, spacing: 45.13, phase: 0.37 } },
  'a presimulation and a restart': {
    emitters: { ...STREAM, life: 0.6513 },
    options: { presimulation: 0.51 },
    calls: { 18: ['restart', [10, 20, 0]] },
  },
  'a limit of shots across a restart': {
    emitters: { ...STREAM, shots: 3, life: 9 },
    calls: { 25: ['restart', [0, 0, 0]] },
  },
  'a sub-emitter that trails its parent': { emitters: { ...PARENT, children: [SPARKS] }, anyOrder: true },
  'a seeded random stream': { emitters: SCATTERED, options: { seed: 918273645 } },
};

const IN_G5 = {
  'a rate that changes': { emitters: { ...STREAM, pace: 'vd.zb = 2.13 + 9 * Bd.Rb;' } },
  'a full emitter': { emitters: { ...STREAM, burst: 3, capacity: 5 } },
  'further particles of a shot, which read what the first left': {
    emitters: {
      ...PARENT,
      burst: 3,
      variables: 'speed',
      birth: 'speed = 90 * Bd.Ld.rand(); Xb._1 = [speed, 0, 0];',
      follower: 'Xb._1 = [speed, 50 * Bd.vd.Kb, Bd.vd.Lb];',
    },
  },
  'two emitters, with a long step': { emitters: [PARENT, { ...STREAM, name: 'Other' }], options: { step: 0.1013 } },
  "the host's random stream": { emitters: SCATTERED },
  'a sub-emitter that bursts at death': {
    emitters: { ...PARENT, children: [{ ...FLYING, burst: 3, onDeath: true }] },
    anyOrder: true,
  },
  'an unseen parent, whose trail outlives it and keeps its slot': {
    emitters: { ...STREAM, sprite: null, capacity: 2, children: [{ ...FLYING, spacing: 9.13 }] },
    anyOrder: true,
  },
  'sub-emitters of sub-emitters': {
    emitters: { ...PARENT, children: [{ ...SPARKS, side: -1, shots: 2, children: [{ ...FLYING, onDeath: true }] }] },
    anyOrder: true,
  },
  'a property that a parent sets for its sub-emitter': {
    emitters: {
      ...PARENT,
      step: `${FLYING.step} Xb.pc(0)._Side = 3 + 40 * Xb._;`,
      children: [{ ...SPARKS, setup: 'Bd._Side = 1;', step: 'ctx.V(Xb.Nd, Bd._Side, 2);' }],
    },
    anyOrder: true,
  },
  'properties that the host sets': {
    emitters: moved('ctx.W(out, Bd._Wind[0], Bd._Wind[1], 0); ctx.T(Xb.gf, Bd._Tint)', {
      setup: 'Bd._Rate = 5.13; Bd._Wind = [1, -2]; Bd._Tint = [1, 0.4, 0];',
      pace: 'vd.zb = Bd._Rate;',
    }),
    calls: {
      15: ['setProperty', 'Wind', [-3, 0.5]],
      25: ['setProperty', 'Rate', 13.13],
      45: ['setProperty', 'Tint', [0, 0.2, 0.8]],
    },
  },
  'paused generators': { emitters: STREAM, calls: { 14: ['pauseGenerators', true], 33: ['pauseGenerators', false] } },
  'a pause': { emitters: STREAM, calls: { 14: ['pause', true], 33: ['pause', false] } },
  'a jump that leaves no trail': {
    emitters: { ...FLYING, spacing: 45.13, phase: 0.37 },
    calls: { 18: ['resetPosition', [145, 30, 0]], 38: ['resetPosition', [60, 70, 0]] },
  },
  noise: { emitters: moved('ctx.xb(a, ctx.v(Xb.Ab, 0.0013)); ctx.u(out, ctx.F(a, 128), Qb)') },
  "the emitter's rotation": { emitters: moved('ctx.rb(out, [3, 0, 1], Bd.Mc)') },
  'drag, in a loop': {
    emitters: {
      ...STREAM,
      variables: 'left, part, grip',
      step: `left = Qb;
        while (left > 0.0001) {
          grip = 0.5 * ctx.O(Xb._1); part = Math.min(left, 0.2 / grip); left -= part;
          ctx.u(Xb._1, Xb._1, 1 - grip * part); ctx.c(Xb.Ab, Xb.Ab, ctx.v(Xb._1, part));
        } ${SIZE}`,
    },
  },
  'helpers for vectors': {
    emitters: moved(`ctx.I(a, ctx.R(Xb._1), [1, 2, 3]); ctx.ab(b, a, ctx.p(ctx.hb(a), [2, 3, 4]), Xb._);
      ctx.tb(p, [1, 2], 200 * Xb._, 1.5, [b[0], b[1]]); ctx.ub(q, [2, 1], 30, 2, ctx.N(p));
      ctx.W(out, p[0] + ctx.G(p, q), q[1] + ctx.Ae(Xb._ - 0.2113), ctx.H(a, b) / ctx.P(a) + ctx.jb(Xb._) / 9)`),
  },
  'segments that meet a box': {
    emitters: moved(`ctx.V(a, -9, 40 * Xb._ - 8); ctx.V(b, 20 * Math.sin(9 * Bd.Rb), 3); ctx.V(p, 0.6, 0.8);
      ctx.W(out, ctx.tf([1, 2], p, 5, a, b, ctx.K(ctx.f(a, b))) ? 1 : 0,
        ctx.uf([1, 2], p, 5, a, b, ctx.K(ctx.f(a, b)), true) ? 1 : 0,
        ctx.uf([1, 2], p, 5, a, b, ctx.K(ctx.f(a, b)), false) ? 1 : 0)`),
  },
  'angle, origin, colour and the cells of a sheet': {
    emitters: moved(
      'Xb.Md = 300 * Xb._; ctx.V(Xb.Pd, 0.2, Xb._); ctx.W(Xb.gf, Xb._, 0.4, 1 - Xb._); Xb.Od = 1 - 2 * Xb._; Xb.Qc = 12 * Xb._',
      { sprite: { Rc: 2, Sc: 3 } },
    ),
  },
  'quads that a quaternion turns': {
    emitters: moved(
      'ctx.qb(q, [0.6, 0, 0.8], 400 * Xb._); ctx.qb(p, [0, 1, 0], 50); ctx.sb(p, p, q); ctx.slerpq(Xb.Mc, p, q, 0.3)',
      { sprite: { xe: 1 }, birth: `${FLYING.birth} Xb.Mc = [];` },
    ),
  },
  'the oldest in front': { emitters: { ...DEEP, sort: 1 } },
  'sorting by depth': { emitters: { ...DEEP, sort: 2 } },
};

const inGeneration = (generation, cases) =>
  Object.entries(cases).map(([what, each]) => [
    `${what}, in ${generation}`,
    { ...each, generation, options: { step: 0.0333333, ...each.options } },
  ]);

export const CASES = Object.fromEntries([
  ...inGeneration('G3', IN_G3_AND_G5),
  ...inGeneration('G5', { ...IN_G3_AND_G5, ...IN_G5 }),
]);
