/** Whether text that is given for a boolean looks as if it meant false. */
export const looksFalse = (text: string): boolean => /^\s*(false|no|off|0|none|null|undefined)\s*$/i.test(text);

/** A warning about text that is given for a boolean, and looks as if it meant something else than true. */
export function warningAboutBoolean(name: string, text: string): string | undefined {
  if (looksFalse(text)) return 'counts as true; remove it, or set the property to false';
  if (name === 'loop' && Number(text) > 1) return `loops for ever; use repeat="${Math.round(Number(text))}"`;
  return undefined;
}
