const keyOf = (name: string): symbol => Symbol.for(`neutrino-elements 1 ${name}`);

/** One value for the page, made by whichever of the library's bundles asks first. */
export function sharedByBundles<Value>(name: string, make: () => Value): Value {
  return ((globalThis as Record<symbol, Value | undefined>)[keyOf(name)] ??= make());
}

export const isSharedYet = (name: string): boolean => keyOf(name) in globalThis;
