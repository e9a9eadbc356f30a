import type { Instruction, Translator, Value } from './instructions.js';

const valuesIn = (each: Instruction): Value[] =>
  'outs' in each
    ? [...each.outs, ...each.args]
    : [each.condition, ...each.variables.flat(), ...[...each.test, ...each.body].flatMap(valuesIn)];

/** The values that may end up in the room of others, each followed by those others. */
function borrowersIn(each: Instruction): Value[][] {
  if ('outs' in each) return each.kind === 'choice' ? [[...each.outs, ...each.args.slice(1)]] : [];
  return each.variables;
}

/**
 * Numbers the columns of the values that are not shared. A column is reused once its value is dead, so that the few in
 * use stay in the cache. Those of the results never are.
 */
export function allocateColumns(
  translator: Translator,
  results: readonly Value[],
): { columns: Map<Value, number>; count: number } {
  const { inputs, perChunk, shared } = translator;
  const inColumns = (values: readonly Value[]): Value[] =>
    values.filter((value) => !shared.has(value)).map((value) => translator.valueOf(value));
  const moments = [inputs, ...perChunk.map(valuesIn), results].map(inColumns);
  const lastUse = new Map(moments.flatMap((values, moment) => values.map((value) => [value, moment])));
  for (const [borrower, ...lenders] of perChunk.flatMap(borrowersIn).reverse()) {
    for (const lender of inColumns(lenders))
      lastUse.set(lender, Math.max(lastUse.get(lender)!, lastUse.get(borrower)!));
  }
  const dying = moments.map((): Value[] => []);
  for (const [value, moment] of lastUse) dying[moment].push(value);

  const columns = new Map<Value, number>();
  const free: number[] = [];
  let count = 0;
  for (const [moment, values] of moments.entries()) {
    for (const value of values) if (!columns.has(value)) columns.set(value, free.pop() ?? count++);
    for (const value of dying[moment]) free.push(columns.get(value)!);
  }
  return { columns, count };
}
