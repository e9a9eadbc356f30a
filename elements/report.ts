import type { NeutrinoError } from '../src/errors.js';

/** Fires `error`, and also logs it unless a listener calls `preventDefault()`. */
export function reportError(element: Element, error: NeutrinoError): void {
  const { message, url: filename, line: lineno, column: colno } = error;
  if (element.dispatchEvent(new ErrorEvent('error', { error, message, filename, lineno, colno, cancelable: true })))
    console.error(error);
}

export function warn(element: Element, message: string): void {
  console.warn('%s', `<${element.localName}> ${message}`, element);
}

export function reportProgress(element: Element, loaded: number, total: number): void {
  element.dispatchEvent(new ProgressEvent('progress', { lengthComputable: true, loaded, total }));
}
