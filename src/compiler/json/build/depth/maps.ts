// The maps that say where a sphere keeps its particles.
import { Channel, LinePoint, LinkPoint } from '../../../../plan/layouts.js';
import { missingChunk } from '../../../../support/errors.js';
import type { Expr } from '../../../ir/expr.js';
import { pick } from '../../../ir/tables.js';
import { addProperty } from '../declared.js';
import { withinRound } from '../lifetime.js';
import { changeChannel } from '../passes/look-channels.js';
import type { Behaviour } from '../passes/pass.js';
import type { EffectSpec, EmitterSpec } from '../../normal-types.js';
import type { Mask, MaskReader } from '../shapes/shape-points.js';

/** A bit for each pixel of an equirectangular image, row by row from the north-west. */
export interface WorldMap {
  width: number;
  height: number;
  words: number[];
}

/** The bits in a word. A float32 holds them all. */
const BITS = 16;
const WEIGHTS = Array.from({ length: BITS }, (_, bit) => 2 ** -bit);

export function packMap({ data, width }: Omit<Mask, 'grain'>): WorldMap {
  const pixels = data.length / 4;
  const words = new Array<number>(Math.ceil(pixels / BITS)).fill(0);
  for (let i = 0; i < pixels; i++) if (data[4 * i + 3] >= 128) words[Math.floor(i / BITS)] += 2 ** (i % BITS);
  return { width, height: pixels / width, words };
}

function mapsIn({ shape, trail = [], onDeath = [] }: EmitterSpec): string[] {
  return [(shape?.type === 'sphere' && shape.map) || [], ...[trail, onDeath].flat().flatMap(mapsIn)].flat();
}

export async function loadMaps({ emitters }: EffectSpec, readMask?: MaskReader): Promise<Map<string, WorldMap>> {
  const load = async (url: string): Promise<WorldMap> =>
    url === 'earth'
      ? (await import('./earth.js').catch(missingChunk('map'))).EARTH
      : packMap(await readMask!({ type: 'image', url }));
  const names = [...new Set(emitters.flatMap(mapsIn))];
  return new Map(await Promise.all(names.map(async (name) => [name, await load(name)] as const)));
}

/** 1 where the map is opaque, else 0. Both angles are in turns. */
export function mapAt({ width, height, words }: WorldMap, latitude: Expr, longitude: Expr): Expr {
  const cell = (share: Expr, count: number): Expr =>
    share
      .mul(count)
      .floor()
      .clamp(0, count - 1);
  const row = cell(latitude.mul(2).subFrom(0.5), height);
  const pixel = row.mul(width).add(cell(withinRound(longitude.add(0.5), 1), width));
  const word = pick(words, pixel.div(BITS).floor());
  return withinRound(word.mul(pick(WEIGHTS, withinRound(pixel, BITS))).floor(), 2);
}

/** No particle dies in the step of its birth, so one that is off the map must show nothing and emit nothing until the next. */
export function keepToMap(behaviour: Behaviour, onMap: Expr): void {
  const { sprite, outline, links, children } = behaviour;
  behaviour.dies = behaviour.dies.or(onMap.equal(0));
  for (const each of [sprite, outline]) changeChannel(each, Channel.Alpha, (own) => own.mul(onMap));
  for (const word of [LinePoint.Alpha, LinkPoint.PointerAlpha].map((each) => each - LinePoint.Width))
    if (links) links.values[word] = links.values[word].mul(onMap);
  for (const { emitter, inherits } of children) {
    const [inherited] = addProperty(onMap.graph, emitter.properties, { initial: [0] });
    inherits.push({ field: onMap.value, property: inherited.value });
    emitter.generator.burst = emitter.generator.burst.mul(inherited);
  }
}
