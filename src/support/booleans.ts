/** A warning about text that is given for a boolean, and looks as if it meant something else than true. */
export function warningAboutBoolean(name: string, text: string): string | undefined {
  if (/^\s*(false|no|off|0|none|null|undefined)\s*$/i.test(text))
    return 'counts as true, as any text does in HTML; remove the attribute, or set the property to false';
  if (name === 'loop' && Number(text) > 1)
    return `loops for ever; to play that many times, use repeat="${Math.round(Number(text))}"`;
  return undefined;
}
