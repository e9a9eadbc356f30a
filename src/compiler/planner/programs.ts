import { EmitterVariable, Report } from '../../plan/layouts.js';
import { reachable, type Op } from '../../plan/operation.js';
import type { DrawPrograms, EmitterPlan, ReadoutName, SpriteLook } from '../../plan/plan.js';
import { resultsOf, type Program } from '../../plan/program.js';
import type { Emitter, Field, Sprite, SubEmitter } from '../ir/effect.js';
import type { Expr } from '../ir/expr.js';
import type { Vec } from '../ir/geometry.js';
import { rewrite } from '../ir/rewrite.js';
import { chooseStorage, deriveLook } from './storage.js';

const READOUTS = ['links', 'ribbon', 'collision', 'cohesion', 'heap'] as const;
const SPRITES = ['glow', 'outline', 'sprite'] as const;

type Drawing = DrawPrograms<Program<Expr>>;

/** The programs that run one kind of emitter. */
export interface EmitterPrograms extends Pick<EmitterPlan, 'rowColumn' | 'groupColumn' | 'moveColumns'> {
  spawn: Program<Expr>;
  update: Program<Expr>;
  /** In draw order. */
  sprites: ({ sprite: Sprite; drawing: Drawing } & Pick<SpriteLook, 'words' | 'constants'>)[];
  readouts: [ReadoutName, Drawing][];
}

const OF_EACH_PARTICLE = new Set<Op>(['birthRandom', 'stepRandom', 'leaderRandom', 'pixel', 'contact']);
const AXES = [0, 1, 2];
/** With a shorter step than this, an effect steps about as often as a screen draws it, or more often. */
const SHORT_STEP = 1 / 50;

/**
 * @param step The effect's seconds per step.
 * @param link How the emitter hangs from its parent; none for a root emitter.
 */
export function programsFor(emitter: Emitter, step: number, link?: SubEmitter): EmitterPrograms {
  const { fields, reported, flying, origin } = withBookkeeping(emitter, link);
  const position = emitter.drawnAt?.(flying) ?? flying;
  const sprites = SPRITES.flatMap((name) => emitter[name] ?? []);
  const records = [
    ...sprites.flatMap(({ look, choice }) => [[...position, ...look], choice ? [choice.index] : []]),
    ...READOUTS.map((name) =>
      emitter[name] ? [...('style' in emitter[name] ? position : flying), ...emitter[name].values] : [],
    ),
  ];
  const readers = [emitter.dies, ...reported.map((index) => fields[index].step), ...records.flat()];
  const stored = link ? chooseStorage(...withoutRotation(fields, readers)) : chooseStorage(fields, readers);
  const storage = step < SHORT_STEP ? deriveLook(stored, 1 + reported.length) : stored;
  const { kept, born, stepped } = storage;
  const [dies, ...read] = storage.readers;
  const [reports, ...readouts] = [reported, ...records].map(({ length }) => read.splice(0, length));
  const looks = sprites.map(() => readouts.splice(0, 2));
  const updateReports = reported.length ? [dies.toNumber(), ...reports] : [];
  const spawnReports = reported.length ? [dies.graph.constant(0), ...reported.map((index) => born[index])] : [];

  function withInputs(outputs: Omit<Program<Expr>, 'fields' | 'uniforms' | 'lanes'>): Program<Expr> {
    const inputs = reachable(resultsOf(outputs), withLeadersOwn).filter(isSupplied);
    const lanes = inputs.filter(
      (input) => outputs.kind !== 'draw' && variesByParticle(input, outputs.kind, emitter, link),
    );
    return { ...outputs, fields: kept, lanes, uniforms: inputs.filter((input) => !lanes.includes(input)) };
  }
  const columnOf = (report?: Expr): number => (report?.op === 'field' ? kept.indexOf(report.value) : -1);
  const drawing = (stores: Expr[], reversed: boolean = false): Drawing => ({
    atStep: withInputs({ kind: 'draw', stores: withoutLag(stores), reports: [], reversed }),
    interpolated: withInputs({ kind: 'draw', stores, reports: [], reversed }),
  });

  function planSprite(sprite: Sprite, [channels, choice]: Expr[][]): EmitterPrograms['sprites'][number] {
    const varying = [...choice, ...new Set(channels.filter((channel) => !channel.isConstant))];
    return {
      sprite,
      drawing: drawing(varying, sprite.order !== 'oldest-first'),
      words: channels.map((channel) => (channel.isConstant ? -1 : varying.lastIndexOf(channel))),
      constants: channels.map((channel) => (channel.isConstant ? channel.value : 0)),
    };
  }

  return {
    spawn: withInputs({ kind: 'spawn', stores: kept.map((index) => born[index]), reports: spawnReports }),
    update: withInputs({ kind: 'update', stores: kept.map((index) => stepped[index]), reports: updateReports, dies }),
    sprites: sprites.map((sprite, i) => planSprite(sprite, looks[i])),
    readouts: READOUTS.flatMap((name, i) => (emitter[name] ? [[name, drawing(readouts[i])]] : [])),
    rowColumn: columnOf(updateReports[Report.Row]),
    groupColumn: columnOf(updateReports[Report.Group]),
    moveColumns: AXES.map((axis): [number, number] => [kept.indexOf(axis), kept.indexOf(origin[axis])]).filter(
      (columns) => !columns.includes(-1),
    ),
  };
}

interface Bookkeeping {
  fields: Field[];
  /** The fields behind each `Report` after the first. */
  reported: number[];
  /** Where a particle is at the moment that is drawn. */
  flying: Vec;
  /** The fields that hold where it was before the last step. */
  origin: number[];
}

/** Adds the fields that the simulation and interpolation need. */
function withBookkeeping(emitter: Emitter, link?: SubEmitter): Bookkeeping {
  const { graph } = emitter.dies;
  const fields = [...emitter.fields];
  const field = (index: number): Expr => graph.input('field', index);
  const addField = (birth: Expr, step: Expr = field(fields.length)): number => fields.push({ birth, step }) - 1;

  const origin = AXES.map((axis) => addField(fields[axis].birth, field(axis).add(emitter.jump?.[axis] ?? 0)));
  const row = addField(link ? graph.input('emitter', EmitterVariable.Row) : graph.constant(0));
  const group = addField(graph.input('emitter', EmitterVariable.Group));
  const inherited = emitter.children.flatMap((child) => child.inherits.map((inherit) => inherit.field));
  const flying = AXES.map((axis) => interpolated(field(axis), field(origin[axis])));
  return {
    fields,
    reported: emitter.children.length ? [row, group, ...AXES, ...origin, ...inherited] : link ? [row] : [],
    flying,
    origin,
  };
}

/** Where a particle was `Lag` seconds before the last step ended. A newborn waits at its birthplace until its moment. */
function interpolated(now: Expr, before: Expr): Expr {
  const { graph } = now;
  const travelTime = graph.make('age', []).min(graph.input('emitter', EmitterVariable.LastStep)).max(1e-9);
  return now.lerp(before, graph.input('emitter', EmitterVariable.Lag).div(travelTime).min(1));
}

function withoutLag(channels: readonly Expr[]): Expr[] {
  return rewrite(channels, ({ graph, op, value }) =>
    op === 'emitter' && value === EmitterVariable.Lag ? graph.constant(0) : undefined,
  );
}

/** Sub-emitters never turn, so all that they would rotate folds away. */
function withoutRotation(fields: readonly Field[], readers: readonly Expr[]): [Field[], Expr[]] {
  const all = rewrite([...fields.flatMap(({ birth, step }) => [birth, step]), ...readers], ({ graph, op, value }) => {
    const part = value - EmitterVariable.Rotation;
    return op === 'emitter' && part >= 0 && part < 4 ? graph.constant(part === 3 ? 1 : 0) : undefined;
  });
  return [fields.map((_, i) => ({ birth: all[2 * i], step: all[2 * i + 1] })), all.slice(2 * fields.length)];
}

/** A follower takes its `leaderRandom` from the leader's `birthRandom`, so that needs a lane too. */
function withLeadersOwn({ graph, op, value, args }: Expr): readonly Expr[] {
  return op === 'leaderRandom' ? [graph.input('birthRandom', value)] : args;
}

function isSupplied({ op }: Expr): boolean {
  return op === 'emitter' || op === 'property' || OF_EACH_PARTICLE.has(op);
}

function variesByParticle({ op, value }: Expr, kind: Program['kind'], emitter: Emitter, link?: SubEmitter): boolean {
  if (OF_EACH_PARTICLE.has(op)) return true;
  if (op === 'property') return link?.inherits.some((inherit) => inherit.property === value) ?? false;
  if (link) return true;
  if (kind === 'spawn') return value < EmitterVariable.Velocity || value >= EmitterVariable.Clock;
  return value === EmitterVariable.EffectClock && emitter.children.length > 0;
}
