const INHERITED = `color fill fill-opacity fill-rule stroke stroke-width stroke-opacity stroke-linecap stroke-linejoin
stroke-dasharray stroke-dashoffset font-family font-size font-style font-weight letter-spacing text-anchor
dominant-baseline paint-order clip-rule`.split(/\s/);
const NOT_INHERITED = ['display', 'opacity', 'stop-color', 'stop-opacity', 'vector-effect', 'mix-blend-mode'];
/** These would undo an attribute of the same name, so they are copied only where they do something. */
const EFFECTS = ['transform', 'translate', 'rotate', 'scale', 'filter'];

/** A copy with the page's styles written in. What it merely inherits is left out, so that `<use>` can still change that. */
function styledCopy(original: Element, isRoot: boolean): SVGElement {
  const copy = original.cloneNode(true) as SVGElement;
  const copies = [copy, ...copy.querySelectorAll<SVGElement>('*')];
  for (const [i, element] of [original, ...original.querySelectorAll('*')].entries()) {
    const own = getComputedStyle(element);
    const outer = isRoot && !i ? undefined : getComputedStyle(element.parentElement ?? element);
    const set = INHERITED.filter((name) => own.getPropertyValue(name) !== outer?.getPropertyValue(name));
    if (!outer) copy.removeAttribute('style');
    const effects = EFFECTS.filter((name) => !/^(none|)$/.test(own.getPropertyValue(name)));
    if (effects.length) effects.push('transform-origin', 'transform-box');
    for (const name of outer ? [...set, ...NOT_INHERITED, ...effects] : set)
      copies[i].style?.setProperty(name, own.getPropertyValue(name));
  }
  return copy;
}

/** A copy of an inline SVG, with what it uses from elsewhere in its tree. */
export function standaloneSvg(svg: SVGSVGElement): SVGElement {
  const copy = styledCopy(svg, true);
  const { width, height } = getComputedStyle(svg);
  for (const [name, value] of Object.entries({ width, height, visibility: 'visible' })) copy.setAttribute(name, value);
  const definitions = copy.appendChild(svg.ownerDocument.createElementNS(svg.namespaceURI, 'defs'));
  const root = svg.getRootNode() as Document;
  const copied = new Set<Element>();
  function addUsedBy(user: Element): void {
    for (const [, id] of markupOf(user).matchAll(/(?:href="|url\((?:&quot;|')?)#([^"'&)]+)/g)) {
      const used = root.getElementById(id);
      if (!used || svg.contains(used) || copied.has(used)) continue;
      copied.add(used);
      addUsedBy(definitions.appendChild(styledCopy(used, false)));
    }
  }
  addUsedBy(copy);
  return copy;
}

/** HTML allows comments and names, such as `:class` and `<o:p>`, that are errors in XML. This takes them out of a copy. */
function markupOf(copy: Element): string {
  for (const element of [copy, ...copy.querySelectorAll('*')]) {
    for (const attribute of [...element.attributes])
      if (!attribute.namespaceURI && !/^(?!xmlns$)[a-z_][\w.-]*$/i.test(attribute.name))
        element.removeAttributeNode(attribute);
    for (const child of [...element.childNodes]) if (child.nodeType === Node.COMMENT_NODE) child.remove();
  }
  return new XMLSerializer()
    .serializeToString(copy)
    .replace(/(<\/?)([^\s/>]+)/g, (_tag, start: string, name: string) => start + name.replace(/[^\w-]/g, '_'));
}

/** Characters that XML cannot hold are left out, or the whole image would fail. */
export const addressOf = (svg: Element): string =>
  `data:image/svg+xml,${encodeURIComponent(markupOf(svg).replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, ''))}`;

export const NEEDS_DATA_IMAGES =
  'cannot be drawn as an image. If the page has a Content-Security-Policy, it must allow img-src data:';
