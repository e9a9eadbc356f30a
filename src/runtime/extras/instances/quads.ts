import { Channel } from '../../../plan/layouts.js';
import { readChannel, SegmentEnd, type Batch, type View } from '../../sim/batch.js';

/** Corners go bottom left, top left, top right, bottom right. The arrays hold until the instance's next `quads`. */
export interface Quads {
  count: number;
  /** Per quad, 4 × xyz. */
  positions: Float32Array;
  /** Per quad, 4 × RGBA, with straight alpha. */
  colors: Uint8ClampedArray;
  /** Per quad, 4 × uv, with v pointing up. */
  uvs: Float32Array;
  /** Per quad, the index of its render style. */
  styles: Uint32Array;
}

const CORNER_X = [0, 0, 1, 1];
const CORNER_Y = [0, 1, 1, 0];
const channels = new Float64Array(Channel.Count);
const xAxis = new Float64Array(3);
const yAxis = new Float64Array(3);

const allocate = (count: number): Quads => ({
  count,
  positions: new Float32Array(12 * count),
  colors: new Uint8ClampedArray(16 * count),
  uvs: new Float32Array(8 * count),
  styles: new Uint32Array(count),
});

/** Does on the CPU what our vertex shader does, for other renderers. */
export class QuadExpander {
  #store = allocate(0);

  expand(batches: readonly Batch[], view: View): Quads {
    const count = batches.reduce((sum, batch) => sum + batch.count, 0);
    if (count > this.#store.count) this.#store = allocate(Math.ceil(1.25 * count));
    let quad = 0;
    for (const batch of batches)
      for (let record = 0; record < batch.count; record++) {
        if (batch.look.segments) this.#writeSegment(quad++, batch, record, view);
        else this.#write(quad++, batch, record, view);
      }
    const { positions, colors, uvs, styles } = this.#store;
    return {
      count,
      positions: positions.subarray(0, 12 * count),
      colors: colors.subarray(0, 16 * count),
      uvs: uvs.subarray(0, 8 * count),
      styles: styles.subarray(0, count),
    };
  }

  /** Writes a piece of a link or ribbon as a quad whose left edge is the piece's start. */
  #writeSegment(quad: number, { look, data, offset }: Batch, record: number, { right, up }: View): void {
    const { positions, colors, uvs, styles } = this.#store;
    styles[quad] = look.style;
    for (let corner = 0; corner < 4; corner++) {
      const vertex = 4 * quad + corner;
      const end = offset + record * look.recordSize + CORNER_X[corner] * SegmentEnd.Size;
      for (let i = 0; i < 3; i++) {
        const side =
          (data[end + SegmentEnd.SideRight] * right[i] + data[end + SegmentEnd.SideUp] * up[i]) *
          (1 - data[end + SegmentEnd.Halo]);
        positions[3 * vertex + i] = data[end + SegmentEnd.X + i] + (CORNER_Y[corner] ? side : -side);
        colors[4 * vertex + i] = (data[end + SegmentEnd.Rgb] >> (8 * i)) & 0xff;
      }
      colors[4 * vertex + 3] = 255 * data[end + SegmentEnd.Alpha];
      uvs[2 * vertex] = CORNER_X[corner];
      uvs[2 * vertex + 1] = CORNER_Y[corner];
    }
  }

  #write(quad: number, batch: Batch, record: number, view: View): void {
    const { positions, colors, uvs, styles } = this.#store;
    const { facesCamera, columns, rows, style } = batch.look;
    for (let channel = 0; channel < Channel.Count; channel++) channels[channel] = readChannel(batch, record, channel);
    if (facesCamera) setAxesFromAngle(view);
    else setAxesFromQuaternion();
    const column = Math.floor(channels[Channel.Cell] % columns);
    const row = Math.floor(channels[Channel.Cell] / columns);
    styles[quad] = style;

    for (let corner = 0; corner < 4; corner++) {
      const vertex = 4 * quad + corner;
      const x = (CORNER_X[corner] - channels[Channel.OriginX]) * channels[Channel.Width];
      const y = (CORNER_Y[corner] - channels[Channel.OriginY]) * channels[Channel.Height];
      for (let i = 0; i < 3; i++) {
        positions[3 * vertex + i] = channels[Channel.X + i] + x * xAxis[i] + y * yAxis[i];
        colors[4 * vertex + i] = (channels[Channel.Rgb] >> (8 * i)) & 0xff;
      }
      colors[4 * vertex + 3] = 255 * channels[Channel.Alpha];
      uvs[2 * vertex] = (column + CORNER_X[corner]) / columns;
      uvs[2 * vertex + 1] = 1 - (row + 1 - CORNER_Y[corner]) / rows;
    }
  }
}

function setAxesFromAngle({ right, up }: View): void {
  const radians = (channels[Channel.Rotation] * Math.PI) / 180;
  const cos = Math.cos(radians),
    sin = Math.sin(radians);
  for (let i = 0; i < 3; i++) {
    xAxis[i] = cos * right[i] + sin * up[i];
    yAxis[i] = cos * up[i] - sin * right[i];
  }
}

function setAxesFromQuaternion(): void {
  const x = channels[Channel.Rotation],
    y = channels[Channel.Rotation + 1];
  const z = channels[Channel.Rotation + 2],
    w = channels[Channel.Rotation + 3];
  xAxis[0] = 1 - 2 * (y * y + z * z);
  xAxis[1] = 2 * (x * y + w * z);
  xAxis[2] = 2 * (x * z - w * y);
  yAxis[0] = 2 * (x * y - w * z);
  yAxis[1] = 1 - 2 * (x * x + z * z);
  yAxis[2] = 2 * (y * z + w * x);
}
