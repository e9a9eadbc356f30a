import { exportSource, G6 } from './export-source.js';

const SPARK = {
  name: 'Spark',
  spacing: 9,
  life: 0.4,
  setup: 'Bd._Size = 1;',
  step: 'ctx.V(Xb.Nd, Bd._Size, 2);',
  sprite: { renderStyleIndex: 1 },
};

/** An export that shows every input, and every part of a compiled file, in its quads. */
export const EVERY_FEATURE = exportSource(
  {
    variables: 'left, shared, swirl = []',
    setup: 'Bd._Wind = [3, -2]; Bd._Rate = 9; Bd._ = [[1, 5, 2, 7, 7]];',
    rate: 9,
    pace: 'vd.zb = Bd._Rate + Math.random();',
    burst: 3,
    duration: 30,
    sort: 1,
    sprite: { Rc: 2, Sc: 3 },
    birth: `shared = Bd.Ld.rand(); Xb._1 = [shared + Bd.ad[0], Bd.ad[1] * Bd.Mc[2], Bd.Mc[3] + Bd.ad[2]]; Xb._2 = Bd.vd.zb;`,
    follower: `Xb._1 = [shared, Bd.vd.Kb, Math.random()]; Xb._2 = Bd.Rb + Bd.Ld.Rb;`,
    step: `left = Qb;
      while (left > 0.001) { Xb.Ab[0] += left * Bd._Wind[0]; Xb.Ab[1] += Xb._1[1] * Bd._Wind[1]; left -= 0.05; }
      ctx.xb(swirl, ctx.v(Xb.Ab, 0.01)); ctx.c(Xb.Ab, Xb.Ab, ctx.v(Xb._1, Qb)); ctx.c(Xb.Ab, Xb.Ab, swirl);
      ctx.V(Xb.Nd, Db.nb(Bd._[0], 3 * Xb._), Math.sqrt(Math.abs(Xb._2)) + Math.random());
      ctx.V(Xb.Pd, 0.25, Math.min(Xb._, 0.75)); ctx.W(Xb.gf, Xb._ % 0.3, 1 / (1 + Xb._), Math.max(0.5, Xb._));
      Xb.Md = -Xb._2; Xb.Qc = Math.floor(6 * Xb._); Xb.Od = Xb._ <= 0.5 && !(Xb._2 == 0) || left > 0 ? 1 : 0.5;
      Xb.pc(0)._Size = 5 * Xb._;`,
    life: 0.9,
    children: [SPARK, { ...SPARK, name: 'Ash', spacing: undefined, burst: 2, onDeath: true, side: -1 }],
  },
  {
    ...G6,
    seed: 5,
    presimulation: 0.5,
    textures: ['a.png', 'é #2.png'],
    styles: [
      [1, 0],
      [0, 1],
    ],
  },
);
