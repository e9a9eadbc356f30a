// Looks for markup that can never do what it says. It loads only for an effect that has something to check.
import { nearMiss } from '../../src/compiler/json/read/near-miss.js';
import { findElement } from '../../src/page/find-element.js';
import { flatPath } from '../../src/page/flat-tree.js';
import type { PageSettings } from '../../src/page/page-options.js';
import { isZone } from '../../src/page/wiring/event-bindings.js';
import type { PropertyInfo } from '../../src/plan/properties.js';
import type { EffectModel } from '../../src/runtime/sim/model.js';
import { warningAboutBoolean } from '../../src/support/booleans.js';

export interface Markup {
  element: Element;
  settings: PageSettings;
  /** What it listens on, if that is there. */
  target?: EventTarget | null;
  /** Once it has loaded. */
  model?: EffectModel;
}

/** The events that a zone fires, by the gesture that it must list for them. */
const GESTURE_EVENTS = Object.entries({
  tap: 'tap',
  doubletap: 'doubletap',
  tapoutside: 'tapoutside',
  press: 'press pressup',
  pan: 'panmove panstart panend pancancel',
  swipe: 'swipe swipeleft swiperight swipeup swipedown',
  pinch: 'pinch pinchstart pinchend pinchcancel',
  rotate: 'rotate rotatestart rotateend rotatecancel',
}).map(([gesture, events]) => ({ gesture, events: events.split(' ') }));
const GESTURE_LIKE = /^(tap|press|pan|swipe|pinch|rotate)(|start|move|end|up|down|left|right|in|out)$/;
const COMMON_EVENTS = [
  ...'click dblclick hover submit change input keydown pointerdown pointermove'.split(' '),
  ...GESTURE_EVENTS.flatMap(({ events }) => events),
];
const OTHER_NAMES = new Map(
  Object.entries({ doubleclick: 'dblclick', longpress: 'press', hold: 'press', drag: 'panmove' }),
);

/** @param name The attribute that listens for it. */
function aboutGesture(name: string, type: string, gesture: string, markup: Markup): string | undefined {
  const node = markup.target as Partial<Node> | undefined;
  const target = node?.nodeType === Node.ELEMENT_NODE ? (node as Element) : markup.element.ownerDocument.body;
  const lending = (target.getRootNode() as ParentNode).querySelectorAll('gesture-zone[for]');
  const zones = [...flatPath(target), ...target.querySelectorAll('*'), ...lending].filter(isZone) as {
    gestures?: unknown;
    axis?: string;
  }[];
  if (!zones.length)
    return `${name}="${type}" needs a <gesture-zone> around the stage${type === 'tap' ? '; or use "click"' : ''}`;
  if (!zones.some(({ gestures }) => gestures))
    return `${name}="${type}" needs <gesture-zone>, which no script has defined`;
  const isListed = zones.some(({ gestures }) =>
    String(gestures)
      .toLowerCase()
      .split(/[\s,]+/)
      .includes(gesture),
  );
  if (!isListed) return `${name}="${type}" needs "${gesture}" in the gestures of its <gesture-zone>`;
  const barring = /^swipe(up|down)$/.test(type) ? 'x' : /^swipe(left|right)$/.test(type) ? 'y' : undefined;
  const isBarred = barring && zones.every(({ axis }) => axis === barring);
  return isBarred ? `trigger="${type}" never comes from a <gesture-zone> with axis="${barring}"` : undefined;
}

function aboutTrigger(type: string, markup: Markup): string | undefined {
  const { element } = markup;
  const gesture = GESTURE_EVENTS.find(({ events }) => events.includes(type))?.gesture;
  if (gesture) return aboutGesture('trigger', type, gesture, markup);
  const isNative = (name: string): boolean => `on${name}` in element || `on${name}` in window;
  if (type === 'hover' || isNative(type)) return undefined;
  const [, stem] = GESTURE_LIKE.exec(type) ?? [];
  const [first] = GESTURE_EVENTS.find((each) => each.gesture === stem)?.events ?? [];
  if (first) return `trigger="${type}" is no event that a <gesture-zone> fires; did you mean "${first}"?`;
  if (/^(true|false)$/.test(type)) return `trigger="${type}" is no event; it takes names such as "click"`;
  // Any other name may be an event of the page's own, and one in the past tense surely is.
  if (type.endsWith('ed')) return undefined;
  const bare = type.toLowerCase().replace(/^(on|@)|[-_]/g, '');
  const meant = OTHER_NAMES.get(bare) ?? (isNative(bare) ? bare : nearMiss(bare, COMMON_EVENTS));
  return meant && `trigger="${type}" is no event that browsers fire; did you mean "${meant}"?`;
}

function aboutFollow({ element, settings: { follow } }: Markup): string | undefined {
  const root = element.getRootNode() as Document;
  if (typeof follow !== 'string' || !follow || follow === 'pointer' || root.querySelector(follow)) return undefined;
  const meant = root.getElementById(follow)
    ? `#${follow}`
    : nearMiss(follow, ['pointer', 'mouse', 'cursor']) && 'pointer';
  return `follow="${follow}" matches no element so far${meant ? `; did you mean "${meant}"?` : ''}`;
}

function aboutTarget({ element, settings: { target }, model }: Markup): string | undefined {
  const name = typeof target === 'string' ? `target="${target}"` : 'target';
  if (target && model && !model.needs.target)
    return `${name} does nothing, as no emitter of this effect has a "target"`;
  return target && !findElement(target, element) ? `${name} matches no element so far` : undefined;
}

/** The warnings that hold for an effect and a stage alike. */
export function warningsAboutAttributes(element: Element, properties: readonly PropertyInfo[] = []): string[] {
  const { observedAttributes } = element.constructor as unknown as { observedAttributes: string[] };
  const propertyNames = properties.map(({ name }) => name);
  return element.getAttributeNames().flatMap((name) => {
    const text = element.getAttribute(name)!;
    const warning = name === 'hidden' && warningAboutBoolean(name, text);
    if (warning) return `hidden="${text}" ${warning}`;
    if (name === 'crossorigin' && !/^(|anonymous|use-credentials)$/i.test(text))
      return `crossorigin="${text}" sends no cookies; it takes anonymous or use-credentials`;
    if (/^(trigger|follow|repeat|source|target|duration)$/.test(name) && !text) return `${name} needs a value`;
    const isKnown = observedAttributes.some((known) => known === name || known.replaceAll('-', '') === name);
    if (isKnown || name in HTMLElement.prototype || name.startsWith('prop-')) return [];
    const property = nearMiss(name.replace(/^props?-?/, ''), propertyNames);
    const meant = property ? `prop-${property.toLowerCase()}` : nearMiss(name, observedAttributes);
    return meant ? `${name} is not one of its attributes; did you mean ${meant}?` : [];
  });
}

export function warningsAbout(markup: Markup): string[] {
  const { element, settings, target, model } = markup;
  const listens = settings.trigger || settings.steer || settings.follow === 'pointer';
  const name = typeof settings.for === 'string' ? `for="${settings.for}"` : 'for';
  return [
    ...(settings.trigger.match(/\S+/g) ?? []).map((type) => aboutTrigger(type, markup)),
    ...(settings.steer.match(/\S+/g) ?? []).map((gesture) =>
      aboutGesture('steer', gesture, gesture.replace('orbit', 'pan'), markup),
    ),
    aboutFollow(markup),
    aboutTarget(markup),
    settings.for && !listens && `${name} does nothing without trigger or follow="pointer"`,
    settings.for && listens && !target && `${name} matches no element so far`,
    ...warningsAboutAttributes(element, model?.properties),
  ].filter((warning) => typeof warning === 'string' && warning) as string[];
}
