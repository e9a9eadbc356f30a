import { repeatInSlices } from '../../../support/slices.js';
import { damaged } from './container.js';

const BYTES_AT_ONCE = 2 ** 14;

function crcAfter(before: number, data: Uint8Array): number {
  let crc = before;
  for (let i = 0; i < data.length; i++) {
    let top = (crc >> 8) ^ data[i];
    top ^= top >> 4;
    crc = ((crc << 8) ^ (top << 12) ^ (top << 5) ^ top) & 0xffff;
  }
  return crc;
}

/** CRC-16/GENIBUS, as Crunch and Basis have it. */
export async function checkCrc(data: Uint8Array, expected: number): Promise<void> {
  let crc = 0xffff;
  await repeatInSlices(Math.ceil(data.length / BYTES_AT_ONCE), (part) => {
    crc = crcAfter(crc, data.subarray(part * BYTES_AT_ONCE, (part + 1) * BYTES_AT_ONCE));
  });
  if ((crc ^ 0xffff) !== expected) throw damaged('its checksum is wrong');
}
