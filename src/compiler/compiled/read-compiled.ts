import { Channel, EmitterVariable } from '../../plan/layouts.js';
import { reachable } from '../../plan/operation.js';
import { BLEND_MODES, type RandomStream } from '../../plan/plan.js';
import type { Property } from '../../plan/properties.js';
import { NeutrinoError } from '../../support/errors.js';
import { LIMITS } from '../../support/limits.js';
import { Stopwatch } from '../../support/stopwatch.js';
import { checkEmitterLimits } from '../emitter-limits.js';
import {
  ORDERS,
  type Effect,
  type Emitter,
  type Field,
  type Generator,
  type Sprite,
  type SubEmitter,
} from '../ir/effect.js';
import { FoldingGraph } from '../ir/graph.js';
import { MARK, TEMPLATE_FLAGS, VERSION } from './format.js';
import { JsonPart } from './json-part.js';
import { NodeList, type FileContext } from './node-list.js';

interface Context extends FileContext {
  styleCount: number;
  emitterCount: number;
}

const seconds = (part: JsonPart): number => part.number('a number of seconds', (n) => n >= 0 && n < Infinity);
const finite = (part: JsonPart): number => part.number('a finite number', Number.isFinite);
const limit = (part: JsonPart): number => part.number('a number', (n) => !Number.isNaN(n));
const count = (part: JsonPart): number => part.number('a whole number', (n) => n >= 0 && n === Math.ceil(n));
const cells = (part: JsonPart): number => part.number('a whole number above 0', (n) => Number.isInteger(n) && n > 0);
const numbers = (parts: JsonPart[]): number[] => parts.map((part) => part.number());
const streams = (part: JsonPart): RandomStream[] =>
  part.items(0, LIMITS.operationsPerKernel).map((item) => item.oneOf(['host', 'own']));
const componentsIn = (properties: Property[]): number =>
  properties.reduce((sum, { initial }) => sum + initial.length, 0);

/** Reads the parsed JSON of a compiled effect. It is trusted no more than an export is. */
export function readCompiled(json: unknown): Effect {
  const file = new JsonPart(json);
  file.get('compiled').oneOf([MARK]);
  const version = cells(file.get('version'));
  if (version > VERSION)
    throw new NeutrinoError(
      'unsupported',
      `the effect is compiled to version ${version}, but this release reads version ${VERSION}; update the library`,
    );
  const graph = new FoldingGraph();
  const textures = file.list('textures').map((name) => name.text());
  const styles = file.list('styles').map((style) => ({
    texture: style.get('texture').index(textures.length),
    blend: style.get('blend').oneOf(BLEND_MODES),
  }));
  const tables = file.list('tables').map((table) => graph.table(numbers(table.items(1, LIMITS.tableEntries))));
  const context = { graph, tables, stopwatch: new Stopwatch(), styleCount: styles.length, emitterCount: 0 };
  const presimulation = file.get('presimulation');
  return {
    textures,
    texturesAre: 'paths',
    styles,
    emitters: file.list('emitters').map((emitter) => readEmitter(emitter, 0, context)),
    step: seconds(file.get('step')),
    presimulation: { length: seconds(presimulation.get('length')), step: seconds(presimulation.get('step')) },
    seed: file.get('seed').optional(finite),
    template: Object.fromEntries(file.list('template').map((flag) => [flag.oneOf(TEMPLATE_FLAGS), true])),
  };
}

function readEmitter(part: JsonPart, depth: number, context: Context): Emitter {
  checkEmitterLimits(++context.emitterCount, depth);
  const properties = readProperties(part.get('properties'));
  const [leader, follower, step, death] = ['leader', 'follower', 'step', 'death'].map((key) =>
    streams(part.get('draws').get(key)),
  );
  const emissionRandoms = streams(part.get('generator').get('draws'));
  const fieldParts = part.list('fields', 3);
  const inputCounts = {
    field: fieldParts.length,
    emitter: EmitterVariable.Serial,
    property: componentsIn(properties),
    noise: 3,
    birthRandom: Math.max(leader.length, follower.length),
    leaderRandom: leader.length,
    stepRandom: Math.max(step.length + death.length, emissionRandoms.length),
  };
  const nodes = new NodeList(part.get('nodes'), inputCounts, context);
  const fields = fieldParts.map((field): Field => {
    const [birth, step] = field.items(2, 2).map((place) => nodes.at(place, 'number'));
    return { birth, step };
  });
  const generator = { ...readGenerator(part.get('generator'), nodes), randoms: emissionRandoms };
  // There is no particle yet, so the kernel would read memory that is not its own.
  if (reachable([generator.rateOrSpacing, ...fields.map(({ birth }) => birth)]).some(({ op }) => op === 'field'))
    part.refuse('an emitter whose births and pace read no field');
  return {
    name: part.get('name').text(),
    capacity: count(part.get('capacity')),
    generator,
    properties,
    fields,
    dies: nodes.at(part.get('dies'), 'boolean'),
    randoms: { leader, follower, step, death },
    sprite: part.get('sprite').optional((sprite) => readSprite(sprite, nodes, context)),
    children: part.list('children').map((child) => readChild(child, fields.length, depth + 1, context)),
  };
}

function readProperties(part: JsonPart): Property[] {
  let index = 0;
  return part.items().map((property) => {
    const initial = numbers(property.list('initial', 1, 4));
    const name = property.get('name').optional((text) => text.text());
    return { name, initial, index: (index += initial.length) - initial.length };
  });
}

function readGenerator(part: JsonPart, nodes: NodeList): Omit<Generator, 'randoms'> {
  const rateOrSpacing = nodes.at(part.get('pace'), 'number');
  return {
    kind: part.get('kind').oneOf(['periodic', 'distance']),
    rateOrSpacing,
    phase: finite(part.get('phase')),
    burst: rateOrSpacing.graph.constant(count(part.get('burst'))),
    shotLimit: limit(part.get('shotLimit')),
    timeLimit: limit(part.get('timeLimit')),
  };
}

function readSprite(part: JsonPart, nodes: NodeList, { styleCount }: Context): Sprite {
  const channels = Channel.Count - Channel.Width;
  const look = part.list('look', channels, channels).map((place) => nodes.at(place, 'number'));
  return {
    style: part.get('style').index(styleCount),
    facesCamera: part.get('facesCamera').flag(),
    columns: cells(part.get('columns')),
    rows: cells(part.get('rows')),
    order: part.get('order').oneOf(ORDERS),
    look,
  };
}

function readChild(part: JsonPart, fieldCount: number, depth: number, context: Context): SubEmitter {
  const emitter = readEmitter(part.get('emitter'), depth, context);
  const components = componentsIn(emitter.properties);
  return {
    emitter,
    startsOnDeath: part.get('startsOnDeath').flag(),
    layer: part.get('layer').oneOf(['behind', 'in-front', 'hidden']),
    inherits: part.list('inherits', 0, components).map((link) => ({
      property: link.get('property').index(components),
      field: link.get('field').index(fieldCount),
    })),
  };
}
