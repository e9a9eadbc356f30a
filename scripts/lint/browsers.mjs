import { readFileSync } from 'node:fs';

const manual = readFileSync(new URL('../../docs/browsers.md', import.meta.url), 'utf8');
const oldest = (name) => new RegExp(`^\\| ${name}[^|]*\\| ([\\d.]+) `, 'm').exec(manual)[1];

/** The versions that the manual promises. They are read from its table, so that the linter holds the code to that. */
export const OLDEST_BROWSERS = { chrome: oldest('Chrome'), firefox: oldest('Firefox'), safari: oldest('Safari') };
