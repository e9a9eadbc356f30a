import { linkOperations, reachable, type Loops } from '../../plan/operation.js';
import type { DrawPrograms, EmitterPlan, Plan, ReadoutName } from '../../plan/plan.js';
import { mapProgram } from '../../plan/program.js';
import type { Property } from '../../plan/properties.js';
import { mapInSlices } from '../../support/slices.js';
import type { Arena } from '../kernels/heap.js';
import type { Engine } from '../kernels/kernel.js';
import type { Samplers } from '../kernels/simd/constants.js';
import type { Look } from './batch.js';
import type { Looks } from './looks.js';
import { BoundKernel } from './pools/bound-kernel.js';
import { BirthLanes, StepLanes } from './pools/lanes.js';
import { firstRowOf } from './pools/row.js';
import { emissionRuleOf, type EmissionRule } from './stepping/emission-rule.js';
import { timingOf, type Timing } from './stepping/generator.js';

export type DrawKernels = DrawPrograms<BoundKernel>;

export interface Drawing extends DrawKernels {
  /** One for each texture that a particle may have. */
  looks: Look[];
  sortsByDepth: boolean;
}

export interface ReadoutKernels extends DrawKernels {
  /** The look of links and ribbons. Other readouts are not drawn. */
  look?: Look;
}

/** One of a plan's emitters, ready to run, and shared by all instances of its model. */
export interface EmitterKind {
  plan: EmitterPlan;
  timing: Timing;
  /** The row of an emitter that has just started, with the properties at their defaults. */
  firstRow: Float64Array;
  emissionRule?: EmissionRule;
  /** Whether only its properties decide how much it emits. */
  isSteady: boolean;
  spawn: BoundKernel;
  birthLanes: BirthLanes;
  update: BoundKernel;
  stepLanes?: StepLanes;
  /** One for each of a particle's sprites, in draw order. */
  drawings: Drawing[];
  readouts: Partial<Record<ReadoutName, ReadoutKernels>>;
  /** The properties that the host sets, and that this emitter reads. */
  hostInputs: Property[];
  children: EmitterKind[];
}

/** Compiles all of a plan's programs into one module, and returns its top-level emitters. */
export async function createKinds(
  {
    plan,
    arena,
    samplers,
    extras,
  }: { plan: Plan; arena: Arena; samplers: Samplers; extras: Timing['extras'] & { loops?: Loops } },
  looks: Looks,
  engine: Engine,
): Promise<EmitterKind[]> {
  const operations = linkOperations(plan.operations, plan.tables, extras.loops);
  const programs = plan.programs.map((program) => mapProgram(program, (place) => operations[place]));
  const kernels = await engine.compile(programs, arena, samplers);
  const bound = await mapInSlices(programs, (program, i) => new BoundKernel(program, kernels[i], arena));
  const both = ({ atStep, interpolated }: DrawPrograms<number>): DrawKernels => ({
    atStep: bound[atStep],
    interpolated: bound[interpolated],
  });

  function kindOf(emitter: EmitterPlan): EmitterKind {
    const [spawn, update] = [bound[emitter.spawn], bound[emitter.update]];
    const figures = emitter.generator.figures.map((place) => operations[place!]);
    const hasStepLanes = update.program.lanes.some(({ op }) => op !== 'contact');
    return {
      plan: emitter,
      timing: timingOf(emitter, plan.template, extras),
      firstRow: firstRowOf(emitter, figures),
      emissionRule: emissionRuleOf(emitter, figures, samplers.noise),
      isSteady: reachable(figures.filter(Boolean)).every(({ op, args }) => args.length || /constant|property/.test(op)),
      spawn,
      birthLanes: new BirthLanes(spawn, emitter.randoms),
      update,
      stepLanes: hasStepLanes ? new StepLanes(update, emitter.randoms) : undefined,
      drawings: emitter.sprites.map((sprite) => ({
        ...both(sprite),
        looks: looks.get(sprite)!,
        sortsByDepth: sprite.sortsByDepth,
      })),
      readouts: Object.fromEntries(
        Object.entries(emitter.readouts).map(([name, readout]) => [
          name,
          { ...both(readout), look: looks.get(readout)![0] },
        ]),
      ),
      hostInputs: emitter.properties.filter(({ hostInput }) => hostInput !== undefined),
      children: emitter.children.map(kindOf),
    };
  }
  return mapInSlices(plan.emitters, kindOf);
}
