import type { Length, Snap } from '../../src/gestures/motion/types.js';
import { describe } from '../../src/support/describe.js';
import { amountOf, PIXELS, readingsOf, tidy } from '../../src/support/quantities.js';

function lengthOf(part: string): Length {
  const isShare = part.endsWith('%');
  return { pixels: isShare ? 0 : amountOf(part, PIXELS), share: isShare ? amountOf(part, { '%': 0.01 }) : 0 };
}

const lengthsIn = (text: string): Length[] => readingsOf(text)[0].map(lengthOf);

/** `100` is a step, `0 50% 300` are places, and `0 0, 200 100` are points. An array is always a list. */
export function parseSnap(value: unknown): Snap | '' | undefined {
  const isList = Array.isArray(value);
  const text = isList ? value.map((each) => describe(each).replace(',', ' ')).join() : tidy(describe(value));
  if (!text) return '';
  if (text.toLowerCase() === 'children') return { kind: 'children' };
  const groups = text.split(/[,;]/).map(lengthsIn);
  const places = groups.flat();
  if (places.some(({ pixels, share }) => Number.isNaN(pixels + share))) return undefined;
  if ((isList || groups.length > 1) && groups.every(({ length }) => length === 2))
    return { kind: 'points', points: groups.map(([x, y]) => ({ x, y })) };
  const [step] = places;
  if (isList || places.length > 1 || !(step.pixels || step.share)) return { kind: 'places', places };
  return step.pixels + step.share > 0 ? { kind: 'step', step } : undefined;
}
