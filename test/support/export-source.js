// Writes effects in the editor's export format, less the engine template, from a few lines of hook code.

const BIRTH = 'Xb._ = 0; ctx.T(Xb.Ab, Bd.Ab);';
const LOOK = 'ctx.V(Xb.Pd, 0.5, 0.5); ctx.V(Xb.Nd, 0, 0); ctx.W(Xb.gf, 1, 1, 1); Xb.Md = 0; Xb.Od = 1; Xb.Qc = 0;';

/**
 * By default: one immortal white particle of no size, at the emitter. `birth` and `step` run after those defaults,
 * with the emitter as `Bd`, the particle as `Xb`, its age as `Xb._` and the step as `Qb`.
 */
export function emitter({
  name = 'Main',
  variables = 'unused',
  setup = '',
  capacity = 1000,
  sort = 0,
  sprite = {},
  spacing,
  rate = 1,
  phase = 1,
  burst = 1,
  shots = spacing === undefined && rate === 1 ? 1 : null,
  duration = null,
  pace = '',
  birth = '',
  follower = birth,
  step = '',
  life = 1e9,
  dies = `return Xb._ > ${life};`,
  methods = '',
  children = [],
} = {}) {
  const descriptors = sprite ? [{ xe: 0, Rc: 1, Sc: 1, renderStyleIndex: 0, ...sprite }] : [];
  const setPace = spacing === undefined ? `vd.zb = ${rate};` : `vd.rd = ${spacing};`;
  const links = children.map(
    ({ onDeath = false, side = 1, ...child }) => `Bd.uc(new (${emitter(child)})(), { xc: ${side}, sd: ${onDeath} });`,
  );
  return `function () {
    var ${variables};
    this.pe = ${JSON.stringify(descriptors)};
    this.name = ${JSON.stringify(name)};
    this.ud = function (Bd) { Bd.${spacing === undefined ? 'dd' : 'ed'}(); Bd.jd = ${capacity}; Bd.Vc = ${sort}; ${setup} ${links.join(' ')} };
    this.Mb = function (vd) { ${setPace} vd.Gb = ${phase}; vd.Jb = ${burst}; vd.Ib = ${shots}; vd.Hb = ${duration}; };
    this.Pb = function (Qb, Bd, vd) { ${setPace} ${pace} };
    this.fd = function (Bd, Xb) { ${BIRTH} ${birth} };
    this.gd = function (Bd, Xb) { ${BIRTH} ${follower} };
    this.qc = function (Qb, Bd, Xb) { Xb._ += Qb; ${LOOK} ${step} };
    this.Cc = function (Bd, Xb) { ${dies} };
    ${methods}
  }`;
}

/** What follows the template in an export's constructor. Each style is `[texture, material]`. */
export function modelFields(
  emitters,
  { step = 0.125, presimulation = 0, presimulationStep, seed, textures = ['white.png'], styles = [[0, 0]] } = {},
) {
  const random =
    seed === undefined
      ? 'Ld.rand = function () { return Math.random(); };'
      : `Ld.taus88 = new ctx.taus88(${seed}); Ld.rand = function () { return Ld.taus88.rand(); };`;
  return `this.textures = ${typeof textures === 'string' ? textures : JSON.stringify(textures)};
  this.materials = [0, 1, 2];
  this.renderStyles = ${JSON.stringify(styles.map(([texture, materialIndex]) => ({ materialIndex, textureIndices: [texture] })))};
  this.qd = function (Ld) {
    Ld.Dd = ${step}; Ld.Ud = ${presimulation}; ${presimulationStep === undefined ? '' : `Ld.presimFrameTime = ${presimulationStep};`}
    ${random}
    ${[emitters]
      .flat()
      .map((options) => `Ld.pd(new (${emitter(options)})());`)
      .join('\n')}
  };`;
}

/** Takes one emitter's options, or a list of them. Giving `presimulationStep` makes the file G6; else it is G5. */
export const exportSource = (emitters = {}, options = {}) => `function NeutrinoEffect(ctx) {
  var Db = this;
  ${modelFields(emitters, options)}
}
`;

/** Options that make a file G6 and change nothing else. */
export const G6 = { presimulationStep: 0.125 };
