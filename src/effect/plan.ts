import { EmitterVariable, type Emitter, type Field, type SubEmitter } from './effect.js';
import type { Expr, Op } from './expr.js';
import { Report, type Program } from './program.js';
import { chooseStorage } from './storage.js';
import { reachable, rewrite } from './walk.js';

/** The programs that run one kind of emitter. */
export interface EmitterPlan {
  spawn: Program;
  update: Program;
  draw?: Program;
  /** By `Channel`: its word in a record, or -1 if it never varies. */
  words: number[];
  /** By `Channel`: its value if it never varies, else 0. */
  constants: number[];
  /** The columns that hold each particle's `Row` and `Family`, or -1. */
  rowColumn: number;
  familyColumn: number;
}

const RANDOM = new Set<Op>(['birthRandom', 'stepRandom', 'leaderRandom']);
const AXES = [0, 1, 2];

/** @param link How the emitter hangs from its parent; none for a root emitter. */
export function planEmitter(emitter: Emitter, link?: SubEmitter): EmitterPlan {
  const { graph } = emitter.dies;
  const field = (index: number): Expr => graph.input('field', index);
  const fields = [...emitter.fields];
  const addField = (birth: Expr, step: Expr = field(fields.length)): number => fields.push({ birth, step }) - 1;
  const variable = (index: number): Expr => graph.input('emitter', index);

  const origin = AXES.map((axis) => addField(fields[axis].birth, field(axis)));
  const row = addField(link ? variable(EmitterVariable.Row) : graph.constant(0));
  const family = addField(variable(EmitterVariable.Family));
  const inherited = emitter.children.flatMap((child) => child.inherits.map((inherit) => inherit.field));
  const reported = emitter.children.length ? [row, family, ...AXES, ...origin, ...inherited] : link ? [row] : [];

  const position = AXES.map((axis) => interpolated(field(axis), field(origin[axis])));
  const look = emitter.sprite ? [...position, ...emitter.sprite.look] : [];
  const readers = [emitter.dies, ...reported.map((index) => fields[index].step), ...look];
  const {
    kept,
    born,
    stepped,
    readers: read,
  } = chooseStorage(...(link ? withoutRotation(fields, readers) : ([fields, readers] as const)));
  const [dies, reports, channels] = [read[0], read.slice(1, 1 + reported.length), read.slice(1 + reported.length)];

  const program = (kind: Program['kind'], stores: Expr[], reports: Expr[], dies?: Expr): Program => {
    const inputs = reachable([...stores, ...reports, ...(dies ? [dies] : [])]).filter(isSupplied);
    const perParticle = (input: Expr): boolean => kind !== 'draw' && variesByParticle(input, kind, emitter, link);
    return {
      kind,
      fields: kept,
      stores,
      reports,
      dies,
      uniforms: inputs.filter((input) => !perParticle(input)),
      lanes: inputs.filter(perParticle),
    };
  };
  const withDeath = (died: Expr, rest: Expr[]): Expr[] => (rest.length ? [died, ...rest] : []);
  const varying = [...new Set(channels.filter((channel) => !channel.isConstant))];
  const columnReportedAt = (report: Report): number =>
    reports[report - 1]?.op === 'field' ? kept.indexOf(reports[report - 1].value) : -1;

  return {
    spawn: program(
      'spawn',
      kept.map((index) => born[index]),
      withDeath(
        graph.constant(0),
        reported.map((index) => born[index]),
      ),
    ),
    update: program(
      'update',
      kept.map((index) => stepped[index]),
      withDeath(dies.toNumber(), reports),
      dies,
    ),
    draw: emitter.sprite && { ...program('draw', varying, []), reversed: emitter.sprite.order !== 'oldest-first' },
    words: channels.map((channel) => varying.indexOf(channel)),
    constants: channels.map((channel) => (channel.isConstant ? channel.value : 0)),
    rowColumn: columnReportedAt(Report.Row),
    familyColumn: columnReportedAt(Report.Family),
  };
}

/** Where a particle was `Lag` seconds before the last step ended. A newborn waits at its birthplace until its moment. */
function interpolated(now: Expr, before: Expr): Expr {
  const { graph } = now;
  const travelTime = graph.make('age', []).min(graph.input('emitter', EmitterVariable.LastStep)).max(1e-9);
  return now.lerp(before, graph.input('emitter', EmitterVariable.Lag).div(travelTime).min(1));
}

/** Sub-emitters never turn, so all that they would rotate folds away. */
function withoutRotation(fields: readonly Field[], readers: readonly Expr[]): [Field[], Expr[]] {
  const all = rewrite([...fields.flatMap(({ birth, step }) => [birth, step]), ...readers], ({ graph, op, value }) => {
    const part = value - EmitterVariable.Rotation;
    return op === 'emitter' && part >= 0 && part < 4 ? graph.constant(part === 3 ? 1 : 0) : undefined;
  });
  return [fields.map((_, i) => ({ birth: all[2 * i], step: all[2 * i + 1] })), all.slice(2 * fields.length)];
}

function isSupplied({ op }: Expr): boolean {
  return op === 'emitter' || op === 'property' || RANDOM.has(op);
}

function variesByParticle({ op, value }: Expr, kind: Program['kind'], emitter: Emitter, link?: SubEmitter): boolean {
  if (RANDOM.has(op)) return true;
  if (op === 'property') return link?.inherits.some((inherit) => inherit.property === value) ?? false;
  if (link) return true;
  if (kind === 'spawn') return value < EmitterVariable.Velocity || value >= EmitterVariable.Clock;
  return value === EmitterVariable.EffectClock && emitter.children.length > 0;
}
