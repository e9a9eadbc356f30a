import type { Quads } from '../runtime/extras/instances/quads.js';
import { Effect, type OptionalVector, type StartOptions } from './effect.js';
import type { ModelMembers } from './model-members.js';
import { GeometryBuffers, RenderCall, type SubRect } from './records.js';
import type { Vector } from './vector-helpers.js';

interface Vertex {
  position: Vector;
  /** From 0 to 255. */
  color: Vector;
  texCoords: Vector[];
}

/** What a program gives an effect to write its quads to. The objects that it is handed are reused. */
export interface RenderBuffer {
  initialize(mostVertices: number, texChannels: number[], indices: number[], mostRenderCalls: number): void;
  cleanup(): void;
  beforeQuad?(renderStyleIndex: number): void;
  pushVertex(vertex: Vertex): void;
  pushRenderCall(call: RenderCall): void;
}

const TRIANGLES = [0, 3, 1, 1, 3, 2];

const corners: Vertex[] = [0, 1, 2, 3].map(() => ({ position: [0, 0, 0], color: [0, 0, 0, 0], texCoords: [[0, 0]] }));

/** Gives its quads to the program's render buffer or, without one, keeps them in `geometryBuffers`. */
export class WebGLEffect extends Effect {
  /** By texture index: where it lies in an atlas. */
  texturesRemap: (SubRect | undefined)[] | null = [];
  readonly geometryBuffers?: GeometryBuffers;

  constructor(
    model: ModelMembers,
    position: OptionalVector,
    rotation: OptionalVector,
    readonly renderBuffer?: RenderBuffer,
    options?: StartOptions,
  ) {
    super(model, position, rotation, options);
    const { Xe: most } = model;
    const indices = Array.from({ length: 6 * most }, (_, i) => 4 * Math.floor(i / 6) + TRIANGLES[i % 6]);
    if (renderBuffer) renderBuffer.initialize(4 * most, [2], indices, most);
    else new Uint16Array((this.geometryBuffers = new GeometryBuffers(4 * most, [2], 6 * most)).indices).set(indices);
  }

  fillGeometryBuffers(right: Vector, up: Vector, dir: Vector): void {
    const quads = this.instance.quads({ right, up, dir });
    quads.count = Math.min(quads.count, this.model.Xe);
    this.#remap(quads);
    if (this.renderBuffer) push(quads, this.renderBuffer);
    else copy(quads, this.geometryBuffers!);
  }

  #remap({ count, uvs, styles }: Quads): void {
    for (let quad = 0; this.texturesRemap?.length && quad < count; quad++) {
      const area = this.texturesRemap[this.model.renderStyles[styles[quad]].textureIndices[0]];
      for (let at = 8 * quad; area && at < 8 * quad + 8; at += 2) {
        uvs[at] = area.x + area.width * uvs[at];
        uvs[at + 1] = area.y + area.height * uvs[at + 1];
      }
    }
  }
}

/** One for each run of quads in one style. */
function renderCallsOf({ count, styles }: Quads): RenderCall[] {
  const calls: RenderCall[] = [];
  for (let quad = 0; quad < count; quad++) {
    if (!quad || styles[quad] !== styles[quad - 1]) calls.push(new RenderCall(6 * quad, 0, styles[quad]));
    calls[calls.length - 1].numIndices += 6;
  }
  return calls;
}

function push(quads: Quads, buffer: RenderBuffer): void {
  const { positions, colors, uvs } = quads;
  buffer.cleanup();
  let vertex = 0;
  for (const call of renderCallsOf(quads)) {
    for (let indices = 0; indices < call.numIndices; indices += 6) {
      buffer.beforeQuad?.(call.renderStyleIndex);
      for (const corner of corners) {
        for (let i = 0; i < 3; i++) corner.position[i] = positions[3 * vertex + i];
        for (let i = 0; i < 4; i++) corner.color[i] = colors[4 * vertex + i];
        for (let i = 0; i < 2; i++) corner.texCoords[0][i] = uvs[2 * vertex + i];
        buffer.pushVertex(corner);
        vertex++;
      }
    }
    buffer.pushRenderCall(call);
  }
}

function copy(quads: Quads, buffers: GeometryBuffers): void {
  const { count, positions, colors, uvs } = quads;
  new Float32Array(buffers.positions).set(positions.subarray(0, 12 * count));
  new Uint8Array(buffers.colors).set(colors.subarray(0, 16 * count));
  new Float32Array(buffers.texCoords[0]).set(uvs.subarray(0, 8 * count));
  Object.assign(buffers, { numVertices: 4 * count, numIndices: 6 * count, renderCalls: renderCallsOf(quads) });
}
