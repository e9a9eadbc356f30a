// The forms of a colour beyond CSS. Validation and the builder both go by them.

/** `$name` or `$name[2]`. */
export const PROPERTY = /^\$([\p{L}\p{M}\p{N}_]+)(?:\[\s*(\d{1,3})\s*\])?$/u;
/** `lighter(colour, 0.5)` or `darker(colour, 50%)`. */
export const SHADE = /^(lighter|darker)\s*\((.+),\s*([\d.]+)(%?)\s*\)$/;
export const RECOLOUR = /^recolou?r\s*\(\s*\$([\p{L}\p{M}\p{N}_]+)\s*\)$/u;
/** In the JSON of normal forms: a colour that takes the pixel that a particle is born on. */
export const PIXEL_COLOUR = /"source"|\(source,|recolor\(/;
/** A colour that only a page can work out. */
export const PAGE_COLOUR = /var\(|light-dark\(|(?<![$\w])currentcolor/i;
