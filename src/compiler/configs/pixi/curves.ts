import type { Setting } from '../setting.js';
import { tidy } from '../values.js';
import type { Curve as OurCurve } from '../../json/normal-types.js';

const MOST_STOPS = 256;
const MOST_SPANS = 64;
/** Straight pieces for each span of an ease. They stray from it by less than 0.5% of its rise. */
const PIECES_PER_SPAN = 12;

export interface Ease {
  at: (time: number) => number;
  spans: number;
}

export interface Curve<Value> {
  /** By rising time. */
  stops: { time: number; value: Value }[];
  isStepped?: boolean;
  ease?: Ease;
}

export const constant = <Value>(value: Value): Curve<Value> => ({ stops: [{ time: 0, value }] });
export const varies = ({ stops }: Curve<unknown>): boolean => stops.some(({ value }) => value !== stops[0].value);

/** Spans of equal length, each a quadratic Bézier curve. */
export function readEase(setting: Setting): Ease | undefined {
  if (setting.type === 'string') setting.warn('is left out, since code is never run; give a list of { s, cp, e }');
  if (setting.type === 'string' || setting.type === 'boolean') return undefined;
  const spans = setting
    .items(MOST_SPANS)
    .map((span) => ['s', 'cp', 'e'].map((key) => span.get(key).number(undefined, -100, 100)));
  function at(time: number): number {
    const index = Math.min(Math.max(Math.floor(time * spans.length), 0), spans.length - 1);
    const [start, control, end] = spans[index];
    const t = time * spans.length - index;
    return start + t * (2 * (1 - t) * (control - start) + t * (end - start));
  }
  return spans.length ? { at, spans: spans.length } : undefined;
}

/** `{ start, end }`, `{ list }`, or one value. */
export function readCurve<Value>(setting: Setting, read: (value: Setting) => Value): Curve<Value> {
  if (setting.type !== 'object') return constant(read(setting));
  const list = setting.get('list');
  if (!list.isGiven) {
    const start = setting.get('start');
    return { stops: [start, setting.get('end').or(start)].map((value, time) => ({ time, value: read(value) })) };
  }
  let latest = 0;
  const stops = list.items(MOST_STOPS).map((stop) => ({
    time: (latest = Math.max(latest, stop.get('time').number(0))),
    value: read(stop.get('value')),
  }));
  if (!stops.length) list.fail('must not be empty');
  const ease = readEase(setting.get('ease'));
  // Pixi draws a plain line to a second stop that is at the end, whatever else is said.
  if (stops[1]?.time >= 1) return { stops: stops.slice(0, 2).map(({ value }, time) => ({ time, value })), ease };
  return { stops, ease, isStepped: setting.get('isStepped').flag() };
}

export const readNumber = (setting: Setting): number => setting.number();

/** Six hex digits, bare or after `#` or `0x`. Of eight, the first two are an alpha that Pixi drops. */
export function readColour(setting: Setting): string {
  if (setting.type === 'number')
    return `#${Math.floor(setting.number(0, 0, 0xffffff))
      .toString(16)
      .padStart(6, '0')}`;
  return setting.colour('#ffffff', setting.text().replace(/^(?:#|0x)?(?:[\da-f]{2})?([\da-f]{6})$/i, '#$1'));
}

/** @param between Gives a value at a share of the way from one to another. */
export function writeCurve<Value, Written>(
  { stops, isStepped }: Curve<Value>,
  write: (value: Value) => Written,
  between: (from: Value, to: Value, share: number) => Value,
): OurCurve<Written> {
  const lived = stops.filter(({ time }, i) => time <= 1 || !i);
  const [last, beyond] = [lived.at(-1)!, stops[lived.length]];
  if (beyond && last.time < 1 && !isStepped)
    lived.push({ time: 1, value: between(last.value, beyond.value, (1 - last.time) / (beyond.time - last.time)) });
  if (!isStepped && lived.every(({ time }, i) => Math.abs(time * (lived.length - 1) - i) < 1e-6))
    return lived.map(({ value }) => write(value));
  let before = -1;
  const entries = lived.map(({ time, value }) => {
    // Two stops at one time are a jump, and need a key each.
    before = Math.max(Math.round(1e5 * time), before + 1);
    return [`${Math.min(before, 1e5) / 1000}%`, write(value)];
  });
  return Object.fromEntries(entries) as OurCurve<Written>;
}

/** The emitter's ease comes first, and then the curve's own. None if there is neither. */
export function writeEase(...given: (Ease | undefined)[]): number[] | undefined {
  const eases = given.filter((ease) => ease !== undefined);
  if (!eases.length) return undefined;
  const pieces = PIECES_PER_SPAN * Math.max(...eases.map(({ spans }) => spans));
  return Array.from({ length: pieces + 1 }, (_, i) =>
    tidy(Number(eases.reduce((time, { at }) => at(time), i / pieces).toFixed(3))),
  );
}
