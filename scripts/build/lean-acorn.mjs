// Fits acorn to the one way in which we call it, which tree shaking cannot do.
import { readFileSync } from 'node:fs';
import { Parser } from 'acorn';
import { minify } from 'terser';

/** Acorn's version is pinned. If an update moves one of these places, the build stops. */
const CUTS = [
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
  // Options are fixed, and the rest is for plugins and for other ways to call it.
  [/^function getOptions[^]*?^\}/m, 'function getOptions(options) { return options }'],
  [/^Parser\.acorn = [^]*?^\};/m, ''],
  [/^Parser\.(extend|parseExpressionAt|tokenizer) = [^]*?^\};/gm, ''],
  [/^pp\.getToken = [^]*?^ {2}\}; \}$/m, ''],
  [/^export \{.*/m, 'export { getLineInfo, parse };'],
];

/** As `parseProgram` gives them, with the defaults filled in. Only `sourceType` varies. */
const OPTIONS = new Parser({ ecmaVersion: 'latest' }, '').options;
const OPTION = /(?:[\w$]+\.)?options\.(?!sourceType)(\w+)/g;

/** The lines stay, so that the source map still leads to the right one. */
function trimmed(source) {
  const cut = CUTS.reduce((code, [place, replacement]) => {
    if (code.search(place) < 0) throw new Error(`acorn no longer has ${place}`);
    return code.replace(place, (old) => replacement + old.replace(/.+/g, ''));
  }, source);
  return cut.replace(OPTION, (read, name) => (name in OPTIONS ? `(${JSON.stringify(OPTIONS[name])})` : read));
}

/** The words in its types, in its strings and on its errors. All its other properties are its own business. */
function openNames(code) {
  const types = readFileSync('node_modules/acorn/dist/acorn.d.mts', 'utf8');
  return [...types.match(/\w+/g), ...code.match(/(?<=")\w+(?=")/g), 'pos', 'raisedAt'];
}

function minified(code) {
  const mangle = { properties: { reserved: openNames(code) }, toplevel: false };
  return minify(code, { compress: { reduce_funcs: false }, mangle, sourceMap: true });
}

/** Every bundle gets the same one, and making it takes a second. */
let lean;

export const leanAcorn = {
  name: 'lean-acorn',
  transform(source, id) {
    if (!/acorn[\\/]dist[\\/]acorn\.mjs$/.test(id)) return null;
    return (lean ??= minified(trimmed(source)));
  },
};
