export const warn = (message: string): void => console.warn('%s', `neutrino-elements: ${message}`);

export const warnOfBadValue = (name: string, text: string, problem: string): void =>
  warn(`${name}: "${text}" ${problem}`);

/** Gives an object a property for each name, whose value is kept in `values`, and tells of each change. */
export function defineOptions(target: object, names: readonly string[], values: object, onChange: () => void): void {
  warnOfUnknown(values, names);
  for (const name of names) {
    const set = (value: unknown): void => {
      Reflect.set(values, name, value);
      onChange();
    };
    Object.defineProperty(target, name, { get: (): unknown => Reflect.get(values, name), set, enumerable: true });
  }
}

export function warnOfUnknown(options: object, names: readonly string[]): void {
  for (const name in options)
    if (!names.includes(name)) warn(`the option "${name}" is ignored; there are ${names.join(', ')}`);
}
