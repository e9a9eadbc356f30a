/** An emoji, a flag, a keycap, or a symbol such as ★ that is no part of a word. */
const STANDS_ALONE = /\p{Extended_Pictographic}|\p{Regional_Indicator}|\u20e3|\p{So}/u;
/** For browsers with no `Intl.Segmenter`: a flag, or a character with all that modifies it or is joined to it. */
const CLUSTER = /\p{RI}\p{RI}|.(?:[\p{M}\p{Emoji_Modifier}\u{e0020}-\u{e007f}]|\u200d.?)*/gsu;

function graphemesOf(text: string): string[] {
  if (!Intl.Segmenter) return text.match(CLUSTER) ?? [];
  return Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
}

/** Each emoji by itself, and each word whole. Commas between them are left out. */
export function splitText(text: string): string[] {
  const pieces = [''];
  for (const grapheme of graphemesOf(text)) {
    if (STANDS_ALONE.test(grapheme)) pieces.push(grapheme, '');
    else if (/^\s+$/.test(grapheme)) pieces.push('');
    else pieces[pieces.length - 1] += grapheme;
  }
  return pieces.map((piece) => piece.replace(/^,+|,+$/g, '')).filter(Boolean);
}
