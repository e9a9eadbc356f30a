import { ARITHMETIC_OPS, reachable, type ArithmeticOp, type ListedOperation } from '../../plan/operation.js';
import type { DrawPrograms, EmitterPlan, GeneratorPlan, Plan, ReadoutPlan, SpritePlan } from '../../plan/plan.js';
import { mapProgram, resultsOf, type Program } from '../../plan/program.js';
import type { Property } from '../../plan/properties.js';
import { checkStepCount } from '../../support/limits.js';
import { inSlices, mapInPieces, type Pieces } from '../../support/slices.js';
import type { Effect, Emitter, Links, SubEmitter } from '../ir/effect.js';
import type { Expr } from '../ir/expr.js';
import { programsFor, type EmitterPrograms } from './programs.js';
import { extrasOf, summaryOf } from './summary.js';

/** Works out all that the runtime needs in order to play an effect, in slices that leave the page responsive. */
export async function planEffect(effect: Effect): Promise<Plan> {
  const { textures, texturesAre, styles, step, presimulation, seed, template } = effect;
  checkStepCount(presimulation.length, presimulation.step);
  const planner = new Planner(step);
  const emitters = await inSlices(mapInPieces(effect.emitters, (emitter) => planner.plan(emitter)));
  const { operations, tables } = planner.list;
  const extras = extrasOf(emitters, operations);
  return {
    ...{ textures, texturesAre, styles, step, presimulation, seed, template },
    ...{ operations, tables, programs: planner.programs, emitters },
    summary: summaryOf(emitters, extras),
    extras,
  };
}

class Planner {
  readonly list = new OperationList();
  readonly programs: Program<number>[] = [];
  /** Emitters that share a readout's object are one group. */
  readonly #groups: object[] = [];

  constructor(private readonly step: number) {}

  *plan(emitter: Emitter, link?: SubEmitter): Pieces<EmitterPlan> {
    const { name, capacity, randoms, source, arrives, livesForever, mayRest } = emitter;
    const { rateOrSpacing, burst, end, spin, ...generator } = emitter.generator;
    const { spawn, update, sprites, readouts, ...columns } = programsFor(emitter, this.step, link);
    const drawings = [...sprites.map(({ drawing }) => drawing), ...readouts.map(([, drawing]) => drawing)];
    const programs = [spawn, update, ...drawings.flatMap(({ atStep, interpolated }) => [atStep, interpolated])];
    const figures = [rateOrSpacing, burst, end, source?.cell, source?.morph, spin];
    const read = reachable([...figures.flatMap((figure) => figure ?? []), ...programs.flatMap(resultsOf)]);
    const inherits = link?.inherits.map(({ property }) => property) ?? [];
    this.list.add([...read, ...programs.flatMap(({ lanes }) => lanes)]);
    yield;

    return {
      ...{ name, capacity, randoms, arrives, livesForever, mayRest, ...columns },
      generator: {
        ...generator,
        figures: figures.map((each) => each && this.list.placeOf(each)) as GeneratorPlan['figures'],
      },
      link: link && { startsOnDeath: link.startsOnDeath, layer: link.layer, inherits },
      properties: propertiesOf(emitter, read, inherits),
      initialValues: emitter.properties.flatMap(({ initial }) => initial),
      spawn: this.#add(spawn),
      update: this.#add(update),
      sprites: sprites.map((each) => ({
        ...this.#planSprite(each),
        isOutline: each.sprite === emitter.outline || undefined,
      })),
      readouts: Object.fromEntries(
        readouts.map(([kind, drawing]) => [kind, this.#planReadout(emitter[kind]!, drawing)]),
      ),
      source: source && { isGrid: source.isGrid, hasCell: Boolean(source.cell) },
      mayJump: emitter.jump && true,
      children: yield* mapInPieces(emitter.children, (child) => this.plan(child.emitter, child)),
    };
  }

  #planSprite({ sprite, drawing, words, constants }: EmitterPrograms['sprites'][number]): SpritePlan {
    const { style, choice, order, facesCamera, columns, rows, hasSourceColours } = sprite;
    const recordSize = drawing.atStep.stores.length;
    return {
      ...this.#addBoth(drawing),
      styles: choice?.styles ?? [style],
      list: choice?.list,
      sortsByDepth: order === 'back-to-front',
      look: { facesCamera, columns, rows, hasSourceColours, recordSize, words, constants },
    };
  }

  #planReadout(readout: Partial<Links>, drawing: DrawPrograms<Program<Expr>>): ReadoutPlan {
    if (!this.#groups.includes(readout)) this.#groups.push(readout);
    const { style, most } = readout;
    const recordSize = drawing.atStep.stores.length;
    return { ...this.#addBoth(drawing), group: this.#groups.indexOf(readout), recordSize, style, most };
  }

  #addBoth({ atStep, interpolated }: DrawPrograms<Program<Expr>>): DrawPrograms<number> {
    return { atStep: this.#add(atStep), interpolated: this.#add(interpolated) };
  }

  #add(program: Program<Expr>): number {
    return this.programs.push(mapProgram(program, this.list.placeOf)) - 1;
  }
}

/** Those that are set from outside. That leaves out what a parent particle sets, and host inputs that nothing reads. */
function propertiesOf({ properties }: Emitter, read: Expr[], inherits: number[]): Property[] {
  const inputs = new Set(read.filter(({ op }) => op === 'property').map(({ value }) => value));
  return properties
    .map(({ name, hostInput, ...property }) => ({
      ...property,
      name: inherits.includes(property.index) ? undefined : name,
      hostInput: inputs.has(property.index) ? hostInput : undefined,
    }))
    .filter(({ name, hostInput, sizeOf, isView }) => (name ?? hostInput ?? sizeOf ?? isView) !== undefined);
}

/** The expressions that a plan uses, as it lists them. */
export class OperationList {
  readonly operations: ListedOperation[] = [];
  readonly tables: (readonly number[])[] = [];
  readonly #places = new Map<object, number>();

  /** @param exprs Each comes after its arguments. */
  add(exprs: readonly Expr[]): void {
    for (const expr of exprs) {
      if (this.#places.has(expr)) continue;
      if (expr.table && !this.#places.has(expr.table)) this.#places.set(expr.table, this.tables.push(expr.table) - 1);
      this.#places.set(expr, this.operations.length);
      this.operations.push(this.#listed(expr));
    }
  }

  readonly placeOf = (part: object): number => this.#places.get(part)!;

  #listed({ op, type, value, table, args }: Expr): ListedOperation {
    if (op === 'constant') return type === 'boolean' ? Boolean(value) : value;
    const places = args.map((arg) => {
      const distance = this.operations.length - this.placeOf(arg);
      return arg.args.length || distance <= 2 ? distance : -this.placeOf(arg);
    });
    const arithmetic = ARITHMETIC_OPS.indexOf(op as ArithmeticOp);
    return arithmetic < 0 ? [op, table ? this.placeOf(table) : value, ...places] : [arithmetic, ...places];
  }
}
