import { quat, vec3 } from 'gl-matrix';

/** Numbers as an attribute writes them, `"1 2"` or `"1,2"`, or as a script does. */
export type Numbers = string | number | ArrayLike<number | string>;

export interface Size {
  readonly width: number;
  readonly height: number;
}

export const NO_SIZE: Size = { width: 0, height: 0 };

/** One coordinate: so many pixels, plus a share of the stage's side. */
export interface Length {
  pixels: number;
  share: number;
}

const DECIMAL = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)([a-z%]*)$/i;

// Each parser returns undefined for a bad value.

function parseQuantities(value: Numbers, units: readonly string[]): { amount: number; unit: string }[] | undefined {
  const parts =
    typeof value === 'object'
      ? Array.from(value, String)
      : String(value)
          .trim()
          .split(/\s*,\s*|\s+/);
  const quantities = parts
    .map((part) => DECIMAL.exec(part))
    .map((match) => ({ amount: Number(match?.[1]), unit: match?.[2].toLowerCase() ?? '' }));
  return quantities.every(({ amount, unit }) => Number.isFinite(amount) && (!unit || units.includes(unit)))
    ? quantities
    : undefined;
}

export function parseNumbers(value: Numbers, ...units: string[]): number[] | undefined {
  return parseQuantities(value, units)?.map(({ amount }) => amount);
}

export function parseWholeNumber(value: Numbers): number | undefined {
  const numbers = parseNumbers(value);
  return numbers?.length === 1 && Number.isInteger(numbers[0]) ? numbers[0] : undefined;
}

export function parsePosition(value: Numbers): Length[] | undefined {
  const parts = parseQuantities(value, ['px', '%']);
  if (!parts || parts.length < 2 || parts.length > 3 || parts[2]?.unit === '%') return undefined;
  return parts.map(({ amount, unit }) =>
    unit === '%' ? { pixels: 0, share: amount / 100 } : { pixels: amount, share: 0 },
  );
}

export function resolvePosition(out: Float64Array, position: readonly Length[], { width, height }: Size): Float64Array {
  out[0] = position[0].pixels + position[0].share * width;
  out[1] = position[1].pixels + position[1].share * height;
  out[2] = position[2]?.pixels ?? 0;
  return out;
}

/** Degrees clockwise, or an axis and degrees. Four numbers that are not text are a quaternion. */
export function parseRotation(value: Numbers): ArrayLike<number> | undefined {
  const numbers = parseNumbers(value, 'deg');
  if (numbers?.length !== 1 && numbers?.length !== 4) return undefined;
  const rotation = new Float64Array(4);
  if (typeof value === 'object' && numbers.length === 4)
    return quat.length(numbers) ? quat.normalize(rotation, numbers) : undefined;
  const axis = numbers.length === 4 ? numbers.slice(0, 3) : [0, 0, 1];
  return vec3.length(axis)
    ? quat.setAxisAngle(rotation, vec3.normalize(axis, axis), (numbers.at(-1)! * Math.PI) / 180)
    : undefined;
}
