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
  const references = markupOf(copy).matchAll(/(?:href="|url\((?:&quot;)?)#([^"&)]+)/g);
  for (const id of new Set([...references].map((match) => match[1]))) {
    const used = root.getElementById(id);
    if (used && !svg.contains(used)) definitions.append(styledCopy(used, false));
  }
  return copy;
}

const markupOf = (svg: Element): string => new XMLSerializer().serializeToString(svg);

/** Characters that XML cannot hold are left out, or the whole image would fail. */
export const addressOf = (svg: Element): string =>
  `data:image/svg+xml,${encodeURIComponent(markupOf(svg).replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, ''))}`;

export const NEEDS_DATA_IMAGES =
  'cannot be drawn as an image. If the page has a Content-Security-Policy, it must allow img-src data:';
