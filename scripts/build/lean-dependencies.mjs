// Rollup plugins that drop code which we never use, where tree shaking cannot see that.

/** Acorn's version is pinned. If an update moves one of these places, the build stops. */
const ACORN_CUTS = [
  // It checks the insides of regular expressions, which an effect cannot use anyway.
  [/^var scriptValuesAddedInUnicode =[^]*?(?=^var Token =)/m, ''],
  [/^ {2}var state = this\.regexpState[^]*?validateRegExpPattern\(state\);/m, ''],
  // It carries tables of the letters in names, which browsers know as Unicode properties.
  [/^var nonASCIIidentifierStart =[^]*?(?=^\/\/ This has a complexity)/m, ''],
  [
    /if \(code <= 0xffff\)[^}]*Start\.test[^]*?StartCodes\)$/m,
    String.raw`return /\p{ID_Start}/u.test(String.fromCodePoint(code | 0))`,
  ],
  [
    /if \(code <= 0xffff\)[^]*?IdentifierCodes\)$/m,
    String.raw`return /[\p{ID_Continue}\u200c\u200d]/u.test(String.fromCodePoint(code | 0))`,
  ],
];

export const leanAcorn = {
  name: 'lean-acorn',
  transform(code, id) {
    if (!/acorn[\\/]dist[\\/]acorn\.mjs$/.test(id)) return null;
    for (const [place, replacement] of ACORN_CUTS) {
      if (!place.test(code)) this.error(`acorn no longer has ${place}`);
      // The lines stay, so that the source map still leads to the right one.
      code = code.replace(place, (old) => replacement + old.replace(/.+/g, ''));
    }
    return { code, map: null };
  },
};

/** For `<gesture-zone>` alone, which adopts its own style sheet. */
export const withoutLitStyles = {
  name: 'without-lit-styles',
  load: (id) =>
    /reactive-element[\\/]css-tag\.js$/.test(id)
      ? 'export const getCompatibleStyle = (style) => style; export let adoptStyles, css, CSSResult, supportsAdoptingStyleSheets, unsafeCSS;'
      : null,
};
