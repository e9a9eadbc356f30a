// CSS colours such as `rgb(…)` and `oklch(…)`. Most effects have only names and hex, so this loads on need.
import { modeHsl, modeHwb, modeLab, modeLch, modeOklab, modeOklch, modeP3, modeRgb, parse, useMode } from 'culori/fn';

const toRgb = useMode(modeRgb);
for (const mode of [modeHsl, modeHwb, modeLab, modeLch, modeOklab, modeOklch, modeP3]) useMode(mode as never);

export function parseColourFunction(css: string): number[] | undefined {
  try {
    const colour = toRgb(parse(css));
    return colour && [colour.r, colour.g, colour.b, colour.alpha ?? 1];
  } catch {
    // The parser trips over some brackets that are left open.
    return undefined;
  }
}
