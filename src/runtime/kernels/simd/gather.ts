import type { Constants } from './constants.js';
import type { Code, Local } from './encoder.js';
import { Simd, ValueType } from './opcodes.js';

// SIMD has no gather, so these read each lane by itself. Every index is clamped or wrapped first: no effect can
// read outside its own tables.

const LANES = [0, 1, 2, 3];

/** Splits the vector of byte offsets on the stack. */
export function splitOffsets(code: Code): Local[] {
  const offsets = code.keep();
  return LANES.map((lane) => code.get(offsets).simd(Simd.I32ExtractLane, lane).keep(ValueType.I32));
}

function tableOffsets(code: Code, constants: Constants, entries: readonly number[], index: Local): Local[] {
  // With zero on the left, a NaN index becomes zero.
  constants.pushFloat(code, 0).get(index).simd(Simd.F32PseudoMax);
  constants.pushFloat(code, entries.length - 1).simd(Simd.F32PseudoMin);
  return splitOffsets(code.simd(Simd.I32FromF32).int(2).simd(Simd.I32ShiftLeft));
}

export function gatherWords(code: Code, base: number, [first, ...others]: Local[]): Local {
  let words = code.get(first).memory(Simd.Load32Zero, base).keep();
  for (const [i, offset] of others.entries())
    words = code
      .get(offset, words)
      .memory(Simd.Load32Lane, base, i + 1)
      .keep();
  return words;
}

export function lerp(code: Code, from: Local, to: Local, fraction: Local): Local {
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

/** Turns four vectors of one particle each into four of one word each, or back. */
export function transpose(code: Code, [a, b, c, d]: Local[]): Local[] {
  return [0, 2].flatMap((lane) => {
    const interleave = [lane, lane + 4, lane + 1, lane + 5];
    const [ab, cd] = [code.shuffle(a, b, interleave).keep(), code.shuffle(c, d, interleave).keep()];
    return [code.shuffle(ab, cd, [0, 1, 4, 5]).keep(), code.shuffle(ab, cd, [2, 3, 6, 7]).keep()];
  });
}
