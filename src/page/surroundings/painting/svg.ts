const INHERITED = `color fill fill-opacity fill-rule stroke stroke-width stroke-opacity stroke-linecap stroke-linejoin
stroke-dasharray stroke-dashoffset font-family font-size font-style font-weight letter-spacing text-anchor`.split(/\s/);
const NOT_INHERITED = ['display', 'opacity', 'stop-color', 'stop-opacity'];

/** A copy with the page's styles written in. What it merely inherits is left out, so that `<use>` can still change that. */
function styledCopy(original: Element, isRoot: boolean): SVGElement {
  const copy = original.cloneNode(true) as SVGElement;
  const copies = [copy, ...copy.querySelectorAll<SVGElement>('*')];
  for (const [i, element] of [original, ...original.querySelectorAll('*')].entries()) {
    const own = getComputedStyle(element);
    const outer = isRoot && !i ? undefined : getComputedStyle(element.parentElement ?? element);
    const set = INHERITED.filter((name) => own.getPropertyValue(name) !== outer?.getPropertyValue(name));
    if (!outer) copy.removeAttribute('style');
    for (const name of outer ? [...set, ...NOT_INHERITED] : set)
      copies[i].style?.setProperty(name, own.getPropertyValue(name));
  }
  return copy;
}

/** An inline SVG as the address of an image, with what it uses from elsewhere in its tree. */
export function standaloneSvg(svg: SVGSVGElement): string {
  const copy = styledCopy(svg, true);
  const { width, height } = getComputedStyle(svg);
  for (const [name, value] of Object.entries({ width, height, visibility: 'visible' })) copy.setAttribute(name, value);
  const definitions = copy.appendChild(svg.ownerDocument.createElementNS(svg.namespaceURI, 'defs'));
  const serializer = new XMLSerializer();
  const root = svg.getRootNode() as Document;
  const references = serializer.serializeToString(copy).matchAll(/(?:href="|url\((?:&quot;)?)#([^"&)]+)/g);
  for (const id of new Set([...references].map((match) => match[1]))) {
    const used = root.getElementById(id);
    if (used && !svg.contains(used)) definitions.append(styledCopy(used, false));
  }
  return `data:image/svg+xml,${encodeURIComponent(serializer.serializeToString(copy))}`;
}
