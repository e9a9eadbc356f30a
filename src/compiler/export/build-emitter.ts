import { EmitterVariable } from '../../plan/layouts.js';
import { mapInPieces, type Pieces } from '../../support/slices.js';
import { packRgb, type Emitter, type Field, type SubEmitter } from '../ir/effect.js';
import type { Expr } from '../ir/expr.js';
import { rewrite } from '../ir/rewrite.js';
import type { EmitterSetup } from './emitter-setup.js';
import { ExportError } from './export-error.js';
import { traceHooks, type HookContext, type HookTrace } from './hooks.js';
import { pathOf } from './particle.js';
import { resolveUnsetReads } from './tracing/unset-reads.js';
import type { Variables } from './tracing/variables.js';

/** Turns an emitter and its sub-emitters into IR. */
export function* buildEmitter(setup: EmitterSetup, context: HookContext, angleSign: number): Pieces<Emitter> {
  const { variables } = context.tracer;
  const trace = yield* traceHooks(setup, context);
  yield;
  const { fields, dies } = buildFields(trace, variables);
  const [rateOrSpacing] = resolveUnsetReads([trace.rateOrSpacing], variables, trace.runs);
  const sprite = setup.sprite && { ...setup.sprite, look: buildLook(setup.sprite.facesCamera, trace, angleSign) };
  const burst = variables.graph.constant(setup.generator.burst);
  return {
    name: setup.name,
    capacity: setup.capacity,
    generator: { ...setup.generator, rateOrSpacing, burst, randoms: trace.emissionRandoms },
    properties: [...setup.properties.values()],
    fields,
    dies,
    randoms: trace.randoms,
    sprite,
    children: yield* mapInPieces(setup.children, function* ({ setup: child, ...link }, index) {
      yield;
      const inherits = inheritedBy(child, index, trace.paths);
      return { ...link, inherits, emitter: yield* buildEmitter(child, context, angleSign) };
    }),
  };
}

function buildFields(trace: HookTrace, variables: Variables): { fields: Field[]; dies: Expr } {
  const { graph } = variables;
  const { paths, leader, follower, stepped } = trace;
  const resolve = (roots: Expr[]): Expr[] => resolveUnsetReads(roots, variables, trace.runs);
  if (!paths.slice(0, 3).every((path) => stepped.has(path)))
    throw new ExportError('this emitter gives its particles no position (Ab)');

  // A field that only `qc` sets is never read at birth, except for the position, where sub-emitters start.
  const unset = (index: number): Expr =>
    index < 3 ? graph.input('emitter', EmitterVariable.Position + index) : graph.constant(0);
  const leading = resolve(paths.map((path, index) => leader.get(path) ?? unset(index)));
  const following = follower ? resolve(paths.map((path, index) => follower.get(path) ?? unset(index))) : leading;
  const leads = graph.input('emitter', EmitterVariable.BurstPlace).equal(0);
  const births = leading.map((value, index) => leads.select(value, following[index]));

  const traced = resolve([trace.dies, ...paths.map((path, index) => stepped.get(path) ?? graph.input('field', index))]);
  // A field that starts at zero and gains each step's length is the age, which kernels keep more exactly.
  const grown = (index: number): Expr => graph.input('field', index).add(graph.make('dt', []));
  const ages = new Set(traced.slice(1).filter((step, index) => births[index].is(0) && step === grown(index)));
  const [dies, ...steps] = rewrite(traced, (expr) => (ages.has(expr) ? graph.make('age', []) : undefined));
  return { fields: births.map((birth, index) => ({ birth, step: steps[index] })), dies };
}

function buildLook(facesCamera: boolean, { paths, dies: { graph } }: HookTrace, angleSign: number): Expr[] {
  const read = (path: string, fallback: number): Expr =>
    paths.includes(path) ? graph.input('field', paths.indexOf(path)) : graph.constant(fallback);
  const vector = (key: string, ...fallback: number[]): Expr[] => fallback.map((part, i) => read(pathOf(key, i), part));
  if (!paths.includes(pathOf('Nd', 1)))
    throw new ExportError('this emitter is visible, but gives its particles no size (Nd)');

  const zero = graph.constant(0);
  const rotation = facesCamera ? [read('Md', 0).mul(angleSign), zero, zero, zero] : vector('Mc', 0, 0, 0, 1);
  const [red, green, blue] = vector(paths.includes(pathOf('color', 0)) ? 'color' : 'gf', 1, 1, 1);
  const frame = [...vector('Nd', 0, 0), ...vector('Pd', 0.5, 0.5), ...rotation];
  return [...frame, packRgb(red, green, blue), read('Od', 1), read('Qc', 0)];
}

function inheritedBy(child: EmitterSetup, index: number, paths: readonly string[]): SubEmitter['inherits'] {
  return [...child.properties].flatMap(([key, { index: first, initial }]) =>
    initial
      .map((_, part) => ({
        property: first + part,
        field: paths.indexOf(pathOf(key, initial.length > 1 ? part : undefined, index)),
      }))
      .filter(({ field }) => field >= 0),
  );
}
