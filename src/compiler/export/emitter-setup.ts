import type { Property } from '../../plan/properties.js';
import { checkEmitterLimits } from '../emitter-limits.js';
import { ORDERS, type Emitter, type Generator, type Sprite, type SubEmitter } from '../ir/effect.js';
import { ExportError } from './export-error.js';
import type { Tracer } from './tracing/tracer.js';
import {
  asIndex,
  asItems,
  asSetting,
  asStruct,
  Closure,
  Native,
  numbersIn,
  Struct,
  Table,
  type Value,
} from './tracing/values.js';

/** What an emitter's definition and its two set-up hooks, `ud` and `Mb`, say about it. */
export interface EmitterSetup extends Pick<Emitter, 'name' | 'capacity'> {
  /** The object that holds the hooks. */
  definition: Struct;
  generator: Omit<Generator, 'rateOrSpacing' | 'randoms' | 'burst'> & { burst: number };
  /** The rate or spacing, unless `Pb` sets another. */
  rateOrSpacing: number;
  /** Properties and tables, by their key on the emitter. */
  properties: Map<string, Property>;
  tables: Record<string, Table>;
  sprite?: Omit<Sprite, 'look'>;
  children: (Pick<SubEmitter, 'startsOnDeath' | 'layer'> & { setup: EmitterSetup })[];
}

/** Traces one of a definition's hooks. Afterwards errors point at the hook's start. */
export function callHook(tracer: Tracer, definition: Struct, name: string, ...args: Value[]): Value {
  const hook = definition.get(name);
  if (!(hook instanceof Closure)) throw new ExportError(`the function "${name}" is missing`);
  const result = tracer.call(hook, definition, args);
  tracer.variables.offset = hook.node.start;
  return result;
}

const GENERATOR_KEYS = ['zb', 'rd', 'Gb', 'Jb', 'Ib', 'Hb'];

export const rateOrSpacingKeyOf = (kind: Generator['kind']): string => (kind === 'periodic' ? 'zb' : 'rd');

const asCount = (value: Value, name: string): number =>
  Math.ceil(asSetting(value, name, 'a number of 0 or more', (count) => count >= 0));
const asCellCount = (value: Value, name: string): number =>
  asSetting(value, name, 'a whole number of 1 or more', (count) => Number.isInteger(count) && count >= 1);
const asAnyNumber = (value: Value, name: string, fallback: number): number =>
  value === undefined ? fallback : asSetting(value, name, 'a number', (number) => !Number.isNaN(number));

/** Reads the emitters of one effect, and counts them against the limits. */
export class SetupReader {
  #emitters = 0;

  constructor(
    private readonly tracer: Tracer,
    private readonly styleCount: number,
  ) {}

  read(value: Value, depth: number = 0): EmitterSetup {
    checkEmitterLimits(++this.#emitters, depth);
    const { tracer } = this;
    const definition = asStruct(value, 'an emitter');
    const name = definition.get('name');
    const links: [Value, Value][] = [];
    let kind: Generator['kind'] | undefined;

    const isSettable = (key: string): boolean => key === 'jd' || key === 'Vc' || key.startsWith('_');
    const emitter = new Struct(tracer.variables.origin(), isSettable).provide({
      dd: new Native(() => void (kind = 'periodic')),
      ed: new Native(() => void (kind = 'distance')),
      uc: new Native((child, options) => void links.push([child, options])),
    });
    callHook(tracer, definition, 'ud', emitter);
    if (!kind) throw new ExportError('this emitter chooses no generator');

    return {
      name: typeof name === 'string' ? name : `Emitter ${this.#emitters}`,
      definition,
      capacity: asCount(emitter.get('jd'), 'the capacity (jd)'),
      sprite: this.#readSprite(definition, emitter),
      ...this.#readData(emitter),
      ...this.#readGenerator(definition, kind),
      children: links.map(([child, options]) => this.#readChild(child, options, depth + 1)),
    };
  }

  #readChild(child: Value, given: Value, depth: number): EmitterSetup['children'][number] {
    const options = asStruct(given, "a sub-emitter's options");
    const side = asAnyNumber(options.get('xc'), 'the side of a sub-emitter (xc)', 0);
    return {
      layer: side === -1 ? 'behind' : side === 1 ? 'in-front' : 'hidden',
      startsOnDeath: this.tracer.truthOf(options.get('sd')).is(1),
      setup: this.read(child, depth),
    };
  }

  #readSprite(definition: Struct, emitter: Struct): EmitterSetup['sprite'] {
    const [first] = asItems(definition.get('pe'), 'the list of render descriptors (pe)');
    if (!first) return undefined;
    const descriptor = asStruct(first, 'a render descriptor');
    const cells = (key: string): number => asCellCount(descriptor.get(key), `the grid size (${key})`);
    return {
      style: asIndex(descriptor.get('renderStyleIndex'), 'renderStyleIndex', this.styleCount),
      facesCamera: asIndex(descriptor.get('xe') ?? descriptor.get('we'), 'the rotation kind (xe)', 2) === 0,
      columns: cells('Rc'),
      rows: cells('Sc'),
      order: ORDERS[asIndex(emitter.get('Vc'), 'the sort mode (Vc)', ORDERS.length)],
    };
  }

  #readData(emitter: Struct): Pick<EmitterSetup, 'properties' | 'tables'> {
    const properties = new Map<string, Property>();
    const tables: EmitterSetup['tables'] = {};
    let index = 0;
    for (const [key, { value }] of emitter.slots) {
      if (!key.startsWith('_')) continue;
      const numbers = numbersIn(value);
      if (numbers === undefined) throw new ExportError(`"${key}" must be a number, a vector or a table`);
      const initial = typeof numbers === 'number' ? [numbers] : [...numbers];
      if (initial.length >= 1 && initial.length <= 4 && initial.every((part) => typeof part === 'number')) {
        properties.set(key, { name: /^_\d*$/.test(key) ? undefined : key.slice(1), index, initial });
        index += initial.length;
      } else {
        tables[key] = new Table([numbers], this.tracer.variables.graph.constant(0));
      }
    }
    return { properties, tables };
  }

  #readGenerator(definition: Struct, kind: Generator['kind']): Pick<EmitterSetup, 'generator' | 'rateOrSpacing'> {
    const settings = new Struct(this.tracer.variables.origin(), (key) => GENERATOR_KEYS.includes(key));
    callHook(this.tracer, definition, 'Mb', settings);
    const phase = settings.get('Gb');
    const limit = (key: string, name: string): number =>
      kind === 'periodic' ? asAnyNumber(settings.get(key), name, Infinity) : Infinity;
    return {
      rateOrSpacing: asAnyNumber(settings.get(rateOrSpacingKeyOf(kind)), 'the rate or spacing', 0),
      generator: {
        kind,
        phase:
          phase === undefined ? 1 : asSetting(phase, 'the starting phase (Gb)', 'a finite number', Number.isFinite),
        burst: asCount(settings.get('Jb'), 'the burst size (Jb)'),
        shotLimit: limit('Ib', 'the shot limit (Ib)'),
        timeLimit: limit('Hb', 'the time limit (Hb)'),
      },
    };
  }
}
