import type { Expr } from '../../ir/expr.js';
import { readFormula } from '../formula.js';
import { checkName, type Names } from './names.js';
import { quoted } from '../read/nearest.js';
import { plainText } from '../read/pasted-text.js';
import type { Schema } from './schema-parts.js';
import { BUILT_INS, PARTICLE_NAMES } from '../build/scope.js';
import type { Scalar } from '../types.js';
import { NUMBER, UNIT, withoutUnits } from './units.js';

const END = `([+–-]?${NUMBER})(${UNIT})`;
const RANGE = new RegExp(String.raw`^${END}( ?(?:[–—~…-]|\.{2,3}) ?| to )${END}$`, 'i');
const ONE_NUMBER = new RegExp(`^-?${NUMBER}$`, 'i');

/** Throws a `SyntaxError` for a number that the key does not take. `shown` is what was given. */
export function checkLimits(value: number, limits: Schema, shown: string = `${value}`): number {
  const { type, minimum, maximum, exclusiveMinimum } = limits;
  const broken = [
    !Number.isFinite(Math.fround(value)) && 'smaller',
    type === 'integer' && !Number.isInteger(value) && 'a whole number',
    value < minimum! && `${minimum} or more`,
    value <= exclusiveMinimum! && `above ${exclusiveMinimum}`,
    value > maximum! && `${maximum} or less`,
  ].find(Boolean);
  if (broken) throw new SyntaxError(`must be ${broken}, not ${shown}`);
  return value;
}

/** Takes out marks between thousands, and makes points of decimal commas. In a function a comma parts numbers. */
function withPoints(text: string): string {
  if (/(min|max|pow|atan|step) ?\(/.test(text)) return text;
  return text.replace(/(?<![\p{L}\p{N}_$.])\d+(?:(?:[,_']\d+| \d{3}\b)+)(?:\.\d+)?/gu, (digits) => {
    const [joined, pointed] = [digits.replace(/[,_' ]/g, ''), digits.replace(',', '.')];
    if (/^[1-9]\d{0,2},\d{3}$/.test(digits))
      throw new SyntaxError(`${quoted(digits)} may mean ${joined} or ${pointed}; write one of those`);
    if (/^\d+,\d+$/.test(digits)) return pointed;
    return /^[1-9]\d{0,2}(?:([,_' ])\d{3})(?:\1\d{3})*(\.\d+)?$/.test(digits) ? joined : digits;
  });
}

/** The two ends, if the text is a range such as `1-2`, `1..2` or `1 to 2s`. */
export function rangeIn(given: string, { minimum, exclusiveMinimum, quantity }: Schema): string[] | undefined {
  const [, from, fromUnit, mark, to, toUnit] = RANGE.exec(withPoints(plainText(given))) ?? [];
  if (!mark) return undefined;
  if (mark.trim() === '-' && (fromUnit || !toUnit)) {
    // It may be a subtraction. "2 - 1" is one, and so is "1 - 2" where a number below 0 makes sense.
    const isNeverNegative = (minimum ?? exclusiveMinimum) !== undefined || quantity === 'speed';
    const [start, end] = [from + fromUnit, to + toUnit].map((part) => parseFloat(withoutUnits(part, quantity!, 1)));
    const rises = start < end;
    if (!(mark === '-' ? rises || fromUnit : rises && (isNeverNegative || fromUnit))) return undefined;
  }
  return [from + (fromUnit || toUnit), to + (toUnit || fromUnit)];
}

/**
 * Text in place of a number: that number, or a formula with no units but pixels. Throws a `SyntaxError`.
 * @param limits The schema of the number.
 */
export function readScalar(given: string, limits: Schema, names: Names): Scalar {
  if (rangeIn(given, limits)) throw new SyntaxError(`must be one value, not the range ${quoted(given)}`);
  const plain = withPoints(plainText(given)).replaceAll('–', '-').replace(/^\+/, '');
  const [, share] = /^(-?[\d.]+) ?%$/.exec(plain) ?? [];
  if (limits.quantity === 'place' && ONE_NUMBER.test(share)) return `${checkLimits(Number(share), limits)}%`;
  const text = withoutUnits(plain, limits.quantity!, names.unit);
  if (ONE_NUMBER.test(text)) return checkLimits(Number(text) || 0, limits, quoted(given));

  const value = valueOf(text, given, names, limits.local);
  if (value === undefined) {
    // Whatever the effect's unit comes to, these pixels keep their sign.
    if (/^-?[\d.]+px[/s2]*$/.test(text)) checkLimits(parseFloat(text), limits, quoted(given));
    if (limits.isConstant) throw new SyntaxError(`must be a number that never changes, not ${quoted(given)}`);
    return text;
  }
  if (!Number.isFinite(value)) throw new SyntaxError(`${quoted(given)} comes to ${value}`);
  const shown = `${quoted(given)}, which comes to ${value}`;
  if (limits.isConstant) return checkLimits(value, limits, shown);
  // A formula may come to more than the maximum, as one with a property always could.
  checkLimits(value, { ...limits, maximum: undefined }, shown);
  return text;
}

/** What a formula comes to, or undefined if it is not constant. Throws a `SyntaxError` if it is no formula. */
function valueOf(text: string, given: string, names: Names, local?: string): number | undefined {
  const { numbers, colourLists, texts, places, textureLists, hasParticle, graph } = names;
  graph.startEmitter();
  const known = [...numbers, ...colourLists, ...texts, ...places, ...textureLists, ...BUILT_INS];
  if (hasParticle) known.push(...PARTICLE_NAMES);
  if (local) known.push(local);
  function named(name: string): Expr {
    if (PARTICLE_NAMES.includes(name) && !known.includes(name))
      throw new SyntaxError(`$${name} belongs to a living particle, so only its life, forces and look can use it`);
    return graph.input('property', checkName(name, known, 'number'));
  }
  try {
    const result = readFormula(text, graph, named, graph.input('property', known.length));
    return result.isConstant ? result.value : undefined;
  } catch (cause) {
    if (!(cause instanceof SyntaxError)) throw cause;
    const advice = /^[^(]*\d[,;] ?-?\d/.test(text) ? 'a range is [from, to]' : cause.message;
    throw new SyntaxError(`${quoted(given)} is not a number or a formula: ${advice}`, { cause });
  }
}
