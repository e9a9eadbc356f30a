// Samples the noise in a SIMD kernel, to the same bits as `sampleNoise`.
import { NOISE_SIDE } from '../../kernels/kernel.js';
import type { Constants } from '../../kernels/simd/constants.js';
import type { Code, Local } from '../../kernels/simd/encoder.js';
import { gatherWords, lerp, splitOffsets } from '../../kernels/simd/gather.js';
import { Simd } from '../../kernels/simd/opcodes.js';

/** The three channels at a point of the volume at `address`; the engine drops those that go unused. */
export function writeSample(code: Code, constants: Constants, address: number, point: readonly Local[]): Local[] {
  const [x, y, z] = point.map((coordinate, axis) => noiseAxis(code, constants, coordinate, axis));
  const mix = (pair: Local[][], fraction: Local): Local[] =>
    pair[0].map((from, channel) => lerp(code, from, pair[1][channel], fraction));

  const corner = (...offsets: Local[]): Local[] => {
    const cells = gatherWords(
      code,
      address,
      splitOffsets(
        code
          .get(...offsets)
          .simd(Simd.Or)
          .simd(Simd.Or),
      ),
    );
    return [0, 8, 16].map((shift) => {
      code.get(cells);
      if (shift > 0) code.int(shift).simd(Simd.I32ShiftRight);
      if (shift < 16) constants.pushInts(code, 0xff).simd(Simd.And);
      return code.simd(Simd.F32FromI32).keep();
    });
  };
  const alongZ = (atX: Local, atY: Local): Local[] =>
    mix(
      z.offsets.map((atZ) => corner(atX, atY, atZ)),
      z.fraction,
    );
  const alongY = (atX: Local): Local[] =>
    mix(
      y.offsets.map((atY) => alongZ(atX, atY)),
      y.fraction,
    );
  return mix(x.offsets.map(alongY), x.fraction);
}

/** The byte offsets of the two cells around a coordinate, and how far it lies between them. */
function noiseAxis(
  code: Code,
  constants: Constants,
  coordinate: Local,
  axis: number,
): { offsets: Local[]; fraction: Local } {
  const scaled = constants.pushFloat(code, NOISE_SIDE).get(coordinate).simd(Simd.F32Mul).keep();
  const whole = code.get(scaled).simd(Simd.F32Floor).keep();
  const below = code.get(whole).simd(Simd.I32FromF32).keep();
  const above = constants.pushInts(code, 1).get(below).simd(Simd.I32Add).keep();
  const offsets = [below, above].map((cell) => {
    // Negative cells wrap one short. The editor's noise has this seam, and artists have tuned against it.
    code.get(cell, cell).int(31).simd(Simd.I32ShiftRightSigned).simd(Simd.I32Add);
    constants.pushInts(code, NOISE_SIDE - 1).simd(Simd.And);
    return code
      .int(2 + axis * Math.log2(NOISE_SIDE))
      .simd(Simd.I32ShiftLeft)
      .keep();
  });
  return { offsets, fraction: code.get(scaled, whole).simd(Simd.F32Sub).keep() };
}
