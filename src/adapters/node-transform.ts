import { mat3, mat4, quat, vec3 } from 'gl-matrix';
import type { Position } from '../playback/options/values.js';

/** A host's scene graph. */
export interface Tree<Node> {
  /** Whether y points up, and z at the viewer. In an effect's own space both point the other way. */
  readonly isUpward: boolean;
  parentOf(node: Node): Node | null | undefined;
  /** Writes the node's transform to its parent's space, and its own scale. */
  read(node: Node, matrix: mat4, scale: vec3): void;
}

export const newMatrix = (): mat4 => mat4.identity(new Float64Array(16));

type Affine = Record<'a' | 'b' | 'c' | 'd' | 'tx' | 'ty', number>;

export const setAffine = (out: mat4, { a, b, c, d, tx, ty }: Affine): mat4 =>
  mat4.set(out, a, b, 0, 0, c, d, 0, 0, 0, 0, 1, 0, tx, ty, 0, 1);

const HALF_TURN = mat4.fromScaling(newMatrix(), [1, -1, -1]);
const [link, chain] = [newMatrix(), newMatrix()];
const [ownScale, signs] = [new Float64Array(3), new Float64Array(3)];
const turn = new Float64Array(9);

/** Multiplies the transforms from `node` up to `base`. Returns whether it came to that. */
export function transformTo<Node>(out: mat4, tree: Tree<Node>, node: Node | null | undefined, base?: Node): boolean {
  mat4.identity(out);
  signs.fill(1);
  for (; node && node !== base; node = tree.parentOf(node)) {
    tree.read(node, link, ownScale);
    mat4.multiply(out, link, out);
    // A matrix does not tell a mirror in y from one in x with half a turn, but gravity does.
    for (let axis = 0; axis < 3; axis++) if (ownScale[axis] < 0) signs[axis] *= -1;
  }
  return Boolean(node);
}

/** Where a node stands in the space of an ancestor, as the position, rotation and scale that an effect takes. */
export class NodeTransform {
  // Each is a new object after a change, since bursts keep the one that they began with.
  position: Position = [0, 0, 0, 0, 0];
  rotation: quat = quat.identity(new Float64Array(4));
  scale: vec3 = [1, 1, 1];
  /** From where particles are to the node's own space. It undoes the pose, so that they stay behind. */
  readonly toNode = newMatrix();
  /** False while the node is scaled to nothing. */
  canDraw = true;
  isInBase = true;
  readonly #known = new Float64Array(16);

  /** Returns whether the node's place has changed. */
  read<Node>(tree: Tree<Node>, node: Node, base?: Node): boolean {
    this.isInBase = transformTo(chain, tree, node, base);
    if (mat4.exactEquals(chain, this.#known)) return false;
    mat4.copy(this.#known, chain);
    // One NaN would spoil every particle from then on.
    if (!(this.canDraw = Number.isFinite(mat4.frob(chain)))) return false;
    if (tree.isUpward) mat4.multiply(chain, HALF_TURN, mat4.multiply(chain, chain, HALF_TURN));

    // An effect is turned first and then scaled, so its scale is in the rows.
    const scale = [0, 1, 2].map((row) => signs[row] * Math.hypot(chain[row], chain[4 + row], chain[8 + row]));
    mat3.fromMat4(turn, chain);
    for (let i = 0; i < 9; i++) turn[i] /= scale[i % 3];
    this.position = [chain[12], chain[13], chain[14], 0, 0];
    this.scale = scale;
    if (!(this.canDraw = !scale.includes(0))) return true;
    this.rotation = quat.fromMat3(new Float64Array(4), turn);
    quat.normalize(this.rotation, this.rotation);

    mat4.scale(chain, mat4.fromTranslation(chain, this.position), scale);
    mat4.invert(this.toNode, mat4.multiply(chain, chain, mat4.fromQuat(link, this.rotation)));
    if (tree.isUpward) mat4.multiply(this.toNode, HALF_TURN, this.toNode);
    return true;
  }
}
