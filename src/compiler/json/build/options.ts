/** The options of a key that may also be `true`, for its defaults, or `false`. None if it is off. */
export function optionsOf<Options extends object>(value: Options | boolean | undefined): Partial<Options> | undefined {
  return value === true ? {} : value || undefined;
}
