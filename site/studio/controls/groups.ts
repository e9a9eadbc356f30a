import { EMITTER } from './schema.js';

const GROUPS: Record<string, string[]> = {
  Emission: [
    'name',
    'rate',
    'burst',
    'every',
    'count',
    'perClick',
    'spacing',
    'chance',
    'life',
    'wait',
    'delay',
    'duration',
    'max',
  ],
  Look: [
    'texture',
    'color',
    'size',
    'scale',
    'alpha',
    'blend',
    'aspect',
    'angle',
    'spin',
    'spinAcceleration',
    'tumble',
    'align',
    'stretch',
    'outline',
    'glow',
    'facing',
    'flipbook',
    'newest',
    'shown',
    'overLife',
  ],
  Launch: ['shape', 'offset', 'speed', 'direction', 'spread', 'fan', 'ahead', 'turn', 'velocity', 'inherit', 'local'],
  Forces: [
    'gravity',
    'drag',
    'maxSpeed',
    'wind',
    'turbulence',
    'sway',
    'weave',
    'cohesion',
    'attractor',
    'vortex',
    'home',
    'target',
  ],
  Collisions: ['edges', 'floor', 'obstacles', 'collide'],
  Lines: ['links', 'ribbon'],
  'Sub-emitters': ['trail', 'onDeath'],
};

/** An emitter's keys under their headings. A key that the schema gains shows under "More" until it is given a place. */
export function emitterGroups(): [title: string, keys: string[]][] {
  const all = Object.keys(EMITTER.properties!);
  const placed = Object.values(GROUPS).flat();
  return Object.entries({ ...GROUPS, More: all.filter((key) => !placed.includes(key)) })
    .map(([title, keys]): [string, string[]] => [title, keys.filter((key) => all.includes(key))])
    .filter(([, keys]) => keys.length);
}
