import type { Length, Snap } from '../../src/gestures/motion/types.js';
import { BUTTONS, GESTURES, type Transform } from '../../src/gestures/types.js';
import { describe } from '../../src/support/describe.js';
import {
  amountOf,
  DEGREES,
  FACTOR,
  parseAmount,
  PIXELS,
  readingsOf,
  tidy,
  type Units,
} from '../../src/support/quantities.js';
import { isElement } from './paths.js';
import { drags, lists, type ZoneSettings } from './zone-context.js';

/** A list is words with spaces or commas between them, or an array. */
export type Words = string | readonly string[];

/** A zone's attributes, as properties. */
export interface ZoneOptions extends Omit<ZoneSettings, 'gestures' | 'pointerTypes' | 'buttons' | 'fingers' | 'snap'> {
  gestures: Words;
  pointerTypes: Words;
  buttons: Words;
  fingers: string | number | readonly number[];
  snap: string | number | readonly (string | number | readonly (string | number)[])[];
}

interface Rule {
  expected: string;
  /** Gives undefined for a bad value. */
  parse(value: unknown): unknown;
}

const wordsIn = (value: unknown): string[] =>
  tidy(describe(value))
    .toLowerCase()
    .match(/[^\s,]+/g) ?? [];

const wordsFrom = (known: readonly string[], aliases: Record<string, string> = {}): Rule => ({
  expected: `any of: ${known.join(' ')}`,
  parse(value) {
    const words = wordsIn(value).map((word) => (Object.hasOwn(aliases, word) ? aliases[word] : word));
    return words.every((word) => known.includes(word)) ? words : undefined;
  },
});

/** One word, or none. */
const wordFrom = (known: readonly string[], aliases?: Record<string, string>): Rule => ({
  expected: known.join(' or '),
  parse(value) {
    const words = wordsFrom(known, aliases).parse(value) as string[] | undefined;
    return words && words.length < 2 ? words.join() : undefined;
  },
});

const numberFrom = (least: number, units: Units, expected: string): Rule => ({
  expected,
  parse(value) {
    const number = parseAmount(value, units);
    return number! >= least ? number : undefined;
  },
});

const DISTANCE = numberFrom(0, PIXELS, 'a number, 0 or more, of px');
const DELAY = numberFrom(0, { ms: 1, s: 1000 }, 'a number, 0 or more, of ms or s');
const SCALE = numberFrom(1e-6, FACTOR, 'a number above 0, or a percentage');
const FLAG: Rule = { expected: 'no value', parse: (value) => value === '' || Boolean(value) };

export function isSelector(text: string): boolean {
  try {
    document.createDocumentFragment().querySelector(text);
    return true;
  } catch {
    return false;
  }
}

const SELECTOR: Rule = {
  expected: 'a CSS selector',
  parse: (value) => (typeof value === 'string' && (!value.trim() || isSelector(value)) ? value.trim() : undefined),
};

function lengthOf(part: string): Length {
  const isShare = part.endsWith('%');
  return { pixels: isShare ? 0 : amountOf(part, PIXELS), share: isShare ? amountOf(part, { '%': 0.01 }) : 0 };
}

const lengthsIn = (text: string): Length[] => readingsOf(text)[0].map(lengthOf);

/** `100` is a step, `0 50% 300` are places, and `0 0, 200 100` are points. An array is always a list. */
function parseSnap(value: unknown): Snap | '' | undefined {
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

export const RULES: Record<keyof ZoneOptions, Rule> = {
  gestures: wordsFrom(GESTURES),
  pointerTypes: wordsFrom(['mouse', 'touch', 'pen']),
  axis: wordFrom(['x', 'y'], { horizontal: 'x', vertical: 'y' }),
  threshold: DISTANCE,
  pressDelay: DELAY,
  doubletapDelay: DELAY,
  swipeDistance: DISTANCE,
  swipeVelocity: numberFrom(0, { 'px/ms': 1, 'px/s': 0.001 }, 'a number, 0 or more, of px/ms or px/s'),
  angle: numberFrom(-Infinity, DEGREES, 'a number of degrees, or an angle in turn or rad'),
  pinchThreshold: numberFrom(0, FACTOR, 'a number, 0 or more, or a percentage'),
  rotateThreshold: numberFrom(0, DEGREES, 'a number of degrees, 0 or more'),
  buttons: wordsFrom(BUTTONS, { left: 'primary', right: 'secondary' }),
  fingers: {
    expected: 'whole numbers from 1 to 10',
    parse: (value) =>
      wordsIn(value).every((word) => /^([1-9]|10)$/.test(word)) ? wordsIn(value).map(Number) : undefined,
  },
  panAfter: wordFrom(['press']),
  tapWaits: FLAG,
  wheel: FLAG,
  handle: SELECTOR,
  ignore: SELECTOR,
  highlight: SELECTOR,
  for: {
    expected: 'an id, a CSS selector, an element or document',
    parse(value) {
      if (typeof value === 'string') return value.trim();
      const node = (value as Partial<Window>).document ?? value;
      return isElement(node) || (node as Node).nodeType === 9 ? node : undefined;
    },
  },
  moves: {
    expected: 'a CSS selector, an element, or no value for the first child',
    parse(value) {
      if (typeof value === 'boolean' || isElement(value)) return value;
      // Some frameworks write a bare attribute as "true".
      return typeof value === 'string' && /^\s*(true)?\s*$/.test(value) ? true : SELECTOR.parse(value);
    },
  },
  bounds: wordFrom(['inside', 'cover']),
  minScale: SCALE,
  maxScale: SCALE,
  inertia: FLAG,
  snap: { expected: 'a step in px, a list of places, or children', parse: parseSnap },
};

export const isFlag = (name: keyof ZoneOptions): boolean => RULES[name] === FLAG;

const PARTS: Record<keyof Transform, Rule> = {
  x: numberFrom(-Infinity, PIXELS, ''),
  y: numberFrom(-Infinity, PIXELS, ''),
  scale: SCALE,
  rotation: RULES.angle,
};

/** The parts that a value gives, or undefined if it is no such object or has a bad part. */
export function parseTransform(value: unknown): Partial<Transform> | undefined {
  if (typeof value !== 'object' || !value || Array.isArray(value)) return undefined;
  const parts = Object.entries(PARTS).flatMap(([name, rule]) => {
    const given = (value as Record<string, unknown>)[name];
    return given === undefined ? [] : [[name, rule.parse(given)] as const];
  });
  return parts.length && parts.every(([, part]) => part !== undefined) ? Object.fromEntries(parts) : undefined;
}

/** What is wrong with options that are each right by themselves. */
export function warningsAbout(settings: ZoneSettings): string[] {
  const { moves, bounds, snap, inertia, minScale, maxScale, wheel, panAfter, gestures } = settings;
  const needsMoves = bounds ? 'bounds' : snap ? 'snap' : inertia && 'inertia';
  const needsDrag = wheel ? 'wheel' : panAfter && 'pan-after';
  // A zone with no gestures at all has been switched off.
  const isOn = gestures.length > 0;
  return [
    minScale > maxScale && `max-scale is less than min-scale, so the scale stays at ${minScale}`,
    needsMoves && !moves && `${needsMoves} does nothing without moves`,
    isOn && needsDrag && !drags(settings) && `${needsDrag} needs "pan" or "swipe" in gestures`,
    isOn && moves && !lists(settings, 'pan', 'pinch', 'rotate') && 'moves needs "pan", "pinch" or "rotate" in gestures',
  ].filter((warning) => typeof warning === 'string' && warning) as string[];
}
