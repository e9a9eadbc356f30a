/** Any value, for a message. */
export function describe(value: unknown): string {
  try {
    if (Array.isArray(value)) return value.slice(0, 20).map(describe).join();
    const text = String(value);
    if (!text.startsWith('[object ')) return text;
    return text === '[object Object]' ? JSON.stringify(value).slice(0, 200) : `a ${text.slice(8, -1)}`;
  } catch {
    return 'an object';
  }
}

/** Tells values apart, also those that are too long for a message to show whole. */
export function textOf(value: unknown): string {
  try {
    return JSON.stringify(value) + describe(value);
  } catch {
    return describe(value);
  }
}
