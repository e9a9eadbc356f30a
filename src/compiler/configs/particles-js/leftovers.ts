// Finds what a translation has not read, so that no key is dropped in silence.
import { pathOf } from '../../json/read/nodes.js';
import type { Setting } from '../setting.js';

/** Whether a value changes nothing to see. Its path has dots between the keys. Undefined leaves it to the general rules. */
export type IsIdle = (path: string, setting: Setting) => boolean | undefined;

const membersOf = (setting: Setting): Setting[] =>
  setting.type === 'array' ? setting.items() : setting.keys.map((key) => setting.get(key));

const isRead = ({ reading, node }: Setting): boolean => reading.used!.has(node!);
const isPartlyRead = (setting: Setting): boolean => isRead(setting) || membersOf(setting).some(isPartlyRead);

/** Most defaults are 0, false or empty, and a group that is switched off does nothing. */
function isOff(setting: Setting): boolean {
  const [name] = setting.keys.filter((key) => /^enabled?$/.test(key));
  return /^"?(false|0|none|null|)"?$/.test((name ? setting.get(name) : setting).toString());
}

/** The paths of the unread values. A group of which nothing was read is named as a whole. */
export function leftoversIn(setting: Setting, isIdle: IsIdle): string[] {
  if (!setting.isGiven || isRead(setting)) return [];
  const path = pathOf(setting.node!).join('.');
  if (isIdle(path, setting) ?? isOff(setting)) return [];
  if (!setting.node!.children) return [path];
  const within = membersOf(setting).flatMap((member) => leftoversIn(member, isIdle));
  return path && within.length > 1 && !isPartlyRead(setting) ? [path] : within;
}

/** One warning for all, or none. */
export function warningOf(paths: string[]): string[] {
  const names = [...new Set(paths)].map((path) => path.replace(/\.(\d+)\b/g, '[$1]'));
  return names.length ? [`${names.join(', ')}: ${names.length > 1 ? 'are' : 'is'} left out`] : [];
}
