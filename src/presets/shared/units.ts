/** For an effect about a point: the stage's shorter side is 400 units. */
export const TO_FIT = 'min($width, $height) / 400';

/** For weather, which covers a larger stage with more particles, and with only somewhat larger ones. */
export const TO_COVER = 'sqrt(sqrt($width * $height) / 500)';

/** The same for specks, which on a small stage shrink less, or they would be lost. */
export const TO_SPECKLE = `max(${TO_COVER}, sqrt(${TO_COVER}))`;

/** A rate for what covers the stage. A burst has none of that, and happens at its point. */
export const covering = (rate: string): string => `(1 - $burst) * $intensity * ${rate}`;
