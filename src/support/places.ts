export const MOST_PLACES = 32;
export const PLACES = 'up to 32 places, as in 51.5N 0.1W, 40.7 -74';

const DEGREES = /([-−–]?)(\d*\.?\d+)[\s°]*([nsew]?)/gi;

/** Each latitude and then its longitude, from text such as `51.5°N 0.1°W`. None if it has anything else. */
export function placesIn(text: string): number[] | undefined {
  // A compass letter on the wrong axis makes it NaN.
  const all = [...text.matchAll(DEGREES)].map(([, sign, degrees, side], i) =>
    (i % 2 ? /[ns]/i : /[ew]/i).test(side) ? NaN : Number(degrees) * (sign || /[sw]/i.test(side) ? -1 : 1),
  );
  const isWrong =
    /[^\s,;()[\]+]/.test(text.replace(DEGREES, '')) || all.some((each, i) => !(Math.abs(each) <= (i % 2 ? 360 : 90)));
  return isWrong || all.length % 2 || all.length > 2 * MOST_PLACES ? undefined : all;
}
