import { quoted } from '../read/nearest.js';

/** What a number measures. A `place` is a length or a share of the stage, and a property may be `anything`. */
export type Quantity = keyof typeof QUANTITIES;

/** Each unit's worth in the format's own. */
type Units = Record<string, number>;

const TIME = { s: 1, ms: 0.001, min: 60 };
const ANGLE = { deg: 1, turn: 360, rad: 180 / Math.PI, grad: 0.9 };
const FACTOR = { '%': 0.01, x: 1 };

const perTime = (units: Units): Units =>
  Object.fromEntries(
    Object.entries(units).flatMap(([unit, worth]) =>
      Object.entries(TIME).map(([time, seconds]) => [`${unit}/${time}`, worth / seconds]),
    ),
  );

const QUANTITIES = {
  time: ['in seconds, as in "2s" or "500ms"', TIME],
  length: ['in pixels, as in "10px"; a share of the stage is "$width / 2"', { px: 1 }],
  place: ['in pixels, as in "10px", or a share of the stage, as in "50%"', { px: 1 }],
  speed: ['in pixels per second, as in "100px/s"', perTime({ px: 1 })],
  acceleration: ['in pixels per second squared, as in "300px/s2"', { 'px/s2': 1 }],
  angle: ['in degrees, as in "90deg", "0.25turn" or "1.5rad"', ANGLE],
  turning: ['in degrees per second, as in "90deg/s" or "1turn/s"', { ...perTime(ANGLE), rpm: 6 }],
  spinning: ['in degrees per second squared, as in "90deg/s2"', { 'deg/s2': 1 }],
  frequency: ['per second, as in "30/s"', { ...perTime({ '': 1 }), hz: 1, fps: 1 }],
  stiffness: ['a number such as 40, per second squared', { '/s2': 1 }],
  factor: ['a factor, as in 0.5 or "50%"', FACTOR],
  count: ['a count, with no unit', {}],
  pixels: ['in pixels, as in "2px", or a factor', { ...FACTOR, px: 1 }],
  anything: ['a number, or a time, length, angle or share', { ...TIME, ...ANGLE, ...FACTOR, px: 1 }],
} satisfies Record<string, [string, Units]>;

/** Other spellings, each with the one that the tables have. */
const SPELLINGS: [RegExp, string][] = [
  [/\s/g, ''],
  [/milliseconds?/, 'ms'],
  [/sec(ond)?s?/g, 's'],
  [/minutes?|mins/, 'min'],
  [/pixels?/, 'px'],
  [/°|degrees?|degs/, 'deg'],
  [/radians?/, 'rad'],
  [/turns/, 'turn'],
  [/^particles?/, ''],
  [/s(\^2|²|\/s)$/, 's2'],
];

export const NUMBER = String.raw`(?:\d+\.\d+|\d+(?:\.(?!\.))?|\.\d+)(?:e[+-]?\d+)?`;
const PER_TIME = String.raw`\s*/\s*(?:m?s|sec(?:ond)?|min(?:ute)?)(?![a-z(])(?:\^?2|²|/s\b)?`;
export const UNIT = String.raw`(?:\s*(?!to\b)(?:[a-z]+(?![a-z(])|[%°]))?(?:${PER_TIME})?`;

/** A name is matched too, so that a digit in it is not taken for a number. */
const NAME_OR_MEASURE = new RegExp(String.raw`\$[\p{L}\p{M}\p{N}_]*|(${NUMBER})(${UNIT})`, 'giu');

/**
 * Turns each number with a unit into one without. Throws a `SyntaxError` for a unit of the wrong kind.
 * @param unit The effect's `unit`. If that is a formula, pixels stay, to be divided by it as the effect plays.
 */
export function withoutUnits(text: string, quantity: Quantity, unit: number | string): string {
  const [kind, units]: [string, Units] = QUANTITIES[quantity];
  return text.replace(NAME_OR_MEASURE, (whole, digits?: string, written?: string) => {
    if (!written) return whole;
    const name = SPELLINGS.reduce((word, [other, usual]) => word.replace(other, usual), written.toLowerCase());
    if (name === '' && quantity === 'count') return digits!;
    if (!Object.hasOwn(units, name))
      throw new SyntaxError(`${quoted(text)} has the unit ${quoted(written.trim())}, but this is ${kind}`);
    const value = Number(digits) * units[name];
    if (!name.startsWith('px')) return rounded(value);
    return typeof unit === 'number' ? rounded(value / unit) : rounded(value) + name.replace(/\/m.*/, '/s');
  });
}

/** 700 × 0.001 is not quite 0.7. */
const rounded = (value: number): string => String(Number(value.toPrecision(15)));
