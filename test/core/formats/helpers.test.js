import { describe, it } from 'node:test';
import fc from 'fast-check';
import { glMatrix, mat3, quat, vec2, vec3 } from 'gl-matrix';
import { assertClose, calculator, ENGINES, seeded } from '../../support/play.js';

glMatrix.setMatrixArrayType(Array);

const number = fc
  .integer({ min: -800, max: 800 })
  .filter((n) => n !== 0)
  .map((n) => n / 64);
const vector = (size) => fc.array(number, { minLength: size, maxLength: size });
const rotation = vector(4).map((parts) => quat.normalize([], parts));
const radians = (degrees) => (degrees * Math.PI) / 180;
const axesOf = (q) => [0, 3, 6].map((start) => mat3.fromQuat([], q).slice(start, start + 3));

const SIZES = { a: 3, b: 3, u: 2, v: 2, p: 4, q: 4, s: 1, t: 1 };
const VALUES = fc.record({
  a: vector(3),
  b: vector(3),
  u: vector(2),
  v: vector(2),
  p: rotation,
  q: rotation,
  s: number,
  t: number,
});

/** Hook code, and what it should leave in `out`. */
const CASES = [
  ['out[0] = ctx.G(u, v); out[1] = ctx.H(a, b)', ({ a, b, u, v }) => [vec2.dot(u, v), vec3.dot(a, b)]],
  [
    'ctx.U(out, [ctx.K(u), ctx.L(u), ctx.O(a), ctx.P(a)])',
    ({ a, u }) => [vec2.len(u), vec2.sqrLen(u), vec3.len(a), vec3.sqrLen(a)],
  ],
  ['ctx.T(out, a); ctx.I(out, out, b)', ({ a, b }) => vec3.cross([], a, b)],
  ['ctx.T(out, ctx.J(a, b))', ({ a, b }) => vec3.cross([], a, b)],
  ['ctx.W(out, s, t, s); ctx.S(out, u)', ({ s, u }) => [...u, s]],
  [
    'ctx.U(out, [ctx.X(s, t, 0.25), ctx.ib(s), ctx.jb(s), ctx.Ae(s)])',
    ({ s, t }) => [s + (t - s) / 4, radians(s), (s * 180) / Math.PI, Math.sign(s)],
  ],
  [
    'ctx.U(out, [Math.sqrt(s * s), Math.floor(s), Math.atan2(s, t), s % t])',
    ({ s, t }) => [Math.abs(s), Math.floor(s), Math.atan2(s, t), s % t],
  ],
  [
    'ctx.U(out, [Math.sin(s), Math.cos(s), Math.min(s, t), Math.max(s, t, 0)])',
    ({ s, t }) => [Math.sin(s), Math.cos(s), Math.min(s, t), Math.max(s, t, 0)],
  ],
  [
    'ctx.U(out, [Math.ceil(s), Math.round(s), Math.abs(s), Db.kb(s / 8)])',
    ({ s }) => [Math.ceil(s), Math.round(s), Math.abs(s), Math.min(1, Math.max(0, s / 8))],
  ],
  ['ctx.qb(out, ctx.R(a), s * 50)', ({ a, s }) => quat.setAxisAngle([], vec3.normalize([], a), radians(s * 50))],
  ['ctx.rb(out, a, q)', ({ a, q }) => vec3.transformQuat([], a, q)],
  ['ctx.rb(out, a, [0, 0, 0, 2])', ({ a }) => vec3.scale([], a, 4)],
  ['ctx.sb(out, p, q)', ({ p, q }) => quat.multiply([], p, q)],
  ['ctx.slerpq(out, p, q, 0.3)', ({ p, q }) => quat.slerp([], p, q, 0.3)],
  ['ctx.U(out, ctx.slerpq_(p, p, 0.3))', ({ p }) => p],
  ['ctx.ob(out, [], [], q)', ({ q }) => axesOf(q)[0]],
  ['ctx.ob([], out, [], q)', ({ q }) => axesOf(q)[1]],
  ['ctx.ob([], [], out, q)', ({ q }) => axesOf(q)[2]],
  [
    'var x = [], y = [], z = [], r = []; ctx.ob(x, y, z, q); ctx.pb(r, x, y, z); ctx.rb(out, a, r)',
    ({ a, q }) => vec3.transformQuat([], a, q),
  ],
  [
    'ctx.tb(out, v, s * 20, t, u)',
    ({ u, v, s, t }) => vec2.scaleAndAdd([], v, vec2.rotate([], u, [0, 0], radians(s * 20)), t),
  ],
  ['ctx.tb(out, v, s * 20, t, u); ctx.ub(out, v, s * 20, t, out)', ({ u }) => u],
  ['ctx.randv2gen(out, s, function () { return 0.125; })', ({ s }) => [s * Math.SQRT1_2, s * Math.SQRT1_2]],
  ['var n = 0; ctx.randv3gen(out, s, function () { return n++ ? 0.8 : 0.25; })', ({ s }) => [0, 0.8 * s, 0.6 * s]],
  [
    'var n = 0; ctx.yb(out, s, t, u, function () { return n++ ? 0.5 : 0.25; })',
    ({ s, t, u }) => [s + u[0] / 4, t + u[1] / 2],
  ],
  [
    'var c = [], d = []; ctx.cb(c, s); ctx.db(d, t); ctx.V(out, ctx.K(c), ctx.O(d))',
    ({ s, t }) => [Math.abs(s), Math.abs(t)],
  ],
];

/** Names as 2D in place, 2D returning, 3D in place, 3D returning; the arguments; and the result for one part. */
const FAMILIES = [
  ['a b c d', 'X, Y', (x, y) => x + y],
  ['e f g h', 'X, Y', (x, y) => x - y],
  ['i j k l', 'X, Y', (x, y) => x * y],
  ['m n o p', 'X, Y', (x, y) => x / y],
  ['q r u v', 'X, s', (x, _, s) => x * s],
  ['s t w x', 'X, s', (x, _, s) => x / s],
  ['y z C D', 'X, s', (x, _, s) => x + s],
  ['A B E F', 'X, s', (x, _, s) => x - s],
  ['nf of rf sf', 's, X', (x, _, s) => s - x],
  ['eb fb gb hb', 'X', (x) => -x],
  ['M N Q R', 'X', (x, _, __, whole) => x / Math.hypot(...whole)],
  ['Y Z ab bb', 'X, Y, s', (x, y, s) => x + (y - x) * s],
];
for (const [names, template, part] of FAMILIES) {
  for (const [i, name] of names.split(' ').entries()) {
    const [x, y, copy] = i < 2 ? 'uvS' : 'abT';
    const args = template.replace('X', x).replace('Y', y);
    const code = i % 2 ? `ctx.${copy}(out, ctx.${name}(${args}))` : `ctx.${name}(out, ${args})`;
    CASES.push([code, (values) => values[x].map((value, axis) => part(value, values[y][axis], values.s, values[x]))]);
  }
}

for (const engine of ENGINES) {
  describe(`helpers on the ${engine} engine`, () => {
    for (const [code, expected] of CASES) {
      it(code, async () => {
        const calculate = await calculator(SIZES, code, { engine });
        fc.assert(
          fc.property(VALUES, (values) =>
            assertClose(calculate(values), [...expected(values), 0, 0, 0].slice(0, 4), 2e-4),
          ),
          seeded(40),
        );
      });
    }

    it('tells whether a segment meets a box, and which of its diagonals it crosses', async () => {
      const args = '[10, 10], [0.6, 0.8], 5, u, v, ctx.K(ctx.f(u, v))';
      const calculate = await calculator(
        { u: 2, v: 2 },
        `ctx.W(out, ctx.tf(${args}), ctx.uf(${args}, true), ctx.uf(${args}, false))`,
        { engine },
      );
      assertClose(calculate({ u: [0, 11], v: [20, 11] }), [1, 1, 1, 0]);
      assertClose(calculate({ u: [11, 14], v: [14, 11] }), [1, 1, 0, 0]);
      assertClose(calculate({ u: [9, 14], v: [6, 11] }), [1, 0, 1, 0]);
      assertClose(calculate({ u: [12, 10], v: [12, 10] }), [1, 0, 0, 0]);
      assertClose(calculate({ u: [12, 17], v: [16, 12] }), [0, 0, 0, 0]);
    });
  });
}
