const ENTRY_FILES: Record<string, string> = { '': 'neutrino-elements', gestures: 'gesture-zone' };

const BARE_IMPORT = /(\b(?:from|import)\s*\(?\s*['"])neutrino-elements(?:\/([\w-]+))?(?=['"])/g;
const OWN_FILE = /(["'`(])(?:\.?\/)?(?=(?:dist|demo|docs)\/)/g;
const HAS_LIBRARY = /dist\/(?:neutrino-(?:elements(?:\.iife)?|effect)|gesture-zone)\.js/;
const USES_TAGS = /<(?:neutrino-|gesture-zone)|createElement\(['"](?:neutrino-|gesture-zone)/;

export const HEAD = `<!doctype html>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">`;

/** Makes an example into a file that works anywhere, by pointing it at the site's own copy of the library. */
export function standalone(example: string, root: string): string {
  const body = example
    .replace(OWN_FILE, (_, quote: string) => quote + root)
    .replace(
      BARE_IMPORT,
      (_, start: string, entry: string = '') => `${start}${root}dist/${ENTRY_FILES[entry] ?? entry}.js`,
    );
  return pageOf(body, USES_TAGS.test(body) && !HAS_LIBRARY.test(body) ? root : undefined);
}

/** @param root Where the library is, if the page needs its script tag. */
export function pageOf(body: string, root?: string): string {
  const hasZone = /gesture-zone/.test(body);
  const entry = !hasZone
    ? 'neutrino-effect'
    : /neutrino-(stage|effect)/.test(body)
      ? 'neutrino-elements'
      : 'gesture-zone';
  const script = root ? `\n<script type="module" src="${root}dist/${entry}.js"></script>` : '';
  return `${HEAD}${script}\n\n${body.trim()}\n`;
}
