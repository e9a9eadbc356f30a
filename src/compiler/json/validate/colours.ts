import {
  colorsNamed,
  convertHslToRgb,
  formatHex,
  formatHex8,
  modeRgb,
  parse,
  parseHsl,
  parseHslLegacy,
  useMode,
} from 'culori/fn';
import { nearest, quoted } from '../read/nearest.js';
import { plainText } from '../read/pasted-text.js';

useMode(modeRgb);
// The library's own definition also brings all that mixes and compares colours.
useMode({ mode: 'hsl', channels: [], parse: [parseHsl, parseHslLegacy], toMode: { rgb: convertHslToRgb } } as never);

const CHANNELS = /^[[(]?([\d.]+(?:(?:, ?| )[\d.]+){2,3})[\])]?$/;

/** Red, green and blue from 0 to 255, and maybe alpha from 0 to 1, as CSS. */
function cssOf(channels: number[]): string {
  const [red, green, blue, alpha = 1] = channels;
  const most = Math.max(red, green, blue);
  if (most > 0 && most <= 1)
    throw new SyntaxError(
      `${channels.join(', ')} may count to 1 or to 255; write "color(srgb ${red} ${green} ${blue})" or "rgb(${red} ${green} ${blue})"`,
    );
  if (!(most <= 255 && alpha <= 1))
    throw new SyntaxError(`${channels.join(', ')} is no colour: red, green and blue go to 255, and alpha to 1`);
  return `rgb(${red} ${green} ${blue} / ${alpha})`;
}

function parsed(css: string): ReturnType<typeof parse> {
  try {
    // The parser looks names up in a plain object, and so would find "constructor".
    return css in Object.prototype ? undefined : parse(css);
  } catch {
    // It trips over some brackets that are left open.
    return undefined;
  }
}

/** As `#rrggbb` or `#rrggbbaa`. Throws a `SyntaxError` that says what is wrong. */
export function toHex(text: string): string {
  const tidy = plainText(text).toLowerCase();
  const channels = CHANNELS.exec(tidy)?.[1].split(/[, ]+/).map(Number);
  const colour = parsed(channels ? cssOf(channels) : tidy.replace(/^0x(?=\w{6}$)/, '#'));
  if (colour) return (colour.alpha ?? 1) < 1 ? formatHex8(colour) : formatHex(colour);
  const advice = /var\(|currentcolor/.test(tidy)
    ? ' that an effect can know; declare a property, and give it this on the element'
    : /^[a-z ]+$/.test(tidy)
      ? `; did you mean "${nearest(tidy, Object.keys(colorsNamed))}"?`
      : '';
  throw new SyntaxError(`${quoted(text)} is not a CSS colour${advice}`);
}
