// An SVG image can fetch nothing, so all that a copy shows has to be inside it.
import { facesFor, familiesIn } from '../fonts.js';

/** Milliseconds after which a file leaves a gap. The page has shown it, so it mostly comes from the cache. */
export const FETCH_PATIENCE = 1500;
/** A font that has failed is asked for again. A copy hardly waits for that, and the request may take long, for later copies. */
const [RETRY_WAIT, RETRY_PATIENCE] = [100, 30_000];
const URLS = /url\((["']?)(?!["']?(?:data:|#))(.+?)\1\)/g;
/** The first of a font's sources that all browsers can read. */
const FONT_URL = /url\((["']?)((?:(?!\.eot|\.svg)[^"')])+)\1\)/;

function request(url: string, patience: number): Promise<Response> {
  const limit = new AbortController();
  setTimeout(() => limit.abort(), patience);
  const answer = fetch(url, { cache: 'force-cache', signal: limit.signal });
  return answer.then((response) => (response.ok ? response : Promise.reject(new Error(response.statusText))));
}

async function dataUrlOf(url: string, patience: number): Promise<string> {
  const blob = await (await request(url, patience)).blob();
  return new Promise((resolve, onerror) => {
    const reader = Object.assign(new FileReader(), { onerror, onload: () => resolve(reader.result as string) });
    reader.readAsDataURL(blob);
  });
}

/** A style sheet with its images inside. */
export async function withImages(css: string): Promise<string> {
  const urls = [...new Set([...css.matchAll(URLS)].map((match) => match[2]))];
  const embedded = await Promise.all(urls.map((url) => dataUrlOf(url, FETCH_PATIENCE).catch(() => '')));
  return css.replace(URLS, (_all, _quote, url: string) => `url("${embedded[urls.indexOf(url)]}")`);
}

interface FontRule {
  style: CSSStyleDeclaration;
  /** What its addresses are relative to. */
  base: string;
}

function rulesIn(rules: CSSRuleList, base: string, foreign: string[]): FontRule[] {
  return [...rules].flatMap((rule) => {
    const { styleSheet, cssRules, style } = rule as CSSImportRule & CSSGroupingRule & CSSFontFaceRule;
    if (rule.constructor.name === 'CSSFontFaceRule') return { style, base };
    return styleSheet ? rulesOf(styleSheet, base, foreign) : cssRules && !style ? rulesIn(cssRules, base, foreign) : [];
  });
}

/** @param foreign Gets the addresses of the sheets that a script may not read, as that of a font service is. */
function rulesOf(sheet: CSSStyleSheet, base: string, foreign: string[]): FontRule[] {
  try {
    return rulesIn(sheet.cssRules, sheet.href ?? base, foreign);
  } catch {
    foreign.push(sheet.href!);
    return [];
  }
}

async function fetchRules(url: string, patience: number): Promise<FontRule[]> {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(await (await request(url, patience)).text());
  return rulesIn(sheet.cssRules, url, []);
}

const DESCRIPTORS = { style: 'font-style', weight: 'font-weight', unicodeRange: 'unicode-range' } as const;

/** Browsers write a face's descriptors in other words than its rule's. */
const normal = (value: string): string =>
  value
    .toLowerCase()
    .replace('bold', '700')
    .replace(/\b0+(?=\w)|\s/g, '')
    .replace(/^(normal|auto|400|u\+0-10ffff)$/, '');

const declares = ({ style }: FontRule, face: FontFace): boolean =>
  familiesIn(style.getPropertyValue('font-family'))[0] === familiesIn(face.family)[0] &&
  Object.entries(DESCRIPTORS).every(
    ([key, name]) => normal(face[key as 'style']) === normal(style.getPropertyValue(name)),
  );

async function embed({ style, base }: FontRule, patience: number): Promise<string> {
  const src = style.getPropertyValue('src');
  const url = FONT_URL.exec(src)?.[2];
  const source = url && !url.startsWith('data:') ? `url("${await dataUrlOf(new URL(url, base).href, patience)}")` : src;
  return `@font-face { ${style.cssText.replace(src, () => source)}; font-display: swap }`;
}

const embedded = new WeakMap<FontFace, string>();
const failed = new WeakSet<FontFace>();

async function embedFaces(faces: FontFace[], page: Document, patience: number): Promise<void> {
  if (!faces.length) return;
  const foreign: string[] = [];
  const sheets = [...page.styleSheets, ...page.adoptedStyleSheets];
  const rules = sheets.flatMap((sheet) => rulesOf(sheet, page.baseURI, foreign));
  const ruleFor = (face: FontFace): FontRule | undefined => rules.findLast((rule) => declares(rule, face));
  let lacksSheet = false;
  const fetchSheet = (url: string): Promise<FontRule[]> =>
    fetchRules(url, patience).catch(() => ((lacksSheet = true), []));
  if (!faces.every(ruleFor)) rules.push(...(await Promise.all(foreign.map(fetchSheet))).flat());
  async function embedFace(face: FontFace): Promise<void> {
    const rule = ruleFor(face);
    const css = rule ? await embed(rule, patience).catch(() => '') : '';
    embedded.set(face, css);
    if (!css && (rule || lacksSheet)) failed.add(face);
  }
  await Promise.all(faces.map(embedFace));
}

/** The rules for the web fonts that an element shows, and the families that cannot be had, such as those that a script made. */
export async function fontsOf(root: Element): Promise<{ css: string; missing: string[] }> {
  const faces = facesFor(root).filter(({ status }) => status === 'loaded');
  const unknown = faces.filter((face) => !embedded.has(face));
  const retried = faces.filter((face) => failed.delete(face));
  await Promise.all([
    embedFaces(unknown, root.ownerDocument, FETCH_PATIENCE),
    Promise.race([
      embedFaces(retried, root.ownerDocument, RETRY_PATIENCE),
      new Promise((resume) => setTimeout(resume, RETRY_WAIT)),
    ]),
  ]);
  return {
    css: faces.map((face) => embedded.get(face)).join(''),
    missing: faces.filter((face) => !embedded.get(face)).map(({ family }) => familiesIn(family)[0]),
  };
}
