// The rarer colour spaces of CSS. Most effects use none, so they are a lazy part on top of the reader.
import { modeHwb, modeLab, modeLch, modeOklab, modeOklch, modeP3, useMode } from 'culori/fn';
import { readJson, buildSpec } from '../read-spec.js';

export interface SpecReader {
  readJson: typeof readJson;
  buildSpec: typeof buildSpec;
}

export function readerWithColourSpaces(): SpecReader {
  for (const mode of [modeHwb, modeLab, modeLch, modeOklab, modeOklch, modeP3]) useMode(mode as never);
  return { readJson, buildSpec };
}
