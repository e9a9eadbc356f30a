import type { LimitedGraph } from '../limits.js';
import { hintFor, quoted } from '../read/nearest.js';
import type { Scalar } from '../types.js';

/** What the values of an effect may refer to: its properties, and its `unit`. */
export interface Names {
  numbers: string[];
  colours: string[];
  colourLists: string[];
  texts: string[];
  places: string[];
  textureLists: string[];
  unit: Scalar;
  /** All formulas are tried on one graph, so that its limits hold for them together. */
  graph: LimitedGraph;
  /** Whether the value is worked out for each particle. */
  hasParticle?: boolean;
}

/** The name's index. Throws a `SyntaxError` if it has none. */
export function checkName(name: string, known: string[], kind: string): number {
  if (known.includes(name)) return known.indexOf(name);
  const advice = hintFor(name, known, '$') || '; declare it in "properties"';
  throw new SyntaxError(`there is no ${kind} property ${quoted(`$${name}`)}${advice}`);
}
