import { warningAboutBoolean } from '../src/support/booleans.js';

export function warn(element: Element, message: string): void {
  console.warn('%s', `<${element.localName}> ${message}`, element);
}

/** @param name The property's, in camelCase. */
export function warnOfBadValue(element: Element, name: string, text: string, problem: string): void {
  const attribute = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  warn(element, `${attribute}="${text}" ${problem}`);
}

/** The text of a boolean attribute never reaches its property, so it is looked at as it comes. */
export function checkBooleanAttribute(element: Element, name: string, old: string | null, text: string | null): void {
  const problem = text && text !== old && /^paused|loop|disabled/.test(name) && warningAboutBoolean(name, text);
  if (problem) warnOfBadValue(element, name, text, problem);
}

/** Milliseconds. A script may well ask for `ready` first, and do the rest after a fetch of its own. */
const PATIENCE = 1500;
const waiting = new WeakSet<Element>();

/** Warns, once for an element, if `ready` cannot settle. `awaited` then says what has to happen first. */
export function warnIfStillWaiting(element: Element, awaited: () => string | false): void {
  if (waiting.has(element)) return;
  waiting.add(element);
  setTimeout(() => {
    const what = awaited();
    if (what) warn(element, `is not ready, and will not be until ${what}`);
  }, PATIENCE);
}
