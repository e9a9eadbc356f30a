const NUMBER = /[\s,]*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)/iy;
const FLAG = /[\s,]*([01])/y;
const COMMAND = /[\s,]*([mlhvcsqtaz])/iy;
const COUNTS: Record<string, number> = { m: 2, l: 2, h: 1, v: 1, c: 6, s: 4, q: 4, t: 2, a: 7, z: 0 };

/**
 * SVG path data with every command and separator written out. Throws a `SyntaxError` that says where it is wrong.
 * The library that measures paths misreads minified arcs, and never returns from a number after a Z.
 */
export function tidyPath(data: string): string {
  const end = data.trimEnd().length;
  const parts: string[] = [];
  let at = 0;
  function take(pattern: RegExp): string | undefined {
    pattern.lastIndex = at;
    const match = pattern.exec(data);
    if (match) at = pattern.lastIndex;
    return match?.[1];
  }
  function missing(what: string): never {
    throw new SyntaxError(`${what} should come at character ${at + 1}`);
  }

  if (!/^\s*m/i.test(data)) missing('M');
  for (let repeated: string | undefined; at < end;) {
    const command: string = take(COMMAND) ?? repeated ?? missing('a command');
    const kind = command.toLowerCase();
    parts.push(command);
    for (let i = 0; i < COUNTS[kind]; i++)
      parts.push(String(Number(take(kind === 'a' && (i === 3 || i === 4) ? FLAG : NUMBER) ?? missing('a number'))));
    repeated = kind === 'z' ? undefined : command.replace('m', 'l').replace('M', 'L');
  }
  return parts.join(' ');
}
