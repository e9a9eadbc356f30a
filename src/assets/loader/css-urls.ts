const COMMENT = /\/\*[^]*?(?:\*\/|$)/;
const STRING = /"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'/;
const BARE_URL = /url\(\s*((?:[^\s"'()\\]|\\[\da-f]{1,6}\s|\\.)+)\s*\)/;
const NAME_OR_BRACKET = /(?:[\w-]|\\.)+\(?|[()]/;
const TOKEN = new RegExp([COMMENT, STRING, BARE_URL, NAME_OR_BRACKET].map(({ source }) => source).join('|'), 'gi');

/** The functions in which a string is an address. */
const TAKES_ADDRESS = /^(url|(-webkit-)?image-set)\($/i;

function unescaped(text: string): string {
  return text.replace(/\\(?:([\da-f]{1,6})\s?|\n|([^]))/gi, (_, hex?: string, letter: string = '') =>
    hex ? String.fromCodePoint(Math.min(parseInt(hex, 16), 0x10ffff)) : letter,
  );
}

/** As a CSS string. None for what is no relative address, such as `#filter`, which names an element of the page. */
function absolute(written: string, base: string): string | undefined {
  const address = unescaped(written).trim();
  if (/^(#|$|[a-z][\w+.-]*:)/i.test(address)) return undefined;
  try {
    return JSON.stringify(new URL(address, base).href);
  } catch {
    return undefined;
  }
}

/** Chrome ignores the `baseURL` of a constructed sheet, and would look for its images and fonts beside the page. */
export function withAbsoluteUrls(css: string, base: string): string {
  const openFunctions: string[] = [];
  return css.replace(TOKEN, (token, bare?: string) => {
    if (bare) return `url(${absolute(bare, base) ?? bare})`;
    if (token.endsWith('(')) openFunctions.push(token);
    else if (token === ')') openFunctions.pop();
    else if (/^["']/.test(token) && TAKES_ADDRESS.test(openFunctions.at(-1) ?? ''))
      return absolute(token.slice(1, -1), base) ?? token;
    return token;
  });
}
