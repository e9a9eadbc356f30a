// The geometry of every draw: plain indexed quads, whose vertices fetch their record from a texture.
import { quadIndices } from '../../render/gl/geometry.js';

/** As many as 16-bit indices reach. More take several calls. */
export const QUADS_PER_CALL = 16_000;

/** Each vertex is its corner's x and y, and its quad's number. WebGL 1 has no `gl_VertexID` to work them out from. */
export function createQuads(): { vertices: Float32Array; indices: Uint16Array } {
  const vertices = new Float32Array(12 * QUADS_PER_CALL);
  const indices = quadIndices(new Uint16Array(6 * QUADS_PER_CALL));
  for (let i = 0; i < 4 * QUADS_PER_CALL; i++) {
    vertices[3 * i] = i & 1;
    vertices[3 * i + 1] = (i >> 1) & 1;
    vertices[3 * i + 2] = i >> 2;
  }

  return { vertices, indices };
}
