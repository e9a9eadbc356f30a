import { Table } from '../../../plan/obstacle.js';
import type { Arena } from '../../kernels/heap.js';
import type { Constants, Sampler } from '../../kernels/simd/constants.js';
import type { Code, Local } from '../../kernels/simd/encoder.js';
import { splitOffsets, transpose } from '../../kernels/simd/gather.js';
import { Simd } from '../../kernels/simd/opcodes.js';
import { NearestGrid } from './grid.js';

/** A model's `Table` on the heap. Its instances take turns with it, as they step and draw one at a time. */
export interface ObstacleTable extends Sampler {
  readonly grid: NearestGrid;
}

export function placeTable(arena: Arena): ObstacleTable {
  // The last index reads three words more.
  const address = arena.allocate(4 * (Table.Size + 3));
  return {
    address,
    grid: new NearestGrid(arena.heap, (address >> 2) + Table.Grid),
    writeSample(code: Code, constants: Constants, [index]: readonly Local[]): Local[] {
      // Adding 2²³ leaves a whole number in the low bits, which is quicker than a conversion. The mask keeps it in the table.
      constants
        .pushFloat(code, 2 ** 23)
        .get(index)
        .simd(Simd.F32Add);
      constants.pushInts(code, Table.Size - 1).simd(Simd.And);
      const offsets = splitOffsets(code.int(2).simd(Simd.I32ShiftLeft));
      return transpose(
        code,
        offsets.map((offset) => code.get(offset).memory(Simd.Load, address).keep()),
      );
    },
  };
}
