import { M } from './registers.js';

/** Places in `R`. Each argument has a `Mask`. */
export type Operands = Record<'out' | 'a' | 'b' | 'c' | 'maskA' | 'maskB' | 'maskC', number>;

/** Works on the lanes from `start`, a multiple of four, to `end`. */
export type ColumnOp = (operands: Operands, start: number, end: number) => void;

// Where lane `i` is.
export const outAt = (o: Operands, i: number): number => (o.out + i) & M;
export const aAt = (o: Operands, i: number): number => (o.a + (i & o.maskA)) & M;
export const bAt = (o: Operands, i: number): number => (o.b + (i & o.maskB)) & M;
export const cAt = (o: Operands, i: number): number => (o.c + (i & o.maskC)) & M;
export const least = (x: number, y: number): number => (y < x ? y : x);
export const most = (x: number, y: number): number => (x < y ? y : x);
