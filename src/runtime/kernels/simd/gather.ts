import { NOISE_SIDE } from '../kernel.js';
import type { Constants } from './constants.js';
import type { Code, Local } from './encoder.js';
import { Simd, ValueType } from './opcodes.js';

// SIMD has no gather, so these read each lane by itself. Every index is clamped or wrapped first: no effect can
// read outside its own tables.

const LANES = [0, 1, 2, 3];

/** Splits the vector of byte offsets on the stack. */
function splitOffsets(code: Code): Local[] {
  const offsets = code.keep();
  return LANES.map((lane) => code.get(offsets).simd(Simd.I32ExtractLane, lane).keep(ValueType.I32));
}

function tableOffsets(code: Code, constants: Constants, entries: readonly number[], index: Local): Local[] {
  // With zero on the left, a NaN index becomes zero.
  constants.pushFloat(code, 0).get(index).simd(Simd.F32PseudoMax);
  constants.pushFloat(code, entries.length - 1).simd(Simd.F32PseudoMin);
  return splitOffsets(code.simd(Simd.I32FromF32).int(2).simd(Simd.I32ShiftLeft));
}

function gatherWords(code: Code, base: number, [first, ...others]: Local[]): Local {
  let words = code.get(first).memory(Simd.Load32Zero, base).keep();
  for (const [i, offset] of others.entries())
    words = code
      .get(offset, words)
      .memory(Simd.Load32Lane, base, i + 1)
      .keep();
  return words;
}

function lerp(code: Code, from: Local, to: Local, fraction: Local): Local {
  return code.get(from, to, from).simd(Simd.F32Sub).get(fraction).simd(Simd.F32Mul).simd(Simd.F32Add).keep();
}

export function lookup(code: Code, constants: Constants, entries: readonly number[], index: Local): Local {
  return gatherWords(code, constants.table(entries), tableOffsets(code, constants, entries, index));
}

/** An entry and the next are neighbours, so one 64-bit load per lane brings both. */
export function blend(
  code: Code,
  constants: Constants,
  entries: readonly number[],
  index: Local,
  fraction: Local,
): Local {
  const base = constants.table(entries);
  const offsets = tableOffsets(code, constants, entries, index);
  const [low, high] = [0, 2].map((lane) =>
    code
      .get(offsets[lane + 1], offsets[lane])
      .memory(Simd.Load64Zero, base)
      .memory(Simd.Load64Lane, base, 1)
      .keep(),
  );
  return lerp(
    code,
    code.shuffle(low, high, [0, 2, 4, 6]).keep(),
    code.shuffle(low, high, [1, 3, 5, 7]).keep(),
    fraction,
  );
}

/** All three channels at a point; the engine drops those that go unused. */
export function noise(code: Code, constants: Constants, point: readonly Local[]): Local[] {
  const [x, y, z] = point.map((coordinate, axis) => noiseAxis(code, constants, coordinate, axis));
  const mix = (pair: Local[][], fraction: Local): Local[] =>
    pair[0].map((from, channel) => lerp(code, from, pair[1][channel], fraction));

  const corner = (...offsets: Local[]): Local[] => {
    const cells = gatherWords(
      code,
      constants.noise,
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
