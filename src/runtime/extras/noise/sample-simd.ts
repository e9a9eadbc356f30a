// Samples the noise in a SIMD kernel, to the same bits as `sampleNoise`.
import { NOISE_SIDE } from '../../kernels/kernel.js';
import type { Constants } from '../../kernels/simd/constants.js';
import type { Code, Local } from '../../kernels/simd/encoder.js';
import { gatherWords, lerp, splitOffsets } from '../../kernels/simd/gather.js';
import { Simd } from '../../kernels/simd/opcodes.js';

/** The byte offsets of the two cells around a coordinate, and how far it lies between them. */
type Axis = { offsets: Local[]; fraction: Local };

/** The three channels at a point of the volume at `address`; the engine drops those that go unused. */
export function writeSample(code: Code, constants: Constants, address: number, point: readonly Local[]): Local[] {
  const [x, y, z] = point.map((coordinate, axis) => noiseAxis(code, constants, coordinate, axis));
  /** Blends the channels that `at` gives for the two cells along an axis. */
  function mix({ offsets, fraction }: Axis, at: (offset: Local) => Local[]): Local[] {
    const [from, to] = offsets.map(at);
    return from.map((channel, i) => lerp(code, channel, to[i], fraction));
  }

  const corner = (...offsets: Local[]): Local[] => {
    code.get(...offsets);
    const cells = gatherWords(code, address, splitOffsets(code.simd(Simd.Or).simd(Simd.Or)));
    return [0, 8, 16].map((shift) => {
      code.get(cells);
      if (shift > 0) code.int(shift).simd(Simd.I32ShiftRight);
      if (shift < 16) constants.pushInts(code, 0xff).simd(Simd.And);
      return code.simd(Simd.F32FromI32).keep();
    });
  };
  return mix(x, (atX) => mix(y, (atY) => mix(z, (atZ) => corner(atX, atY, atZ))));
}

function noiseAxis(code: Code, constants: Constants, coordinate: Local, axis: number): Axis {
  const scaled = constants.pushFloat(code, NOISE_SIDE).get(coordinate).simd(Simd.F32Mul).keep();
  const whole = code.get(scaled).simd(Simd.F32Floor).keep();
  const below = code.get(whole).simd(Simd.I32FromF32).keep();
  const above = constants.pushInts(code, 1).get(below).simd(Simd.I32Add).keep();
  const offsets = [below, above].map((cell) => {
    // Negative cells wrap one short. The editor's noise has this seam, and artists have tuned against it.
    code.get(cell, cell).int(31).simd(Simd.I32ShiftRightSigned).simd(Simd.I32Add);
    constants.pushInts(code, NOISE_SIDE - 1).simd(Simd.And);
    const shift = 2 + axis * Math.log2(NOISE_SIDE);
    return code.int(shift).simd(Simd.I32ShiftLeft).keep();
  });
  return { offsets, fraction: code.get(scaled, whole).simd(Simd.F32Sub).keep() };
}
