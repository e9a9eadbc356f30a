const sheets = new WeakMap<Document, Map<string, CSSStyleSheet>>();

/** A style sheet can be used only in the document whose window made it. */
export function sheetFor(document: Document, text: string): CSSStyleSheet {
  if (!sheets.has(document)) sheets.set(document, new Map());
  const known = sheets.get(document)!;
  if (!known.has(text)) {
    const sheet = new document.defaultView!.CSSStyleSheet();
    sheet.replaceSync(text);
    known.set(text, sheet);
  }
  return known.get(text)!;
}

/** By root and rules, how many callers need them. A sheet for each caller would restyle the page for each. */
const users = new WeakMap<Node, Record<string, number>>();

/** Adds rules to a document or shadow root. Returns a function that takes them away again. */
export function adopt(root: Document | ShadowRoot, text: string): () => void {
  const sheet = sheetFor(root.ownerDocument ?? root, text);
  if (!users.has(root)) users.set(root, {});
  const counts = users.get(root)!;
  counts[text] = (counts[text] ?? 0) + 1;
  if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
  return () => {
    if (!--counts[text]) root.adoptedStyleSheets = root.adoptedStyleSheets.filter((each) => each !== sheet);
  };
}

const MARK = 'data-gesture-zone';
/** Each set of declarations has a number, by which an element's mark asks for it. */
const numbered: string[] = [];

/** Styles an element of the page so that any of the page's own rules wins. Returns a function that undoes it. */
export function styleWeakly(element: Element, declarations: string): () => void {
  if (!numbered.includes(declarations)) numbered.push(declarations);
  const number = String(numbered.indexOf(declarations));
  const marks = (): string[] => element.getAttribute(MARK)?.split(' ') ?? [];
  const remove = adopt(element.getRootNode() as Document, `@layer{[${MARK}~="${number}"]{${declarations}}}`);
  element.setAttribute(MARK, [...marks(), number].join(' '));
  return () => {
    const others = marks().filter((_, i, all) => i !== all.indexOf(number));
    if (others.length) element.setAttribute(MARK, others.join(' '));
    else element.removeAttribute(MARK);
    remove();
  };
}
