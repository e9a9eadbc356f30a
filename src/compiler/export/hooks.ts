import { EmitterVariable } from '../../plan/layouts.js';
import type { InputKind } from '../../plan/operation.js';
import type { RandomStream } from '../../plan/plan.js';
import type { Pieces } from '../../support/slices.js';
import type { Emitter } from '../ir/effect.js';
import type { Expr } from '../ir/expr.js';
import { callHook, rateOrSpacingKeyOf, type EmitterSetup } from './emitter-setup.js';
import { ExportError } from './export-error.js';
import { Particle, pathOf } from './particle.js';
import type { RandomSources } from './tracing/random-sources.js';
import type { Tracer } from './tracing/tracer.js';
import type { HookRuns } from './tracing/unset-reads.js';
import { asNumber, List, Slot, Struct, type Value } from './tracing/values.js';

/** A particle's numbers, by path. */
export type State = Map<string, Expr>;

/** What an emitter's running hooks compute. The expressions may still hold reads of unset variables. */
export interface HookTrace {
  rateOrSpacing: Expr;
  emissionRandoms: RandomStream[];
  /** The state after `fd`, after `gd` (if a shot has more than one particle), and after `qc`. */
  leader: State;
  follower?: State;
  stepped: State;
  dies: Expr;
  /** The path of each field; `stepped` and `dies` read fields by their index in here. */
  paths: string[];
  randoms: Emitter['randoms'];
  runs: HookRuns;
}

/** What all emitters of an effect are traced with. */
export interface HookContext {
  tracer: Tracer;
  random: RandomSources;
  /** The effect, as hooks see it. */
  effect: Struct;
}

export function* traceHooks(setup: EmitterSetup, { effect, tracer, random }: HookContext): Pieces<HookTrace> {
  const { variables } = tracer;
  const { graph } = variables;
  const dt = graph.make('dt', []);
  const [emitter, generator] = hookArguments(setup, effect, tracer);
  const call = (name: string, ...args: Value[]): Value => callHook(tracer, setup.definition, name, ...args);
  const trace = { randoms: { leader: [], follower: [], step: [], death: [] }, runs: {} } as unknown as HookTrace;
  const { randoms, runs } = trace;

  runs.rateOrSpacing = variables.runHook(() => {
    const key = rateOrSpacingKeyOf(setup.generator.kind);
    const writable = new Struct(variables.origin());
    for (const [name, slot] of generator.slots)
      writable.slots.set(name, name === key ? new Slot(graph.constant(setup.rateOrSpacing), variables.origin()) : slot);
    trace.emissionRandoms = random.record('stepRandom', () => call('Pb', dt, emitter, writable));
    trace.rateOrSpacing = asNumber(writable.get(key));
  });

  let particle!: Particle;
  runs.leader = variables.runHook(() => {
    particle = new Particle(variables, setup);
    randoms.leader = random.record('birthRandom', () => call('fd', emitter, particle.struct));
    trace.leader = particle.values();
    trace.paths = [...new Set([...[0, 1, 2].map((axis) => pathOf('Ab', axis)), ...trace.leader.keys()])];
    const slots = particle.slots();
    for (const [index, path] of trace.paths.entries()) if (slots.has(path)) slots.get(path)!.field ??= index;
  });
  yield;

  if (setup.generator.burst > 1) {
    runs.follower = variables.runHook(() => {
      const follower = new Particle(variables, setup);
      randoms.follower = random.record('birthRandom', () => call('gd', emitter, follower.struct));
      trace.follower = follower.values();
    });
  }

  const aliasesAtBirth = particle.aliases();
  variables.readsFields = true;
  runs.step = variables.runHook(() => {
    randoms.step = random.record('stepRandom', () => {
      call('qc', dt, emitter, particle.struct);
      // The oldest exports work out the look as they draw, which gives what it would right after the step.
      if (setup.definition.get('Kd')) call('Kd', emitter, particle.struct, undefined, particle.struct);
    });
    trace.stepped = particle.values();
    // One trace serves every step, so a step must leave the particle built as it found it.
    if ([...particle.aliases()].some(([path, first]) => (aliasesAtBirth.get(path) ?? first) !== first)) {
      throw new ExportError("a step may not change which of a particle's vectors are one and the same");
    }
    const testDeath = (): Expr => (trace.dies = tracer.truthOf(call('Cc', emitter, particle.struct)));
    randoms.death = random.record('stepRandom', testDeath, randoms.step);
    if ([...particle.values()].some(([path, value]) => trace.stepped.has(path) && trace.stepped.get(path) !== value)) {
      throw new ExportError('the test for the end of a life may not change the particle');
    }
  });
  variables.readsFields = false;
  trace.paths = [...new Set([...trace.paths, ...trace.stepped.keys()])];
  return trace;
}

/** The emitter and its generator as running hooks see them: all inputs, and read-only. */
function hookArguments(setup: EmitterSetup, effect: Struct, { variables }: Tracer): [Struct, Struct] {
  const { graph } = variables;
  const inputs = (source: InputKind, first: number, size: number): Value => {
    const parts = Array.from({ length: size }, (_, i) => graph.input(source, first + i));
    return size === 1 ? parts[0] : new List(parts, variables.origin(), true);
  };
  const { kind, burst, phase } = setup.generator;
  const generator = new Struct(variables.origin()).provide({
    [rateOrSpacingKeyOf(kind)]: inputs('emitter', EmitterVariable.RateOrSpacing, 1),
    Gb: graph.constant(phase),
    Jb: graph.constant(burst),
    Lb: graph.constant(burst),
    Kb: burst > 1 ? inputs('emitter', EmitterVariable.BurstPlace, 1) : graph.constant(0),
  });
  const emitter = new Struct(variables.origin()).provide({
    ...setup.tables,
    ...Object.fromEntries(
      [...setup.properties].map(([key, { index, initial }]) => [key, inputs('property', index, initial.length)]),
    ),
    Ab: inputs('emitter', EmitterVariable.Position, 3),
    Mc: inputs('emitter', EmitterVariable.Rotation, 4),
    ad: inputs('emitter', EmitterVariable.Velocity, 3),
    Rb: inputs('emitter', EmitterVariable.Clock, 1),
    jd: graph.constant(setup.capacity),
    Ld: effect,
    vd: generator,
  });
  return [emitter, generator];
}
