import type { Operation } from '../../plan/operation.js';
import { reachable } from '../../plan/operation.js';
import { gatherLoops } from '../../plan/loops.js';
import type { Effect, Emitter } from '../ir/effect.js';
import { MARK, SIGNATURES, TEMPLATE_FLAGS, VERSION } from './format.js';

type Tables = Map<readonly number[], number>;

/** Writes what `readExport` has read as a compiled effect. */
export function writeCompiled({ textures, styles, step, presimulation, seed, template, emitters }: Effect): string {
  const tables: Tables = new Map();
  const file = {
    compiled: MARK,
    version: VERSION,
    textures,
    styles,
    step,
    presimulation,
    seed,
    template: TEMPLATE_FLAGS.filter((flag) => template[flag]),
    emitters: emitters.map((emitter) => writeEmitter(emitter, tables)),
    tables: [...tables.keys()],
  };
  return JSON.stringify(file, (_key, value: unknown) =>
    typeof value === 'number' && !Number.isFinite(value) ? String(value) : value,
  );
}

function writeEmitter(emitter: Emitter, tables: Tables): object {
  const { name, capacity, properties, fields, dies, randoms, sprite, children } = emitter;
  const { rateOrSpacing, randoms: draws, burst, ...generator } = emitter.generator;
  const results = [rateOrSpacing, dies, ...fields.flatMap(({ birth, step }) => [birth, step]), ...(sprite?.look ?? [])];
  const { nodes, placeOf } = writeNodes(results, tables);
  return {
    name,
    capacity,
    properties: properties.map(({ name, initial }) => ({ name, initial })),
    draws: randoms,
    generator: { ...generator, pace: placeOf(rateOrSpacing), draws, burst: burst.value },
    fields: fields.map(({ birth, step }) => [birth, step].map(placeOf)),
    dies: placeOf(dies),
    sprite: sprite && { ...sprite, look: sprite.look.map(placeOf) },
    nodes,
    children: children.map((child) => ({ ...child, emitter: writeEmitter(child.emitter, tables) })),
  };
}

function writeNodes(results: Operation[], tables: Tables): { nodes: unknown[]; placeOf: (expr: Operation) => number } {
  const nodes: unknown[] = [];
  const places = new Map<Operation, number>();
  const placeOf = (expr: Operation): number => places.get(expr)!;
  const tableOf = (table: readonly number[]): number => tables.get(table) ?? tables.set(table, tables.size).size - 1;

  function nodeOf({ op, type, value, args, table }: Operation): unknown {
    if (op === 'constant') return type === 'boolean' ? Boolean(value) : value;
    if (op === 'carried') return ['variable', placeOf(args[0])];
    const index = table ? tableOf(table) : value;
    return [op, ...(SIGNATURES[op as keyof typeof SIGNATURES].startsWith('#') ? [index] : []), ...args.map(placeOf)];
  }
  const write = (expr: Operation): void => void places.set(expr, nodes.push(nodeOf(expr)) - 1);

  for (const step of gatherLoops(reachable(results))) {
    if (step.op !== 'loop') {
      write(step);
      continue;
    }
    [...step.variables.keys(), ...step.test, ...step.body].forEach(write);
    nodes.push(['while', ...[step.condition, ...step.variables.values()].map(placeOf)]);
    for (const exit of step.exits) places.set(exit, placeOf(exit.args[0]));
  }
  return { nodes, placeOf };
}
