// An emitter or a shape may have `particles` of its own, which tsParticles lays over those of the config.
import type { Node } from 'jsonc-parser';
import { entriesOf, memberOf, nameOf } from '../../json/read/nodes.js';
import { Setting } from '../setting.js';

/** Each value keeps its place in the file, so that errors and warnings can name that. */
function merged(under: Node | undefined, over: Node): Node {
  if (under?.type !== 'object' || over.type !== 'object') return over;
  const kept = under.children!.filter(({ children }) => !memberOf(over, nameOf(children![0])));
  const changed = entriesOf(over).map(([key, value]) => ({
    ...key.parent!,
    children: [key, merged(memberOf(under, nameOf(key)), value)],
  }));
  return { ...over, children: [...kept, ...changed] };
}

/** Makes the layered groups, and keeps them. Each has its own record of what was read, since each may need other keys. */
export class Layers {
  readonly all: Setting[] = [];

  over(under: Setting, own: Setting): Setting {
    const [first, second] = [under, own].map((each) => (each.skip().isGiven ? each.node : undefined));
    const node = second ? merged(first, second) : first;
    if (!node) return under;
    this.all.push(new Setting({ ...under.reading, used: new Set() }, node));
    return this.all.at(-1)!;
  }
}
