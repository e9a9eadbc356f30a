import type { Node } from 'jsonc-parser';
import { Setting } from '../setting.js';
import type { Translation, TranslationOptions } from '../translation.js';
import { oneOrChoice, range, tidy, unless, unlessEmpty } from '../values.js';
import { channelsOf } from '../../json/build/declared.js';
import type { Curve as OurCurve, EmitterSpec, OverLifeSpec } from '../../json/normal-types.js';
import { pointIn } from './areas.js';
import { readBehaviours } from './behaviours.js';
import { constant, readEase, varies, writeCurve, writeEase, type Curve, type Ease } from './curves.js';
import { emissionOf, isHeldBack } from './emission.js';
import { readLegacy } from './legacy.js';
import type { Movement, Parts, Scaled } from './parts.js';

/** Pixi's angles count from the right, and ours from up. */
const RIGHT = 90;

const mix = (from: number, to: number, share: number): number => from + (to - from) * share;

function mixColours(from: string, to: string, share: number): string {
  const bytes = channelsOf(from).map((part, i) => Math.round(255 * mix(part, channelsOf(to)[i], share)));
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}

const mapped = (curve: Curve<number>, change: (value: number, index: number) => number): Curve<number> => ({
  ...curve,
  stops: curve.stops.map(({ time, value }, i) => ({ time, value: change(value, i) })),
});

/** The range of values at the curve's peak, and the curve as factors of that. */
function split({ curve, factor }: Scaled): [ReturnType<typeof range>, Curve<number>] {
  const peak = curve.stops.reduce((most, { value }) => (Math.abs(value) > Math.abs(most) ? value : most), 0);
  return [range(factor[0] * peak, factor[1] * peak), mapped(curve, (value) => (peak ? value / peak : 1))];
}

/** Pixi keeps a heading only as a velocity. So one that comes to a stop, or starts at one, has lost it and stays. */
function speedOf({ speed, path }: Movement): Scaled {
  const { curve } = speed;
  const stop = curve.stops.findIndex(({ value }, i) => value <= 0 && (!i || curve.isStepped || value < 0));
  if (path !== undefined || !varies(curve) || stop < 0) return speed;
  if (!stop || curve.isStepped) return { ...speed, curve: mapped(curve, (value, i) => (i < stop ? value : 0)) };
  const [before, after] = curve.stops.slice(stop - 1);
  const time = mix(before.time, after.time, before.value / (before.value - after.value));
  return { ...speed, curve: { ...curve, stops: [...curve.stops.slice(0, stop), { time, value: 0 }] } };
}

function launchOf({ area, burst, rotation = [0, 0] }: Parts, [x, y]: number[]): EmitterSpec {
  const offset = [x + (area?.middle[0] ?? 0), y + (area?.middle[1] ?? 0)].map((part) => tidy(part));
  const place = { shape: area?.shape, offset: unless(offset as [number, number], [0, 0]) };
  const [fan, ahead] = [burst?.spacing || undefined, burst?.distance || undefined];
  const turn = unless(range(...rotation), 0);
  if (burst && !fan) return { ...place, direction: 'any', ahead, turn: ahead && turn };
  if (!burst && area?.isOutward) return { ...place, direction: 'outward', turn };
  const start = RIGHT + (burst?.start ?? 0);
  if (ahead) return { ...place, direction: tidy(start), fan, ahead, turn };
  return { ...place, direction: range(start + rotation[0], start + rotation[1]), fan };
}

function turningOf({ movement, spin, fixedRotation }: Parts): EmitterSpec {
  if (movement?.acceleration?.rotates) return { align: 'flight', angle: -RIGHT };
  return {
    ...(fixedRotation === undefined ? { align: 'launch', angle: -RIGHT } : { angle: unless(fixedRotation, 0) }),
    spin: spin && unless(range(...spin.speed), 0),
    spinAcceleration: spin?.acceleration || undefined,
  };
}

function overLifeOf(
  numbers: Record<'size' | 'alpha' | 'speed', Curve<number>>,
  colour: Curve<string>,
  ease?: Ease,
): OverLifeSpec | undefined {
  const written = (curve: Curve<number>): OurCurve<number> | undefined =>
    varies(curve) ? writeCurve(curve, (value) => tidy(value, 4), mix) : undefined;
  const all = Object.entries({ ...numbers, color: colour }).filter(([, curve]) => varies(curve));
  /** One value for all curves, if they agree. */
  function perCurve<Value>(valueOf: (curve: Curve<unknown>) => Value): Value | Record<string, Value> | undefined {
    const values = all.map(([name, curve]): [string, Value] => [name, valueOf(curve)]);
    return new Set(values.map(([, value]) => String(value))).size > 1 ? Object.fromEntries(values) : values[0]?.[1];
  }
  return unlessEmpty({
    size: written(numbers.size),
    alpha: written(numbers.alpha),
    color: varies(colour) ? writeCurve(colour, String, mixColours) : undefined,
    speed: written(numbers.speed),
    ease: perCurve((curve) => writeEase(ease, curve.ease)),
    steps: perCurve((curve) => curve.isStepped || undefined),
  });
}

function emitterOf(config: Setting, parts: Parts): EmitterSpec {
  const { movement, colour = constant('#ffffff') } = parts;
  const one: Scaled = { curve: constant(1), factor: [1, 1] };
  const [speed, speedCurve] = split(movement ? speedOf(movement) : { ...one, factor: [0, 0] });
  const [scale, size] = split(parts.scale ?? one);
  const alpha = mapped(parts.alpha ?? constant(1), (value) => Math.max(value, 0));
  const [x, y] = movement?.acceleration?.gravity ?? [0, 0];
  return {
    ...emissionOf(config),
    ...launchOf(parts, pointIn(config.get('pos'))),
    speed: unless(speed, 0),
    gravity: x ? [x, y] : y || undefined,
    maxSpeed: movement?.acceleration?.maxSpeed || undefined,
    weave: movement?.path || undefined,
    texture: parts.texture,
    scale,
    ...turningOf(parts),
    color: varies(colour) ? undefined : unless(colour.stops[0].value, '#ffffff'),
    alpha: varies(alpha) ? undefined : unless(Math.min(alpha.stops[0].value, 1), 1),
    blend: parts.blend,
    newest: config.get('addAtBack').flag() ? 'behind' : undefined,
    overLife: overLifeOf({ size, alpha, speed: speedCurve }, colour, readEase(config.get('ease'))),
  };
}

/** Either form of a Pixi emitter's config, as a JSON effect. Throws a `ValidationError`. */
export function translate(tree: Node, { textures = [], toHex }: TranslationOptions): Translation {
  const warnings = new Set<string>();
  const config = new Setting({ warnings, toHex }, tree);
  const behaviours = config.get('behaviors');
  const parts = behaviours.isGiven ? readBehaviours(behaviours) : readLegacy(config);
  const takesTextures = !parts.texture;
  const choice = textures.map((url) => ({ url }));
  if (takesTextures && choice.length)
    parts.texture =
      choice.length > 1 && config.get('orderedArt').flag() ? { choice, inTurn: true } : oneOrChoice(choice);
  const properties = isHeldBack(config) ? { emit: 0 } : undefined;
  const json = JSON.stringify({ version: 1, properties, emitters: [emitterOf(config, parts)] });
  return { json, warnings: [...warnings], takesTextures };
}
