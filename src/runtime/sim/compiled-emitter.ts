import type { Effect, Emitter, Property, SubEmitter } from '../../compiler/ir/effect.js';
import type { Expr } from '../../compiler/ir/expr.js';
import {
  planEmitter,
  programsOf,
  type DrawPrograms,
  type EmitterPlan,
  type ReadoutName,
  type SpritePlan,
} from '../../compiler/planner/plan-emitter.js';
import { resultsOf, type Program } from '../../plan/program.js';
import { reachable } from '../../compiler/ir/walk.js';
import type { Arena, Heap } from '../kernels/heap.js';
import type { Engine } from '../kernels/kernel.js';
import { inSlices, mapInPieces, mapInSlices, type Pieces } from '../../support/slices.js';
import { SegmentEnd, type Look } from './batch.js';
import type { NoiseSupply } from '../extras/noise.js';
import { compilePace, figuresOf, type PaceRule } from './stepping/emission-rule.js';
import { BoundKernel } from './pools/bound-kernel.js';
import { timingOf, type Timing } from './stepping/generator.js';
import { BirthLanes, StepLanes } from './pools/lanes.js';
import { firstRowOf } from './pools/row.js';

export type DrawKernels = DrawPrograms<BoundKernel>;

export interface Drawing extends DrawKernels {
  /** One for each texture that a particle may have. */
  looks: Look[];
}

/** One kind of emitter, ready to run, and shared by all instances of its model. */
export interface CompiledEmitter {
  emitter: Emitter;
  /** How it hangs from its parent; none for a root emitter. */
  link?: SubEmitter;
  plan: EmitterPlan;
  timing: Timing;
  /** The row of an emitter that has just started, with the properties at their defaults. */
  firstRow: Float64Array;
  pace?: PaceRule;
  spawn: BoundKernel;
  birthLanes: BirthLanes;
  update: BoundKernel;
  stepLanes?: StepLanes;
  /** One for each of a particle's sprites, in draw order. */
  drawings: Drawing[];
  readouts: Partial<Record<ReadoutName, DrawKernels>>;
  lineLooks: Partial<Record<'links' | 'ribbon', Look>>;
  /** The properties that the host sets, and that this emitter reads. */
  hostInputs: Property[];
  children: CompiledEmitter[];
}

interface Planned extends Pick<CompiledEmitter, 'emitter' | 'link' | 'plan'> {
  children: Planned[];
}

/** Compiles all of an effect's emitters into one module, and returns the root ones. */
export async function compileEmitters(
  effect: Effect,
  engine: Engine,
  arena: Arena,
  getNoise: NoiseSupply,
): Promise<CompiledEmitter[]> {
  const programs: Program[] = [];
  const inputs = new Map<EmitterPlan, Expr[]>();

  function* planTree(emitter: Emitter, link?: SubEmitter): Pieces<Planned> {
    const plan = planEmitter(emitter, effect.step, link);
    programs.push(...programsOf(plan));
    const all = reachable([...figuresOf(emitter).values(), ...programsOf(plan).flatMap(resultsOf)]);
    inputs.set(
      plan,
      all.filter(({ op }) => op === 'noise' || op === 'property'),
    );
    yield;
    return {
      emitter,
      link,
      plan,
      children: yield* mapInPieces(emitter.children, (child) => planTree(child.emitter, child)),
    };
  }
  const roots = await inSlices(mapInPieces(effect.emitters, (emitter) => planTree(emitter)));

  const samplesNoise = [...inputs.values()].flat().some((expr) => expr.op === 'noise');
  const noise = samplesNoise ? placeNoise(engine.heap, await getNoise()) : 0;
  const kernels = await engine.compile(programs, arena, noise);

  function assemble({ emitter, link, plan, children }: Planned): CompiledEmitter {
    const bind = (program: Program): BoundKernel => new BoundKernel(program, kernels[programs.indexOf(program)], arena);
    const [spawn, update] = [plan.spawn, plan.update].map(bind);
    const bindBoth = ({ atStep, interpolated }: DrawPrograms): DrawKernels => ({
      atStep: bind(atStep),
      interpolated: bind(interpolated),
    });
    const isRead = ({ index }: Property): boolean =>
      inputs.get(plan)!.some(({ op, value }) => op === 'property' && value === index);
    return {
      emitter,
      link,
      plan,
      timing: timingOf(emitter, effect.template),
      firstRow: firstRowOf(emitter),
      pace: compilePace(emitter, engine.heap, noise),
      spawn,
      birthLanes: new BirthLanes(spawn, emitter.draws),
      update,
      stepLanes: plan.update.lanes.some(({ op }) => op !== 'contact')
        ? new StepLanes(update, emitter.draws)
        : undefined,
      drawings: plan.sprites.map((each) => ({ ...bindBoth(each), looks: spriteLooksOf(effect, emitter, each) })),
      readouts: Object.fromEntries(Object.entries(plan.readouts).map(([name, both]) => [name, bindBoth(both)])),
      lineLooks: { links: lineLookOf(effect, emitter, 'links'), ribbon: lineLookOf(effect, emitter, 'ribbon') },
      hostInputs: emitter.properties.filter((property) => property.hostInput !== undefined && isRead(property)),
      children: children.map(assemble),
    };
  }
  return mapInSlices(roots, assemble);
}

function spriteLooksOf({ styles }: Effect, { name }: Emitter, plan: SpritePlan): Look[] {
  const { sprite } = plan;
  const { choice, facesCamera, columns, rows, hasSourceColours } = sprite;
  const record = {
    recordSize: plan.atStep.stores.length,
    words: plan.words,
    constants: Float32Array.from(plan.constants),
  };
  return (choice?.styles ?? [sprite.style]).map((style, i) => ({
    ...styles[style],
    style,
    listItem: i && choice!.list ? { ...choice!.list, emitter: name, index: i - 1 } : undefined,
    facesCamera,
    columns,
    rows,
    hasSourceColours,
    ...record,
  }));
}

function lineLookOf({ styles }: Effect, emitter: Emitter, segments: 'links' | 'ribbon'): Look | undefined {
  const lines = emitter[segments];
  const record = { recordSize: 2 * SegmentEnd.Size, words: [], constants: new Float32Array(0) };
  return (
    lines && { ...styles[lines.style], style: lines.style, facesCamera: true, columns: 1, rows: 1, segments, ...record }
  );
}

const noiseAddresses = new WeakMap<Heap, number>();

/** All models on a heap share one copy. Returns its address. */
export function placeNoise(heap: Heap, volume: Int32Array, replaces: boolean = false): number {
  const known = noiseAddresses.get(heap);
  const address = known ?? heap.allocate(volume.byteLength);
  noiseAddresses.set(heap, address);
  if (replaces || known === undefined) heap.i32.set(volume, address / 4);
  return address;
}
