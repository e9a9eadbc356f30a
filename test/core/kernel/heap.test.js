import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { FreeRanges } from '../../../dist/lib/src/runtime/kernels/free-ranges.js';
import { seeded } from '../../support/play.js';

const END = 2 ** 30;

describe("the heap's gaps", () => {
  it('never give out a range twice, and are one again when all is given back', () =>
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.nat(20), fc.integer({ min: 1, max: 5000 })), { size: 'large' }), (actions) => {
        const gaps = new FreeRanges();
        gaps.give(16, END);
        const blocks = new Map();
        for (const [slot, size] of actions) {
          if (blocks.has(slot)) gaps.give(...blocks.get(slot));
          blocks.delete(slot);
          const start = gaps.take(16 * size);
          const end = start + 16 * size;
          for (const [from, to] of blocks.values()) assert.ok(end <= from || start >= to);
          blocks.set(slot, [start, end]);
        }
        for (const block of blocks.values()) gaps.give(...block);
        assert.equal(gaps.take(END - 16), 16);
        assert.equal(gaps.take(16), undefined);
      }),
      seeded(100),
    ));

  it('give a freed range to the next block of its size', () => {
    const gaps = new FreeRanges();
    gaps.give(16, END);
    const [, middle] = [0, 1, 2].map(() => gaps.take(1200));
    gaps.give(middle, middle + 1200);
    assert.equal(gaps.take(1200), middle);
  });
});
