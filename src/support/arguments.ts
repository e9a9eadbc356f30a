import { messageOf, NeutrinoError } from './errors.js';

/** Such as `Object` or `Blob`. It works for a value from another frame too. */
export const kindOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

export function wrongArgument(name: string, wanted: string, given: unknown): NeutrinoError {
  const shown = given === Object(given) ? `this ${kindOf(given)}` : String(given);
  return new NeutrinoError('bad-argument', `${name} must be ${wanted}, not ${shown}`);
}

/** An argument that is text, or that stands for an address as a `URL` and a `Location` do. */
export function textArgument(name: string, given: unknown): string | undefined {
  const text = (given as Partial<URL> | undefined)?.href ?? given ?? undefined;
  if (text === undefined || typeof text === 'string') return text;
  throw wrongArgument(name, 'text or a URL', given);
}

/** A call's options, which may be left out or `null`. */
export function optionsArgument<Options extends object>(given: Options | null | undefined): Partial<Options> {
  if (given && (typeof given !== 'object' || 'href' in given)) throw wrongArgument('the options', 'an object', given);
  return given || {};
}

export const isObject = (source: unknown): source is Record<string, unknown> => kindOf(source) === 'Object';

/** A function becomes its text, which is refused. Left out, its key would take the default in silence. */
export function toJson(spec: object): string {
  try {
    return JSON.stringify(spec, (_, value: unknown) => (typeof value === 'function' ? String(value) : value));
  } catch (cause) {
    throw new NeutrinoError('bad-argument', `the effect cannot be written as JSON: ${messageOf(cause)}`, { cause });
  }
}
