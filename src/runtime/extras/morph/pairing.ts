// Pairs the points of two sets so that the ways between them are short and do not cross. The best pairing would take
// cubic time. This halves both sets alike again and again, and then swaps the ends of ways where that shortens them.

/** Records of `size` numbers, of which the first two are x and y. */
export interface Points {
  data: Float32Array;
  size: number;
}

/** Cuts lean by this much, so that the points of a grid do not tie, and a picture pairs with itself point for point. */
const LEAN = 0.0137;
/** Each round tries to swap every way with the one that is so many places on. Near places have near starts. */
const SWAP_STRIDES = [1, 2, 3, 5, 8, 13, 34, 89, 233, 610, 21, 4, 1];

/** The points of a set, or some more than once, in an order that changes. */
class Side {
  readonly index: Int32Array;
  readonly axes: Float32Array[];

  constructor({ data, size }: Points, length: number) {
    const [index, xs, ys] = [new Int32Array(length), new Float32Array(length), new Float32Array(length)];
    for (let i = 0; i < length; i++) {
      index[i] = Math.floor((i * (data.length / size)) / length);
      const at = index[i] * size;
      xs[i] = data[at] + LEAN * data[at + 1];
      ys[i] = data[at + 1] - LEAN * data[at];
    }
    this.index = index;
    this.axes = [xs, ys];
  }

  swap(a: number, b: number): void {
    const { index, axes } = this;
    const xs = axes[0],
      ys = axes[1];
    const point = index[a],
      x = xs[a],
      y = ys[a];
    index[a] = index[b];
    xs[a] = xs[b];
    ys[a] = ys[b];
    index[b] = point;
    xs[b] = x;
    ys[b] = y;
  }

  extent(axis: number, start: number, end: number): number {
    const values = this.axes[axis];
    let least = Infinity,
      most = -Infinity;
    for (let i = start; i < end; i++) {
      if (values[i] < least) least = values[i];
      if (values[i] > most) most = values[i];
    }
    return most - least;
  }

  /** Hoare's selection: afterwards, no point before `middle` lies beyond any from there on. */
  halve(axis: number, start: number, middle: number, end: number): void {
    const values = this.axes[axis];
    for (let low = start, high = end - 1; low < high;) {
      const pivot = values[middle];
      let up = low,
        down = high;
      while (up <= down) {
        while (values[up] < pivot) up++;
        while (values[down] > pivot) down--;
        if (up <= down) this.swap(up++, down--);
      }
      if (down < middle) low = up;
      if (middle < up) high = down;
    }
  }
}

function halveBoth(from: Side, to: Side, start: number, end: number): void {
  if (end - start < 2) return;
  const width = from.extent(0, start, end) + to.extent(0, start, end);
  const axis = width > from.extent(1, start, end) + to.extent(1, start, end) ? 0 : 1;
  const middle = (start + end) >> 1;
  from.halve(axis, start, middle, end);
  to.halve(axis, start, middle, end);
  halveBoth(from, to, start, middle);
  halveBoth(from, to, middle, end);
}

/** Two particles that head for each other's side would run into each other. Swapping their ends also shortens the ways. */
function uncross(from: Side, to: Side, stride: number): void {
  const [[startXs, startYs], [endXs, endYs]] = [from.axes, to.axes];
  for (let a = 0, b = stride; b < startXs.length; a++, b++)
    if ((startXs[a] - startXs[b]) * (endXs[a] - endXs[b]) + (startYs[a] - startYs[b]) * (endYs[a] - endYs[b]) < 0)
      to.swap(a, b);
}

/** The indices of each pair's two points. There are as many pairs as the larger set has points, and each point is in one or more. */
export function pairUp(starts: Points, ends: Points): [Int32Array, Int32Array] {
  const length = Math.max(starts.data.length / starts.size, ends.data.length / ends.size);
  const [from, to] = [new Side(starts, length), new Side(ends, length)];
  halveBoth(from, to, 0, length);
  for (const stride of SWAP_STRIDES) uncross(from, to, stride);
  return [from.index, to.index];
}
