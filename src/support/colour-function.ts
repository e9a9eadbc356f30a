/** Text that may have a colour such as `rgb(…)`, for which the compiler loads more code. */
export const COLOUR_FUNCTION = /(rgba?|hsla?|hwb|lab|lch|color)\(/i;
