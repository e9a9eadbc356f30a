import { Channel } from '../../plan/layouts.js';
import { readChannel, type Batch } from '../sim/batch.js';

// Scratch space for all effects, as one sorts at a time.
let keys = new Int32Array(0);
let depths = new Float32Array(0);
let order = new Int32Array(0);
let spare = new Int32Array(0);
const bucketStarts = new Int32Array(257);

/** Copies a batch's records to `data[target]`, farthest along `dir` first. Records at one depth keep their order. */
export function copyBackToFront(batch: Batch, dir: ArrayLike<number>, target: number): void {
  const { count, data, offset, look } = batch;
  if (count > keys.length) {
    [keys, order, spare] = [0, 1, 2].map(() => new Int32Array(2 * count));
    depths = new Float32Array(keys.buffer);
  }
  for (let record = 0; record < count; record++) {
    // Starting from +0 keeps -0 out, which would sort apart from it.
    let depth = 0;
    for (let axis = 0; axis < 3; axis++) depth += dir[axis] * readChannel(batch, record, Channel.X + axis);
    depths[record] = depth;
    // Read as unsigned integers, these keys rise as the floats fall.
    if (keys[record] >= 0) keys[record] ^= 0x7fffffff;
    order[record] = record;
  }
  for (let shift = 0; shift < 32; shift += 8) sortByByte(count, shift);

  const size = look.recordSize;
  for (let record = 0; record < count; record++) {
    for (let word = 0; word < size; word++)
      data[target + record * size + word] = data[offset + order[record] * size + word];
  }
}

/** One pass of a radix sort, which is stable and allocates nothing. */
function sortByByte(count: number, shift: number): void {
  bucketStarts.fill(0);
  for (let i = 0; i < count; i++) bucketStarts[((keys[i] >>> shift) & 0xff) + 1]++;
  for (let bucket = 1; bucket < 256; bucket++) bucketStarts[bucket] += bucketStarts[bucket - 1];
  for (let i = 0; i < count; i++) spare[bucketStarts[(keys[order[i]] >>> shift) & 0xff]++] = order[i];
  const sorted = spare;
  spare = order;
  order = sorted;
}
