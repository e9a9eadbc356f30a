// Values as a person would write them in a JSON effect.

/** Six digits are as many as a float32 keeps. It has no use for a speck above 0 either. */
export const tidy = (value: number, digits: number = 6): number =>
  Math.abs(value) < 1e-9 ? 0 : Number(value.toPrecision(digits));

/** A rising range, or one number if both ends are the same. */
export function range(a: number, b: number): number | [number, number] {
  const [from, to] = [tidy(Math.min(a, b)), tidy(Math.max(a, b))];
  return from === to ? from : [from, to];
}

/** Leaves out a value that is the default anyway, so that the JSON stays short. */
export const unless = <Value>(value: Value, usual: unknown): Value | undefined =>
  JSON.stringify(value) === JSON.stringify(usual) ? undefined : value;

/** Leaves out an object with nothing in it. */
export const unlessEmpty = <Value extends object>(value: Value): Value | undefined => unless(value, {});

export const oneOrChoice = <Value>(options: Value[]): Value | { choice: Value[] } =>
  options.length === 1 ? options[0] : { choice: options };
