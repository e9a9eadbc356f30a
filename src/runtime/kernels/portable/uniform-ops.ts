import type { ColumnOpName } from './column-ops.js';
import { aAt, bAt, cAt, least, most, outAt, type ColumnOp } from './operands.js';
import { R } from './registers.js';

const { fround } = Math;

/** The commonest operations for a uniform first argument, which these read once and not in every lane. */
// prettier-ignore
export const WITH_UNIFORM_A: Partial<Record<ColumnOpName, ColumnOp>> = {
  add(o, start, end) { for (let i = start, k = R[o.a]; i < end; i += 4) { const to = outAt(o, i), b = bAt(o, i);
    R[to] = k + R[b]; R[to + 1] = k + R[b + 1]; R[to + 2] = k + R[b + 2]; R[to + 3] = k + R[b + 3]; } },
  mul(o, start, end) { for (let i = start, k = R[o.a]; i < end; i += 4) { const to = outAt(o, i), b = bAt(o, i);
    R[to] = k * R[b]; R[to + 1] = k * R[b + 1]; R[to + 2] = k * R[b + 2]; R[to + 3] = k * R[b + 3]; } },
  div(o, start, end) { for (let i = start, k = R[o.a]; i < end; i += 4) { const to = outAt(o, i), b = bAt(o, i);
    R[to] = k / R[b]; R[to + 1] = k / R[b + 1]; R[to + 2] = k / R[b + 2]; R[to + 3] = k / R[b + 3]; } },
  less(o, start, end) { for (let i = start, k = R[o.a]; i < end; i += 4) { const to = outAt(o, i), b = bAt(o, i);
    R[to] = +(k < R[b]); R[to + 1] = +(k < R[b + 1]);
    R[to + 2] = +(k < R[b + 2]); R[to + 3] = +(k < R[b + 3]); } },
  mulAdd(o, start, end) { for (let i = start, k = R[o.a]; i < end; i += 4) { const to = outAt(o, i), b = bAt(o, i), c = cAt(o, i);
    R[to] = fround(k * R[b]) + R[c]; R[to + 1] = fround(k * R[b + 1]) + R[c + 1];
    R[to + 2] = fround(k * R[b + 2]) + R[c + 2]; R[to + 3] = fround(k * R[b + 3]) + R[c + 3]; } },
};

/** The commonest operations for a uniform second argument. */
// prettier-ignore
export const WITH_UNIFORM_B: Partial<Record<ColumnOpName, ColumnOp>> = {
  add(o, start, end) { for (let i = start, k = R[o.b]; i < end; i += 4) { const to = outAt(o, i), a = aAt(o, i);
    R[to] = R[a] + k; R[to + 1] = R[a + 1] + k; R[to + 2] = R[a + 2] + k; R[to + 3] = R[a + 3] + k; } },
  sub(o, start, end) { for (let i = start, k = R[o.b]; i < end; i += 4) { const to = outAt(o, i), a = aAt(o, i);
    R[to] = R[a] - k; R[to + 1] = R[a + 1] - k; R[to + 2] = R[a + 2] - k; R[to + 3] = R[a + 3] - k; } },
  mul(o, start, end) { for (let i = start, k = R[o.b]; i < end; i += 4) { const to = outAt(o, i), a = aAt(o, i);
    R[to] = R[a] * k; R[to + 1] = R[a + 1] * k; R[to + 2] = R[a + 2] * k; R[to + 3] = R[a + 3] * k; } },
  min(o, start, end) { for (let i = start, k = R[o.b]; i < end; i += 4) { const to = outAt(o, i), a = aAt(o, i);
    R[to] = least(R[a], k); R[to + 1] = least(R[a + 1], k);
    R[to + 2] = least(R[a + 2], k); R[to + 3] = least(R[a + 3], k); } },
  max(o, start, end) { for (let i = start, k = R[o.b]; i < end; i += 4) { const to = outAt(o, i), a = aAt(o, i);
    R[to] = most(R[a], k); R[to + 1] = most(R[a + 1], k);
    R[to + 2] = most(R[a + 2], k); R[to + 3] = most(R[a + 3], k); } },
  less(o, start, end) { for (let i = start, k = R[o.b]; i < end; i += 4) { const to = outAt(o, i), a = aAt(o, i);
    R[to] = +(R[a] < k); R[to + 1] = +(R[a + 1] < k);
    R[to + 2] = +(R[a + 2] < k); R[to + 3] = +(R[a + 3] < k); } },
  mulAdd(o, start, end) { for (let i = start, k = R[o.b]; i < end; i += 4) { const to = outAt(o, i), a = aAt(o, i), c = cAt(o, i);
    R[to] = fround(R[a] * k) + R[c]; R[to + 1] = fround(R[a + 1] * k) + R[c + 1];
    R[to + 2] = fround(R[a + 2] * k) + R[c + 2]; R[to + 3] = fround(R[a + 3] * k) + R[c + 3]; } },
};
