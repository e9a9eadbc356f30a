import { mat4, vec3 } from 'gl-matrix';
import type { Area, Size } from '../render/camera.js';
import { describe } from '../support/describe.js';
import { NeutrinoError } from '../support/errors.js';
import type { Box } from './options.js';
import { newMatrix, transformTo, type NodeTransform, type Tree } from './node-transform.js';

/** What a camera shows, in the space above all nodes. */
export interface ViewBox extends Area {
  /** Its size with no zoom. */
  readonly size: Size;
}

/** In pixels. At this size, one of a preset's units is one pixel. */
const SIZE_IN_3D = { width: 400, height: 400 };

const toRoot = newMatrix();
const point = new Float64Array(3);

export function checkArea(given: Box): void {
  const { x = 0, y = 0, width, height } = given;
  if ([x, y, width, height].every(Number.isFinite) && width > 0 && height > 0) return;
  const reason = `area takes { x, y, width, height } with sides above 0, not ${describe(given)}`;
  throw new NeutrinoError('bad-argument', reason);
}

/** What an effect takes for its stage, in the space of its base. Each method returns whether that has changed. */
export class ViewArea implements ViewBox {
  x = 0;
  y = 0;
  width = 0;
  height = 0;
  /** Presets take their size from this, so that they grow with a camera's zoom as all else does. */
  size: Size = { width: 0, height: 0 };

  use(box: Box): boolean {
    return this.#set(box.x ?? 0, box.y ?? 0, box.width, box.height, box);
  }

  /** A 3D camera shows no rectangle, so there it is a box of the effect's own pixels around the effect. */
  surround({ position, scale }: NodeTransform, size: Size = SIZE_IN_3D): boolean {
    const width = size.width * Math.abs(scale[0]),
      height = size.height * Math.abs(scale[1]);
    return this.#set(position[0] - width / 2, position[1] - height / 2, width, height, size);
  }

  cover<Node>(view: ViewBox, tree: Tree<Node>, base: Node | undefined): boolean {
    transformTo(toRoot, tree, base);
    const toBase = mat4.invert(toRoot, toRoot);
    if (!toBase) return false;
    vec3.transformMat4(point, vec3.set(point, view.x + view.width / 2, view.y + view.height / 2, 0), toBase);
    const width = Math.abs(toBase[0]) * view.width + Math.abs(toBase[4]) * view.height,
      height = Math.abs(toBase[1]) * view.width + Math.abs(toBase[5]) * view.height;
    return this.#set(point[0] - width / 2, point[1] - height / 2, width, height, view.size);
  }

  #set(x: number, y: number, width: number, height: number, size: Size): boolean {
    const isSameSize = size.width === this.size.width && size.height === this.size.height;
    const isSame = x === this.x && y === this.y && width === this.width && height === this.height && isSameSize;
    if (isSame || !(width > 0 && height > 0) || !Number.isFinite(x + y + width + height)) return false;
    Object.assign(this, { x, y, width, height, size: { width: size.width, height: size.height } });
    return true;
  }
}
