import { ViewInput } from '../../../../plan/layouts.js';
import { dot, sub, type Vec } from '../../../ir/geometry.js';
import { addProperty } from '../declared.js';
import type { Scope } from '../scope.js';

/** A flat stage's camera, and an effect at the origin. In the order of `ViewInput`. */
const FLAT = [...[1, 0, 0], ...[0, -1, 0], ...[0, 0, 1], ...[0, 0, 1], ...[0, 0, 0], ...[0, 0, 0, 1]];

/** The camera and the effect's pose, as every emitter's kernels read them. It gives formulas `$z` and `$depth`. */
export class View {
  readonly #inputs: Vec;

  constructor(scope: Scope) {
    this.#inputs = addProperty(scope.graph, scope.properties, { isView: true, initial: FLAT });
    const position = [0, 1, 2].map((axis) => scope.graph.input('field', axis));
    const offset = sub(position, this.part(ViewInput.Position));
    scope.builtIns.z = dot(offset, this.part(ViewInput.ZAxis)).div(scope.unit);
    scope.builtIns.depth = dot(offset, this.part(ViewInput.Away)).div(scope.unit);
  }

  part(first: ViewInput): Vec {
    return this.#inputs.slice(first, first + (first === ViewInput.Rotation ? 4 : 3));
  }

  onScreen(vector: Vec): Vec {
    return [dot(vector, this.part(ViewInput.Right)), dot(vector, this.part(ViewInput.Up)).neg()];
  }
}
