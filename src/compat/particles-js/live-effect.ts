// The JSON effect for a config, with properties for the values that particles.js reads anew in each frame.
import { translate } from '../../compiler/configs/particles-js/particles-js-config.js';
import { buildEffect } from '../../compiler/json/build/build-effect.js';
import type { EffectSpec, EmitterSpec, LinksSpec } from '../../compiler/json/normal-types.js';
import { treeOf } from '../../compiler/json/read/plain-tree.js';
import { planEffect } from '../../compiler/planner/plan-effect.js';
import { parseColour } from '../../playback/properties/css-colours.js';
import * as segments from '../../render/sprites/segment-shader.js';
import { createModel, type EffectModel } from '../../runtime/sim/model.js';
import { toJson } from '../../support/arguments.js';
import { hexOf } from '../../support/colours.js';
import type { Config, Rgb } from './config.js';
import * as neighbours from '../../runtime/extras/neighbours.js';
import * as outlines from '../../runtime/extras/outlines.js';

/** Numbers, and colours as CSS. */
export type LiveValues = Record<string, number | string | undefined>;

export interface LiveEffect {
  /** The caller disposes the model. */
  compile(): Promise<EffectModel>;
  warnings: string[];
  /** Gives the properties as the config now has them. */
  values(): LiveValues;
}

const LIVE_LINKS = { width: '$lineWidth', alpha: '$lineAlpha', distance: '$lineDistance' } as const;

function toHex(given: string): string {
  const colour = parseColour(given);
  if (!colour) throw new SyntaxError(`"${given}" is not a CSS colour`);
  return hexOf(colour);
}

function cssOf(rgb?: Rgb | null): string | undefined {
  const colour = rgb && parseColour(`rgb(${rgb.r} ${rgb.g} ${rgb.b})`);
  return colour ? hexOf(colour) : undefined;
}

const numberOf = (value: unknown): number | undefined => (Math.abs(Number(value)) < 1e7 ? Number(value) : undefined);

/** Whether the effect itself answers a click. Adding and removing go through `pJS.fn.modes`, as pages may. */
export const answersClicks = ({ interactivity: { events } }: Config): boolean =>
  Boolean(events.onclick.enable) && /bubble|repulse/.test(events.onclick.mode);

/** Stands for the values that take effect at once in particles.js, and that take a new effect here. */
export function structureOf({ particles, interactivity: { events, modes } }: Config): string {
  const { enable, out_mode, bounce, attract } = particles.move;
  const { grab, bubble, repulse } = modes;
  return toJson([particles.line_linked.enable, enable, out_mode, bounce, attract, events, grab, bubble, repulse]);
}

/** Its property `added` counts on top of the config's number, and each click that it does not answer adds a particle there. */
export function liveEffectOf(config: Config): LiveEffect {
  const { particles, interactivity } = config;
  const speed = numberOf(particles.move.speed) || 1;
  const onclick = { ...interactivity.events.onclick, enable: answersClicks(config) };
  const text = toJson({
    particles: { ...particles, array: undefined, move: { ...particles.move, speed } },
    interactivity: { events: { ...interactivity.events, onclick }, modes: interactivity.modes },
  });
  // particles.js checks nothing, and a page that worked with a wrong value should go on working.
  const { json, warnings } = translate(treeOf(JSON.parse(text)), { isLenient: true, toHex });
  const [emitter] = (JSON.parse(json) as EffectSpec).emitters;
  const links = emitter.links as LinksSpec | undefined;
  const ownsLinks = links && !('links' in particles) && !('lineLinked' in particles);

  const values = (): LiveValues => ({
    speedFactor: (numberOf(particles.move.speed) ?? speed) / speed,
    fill: cssOf(particles.color?.rgb),
    lineColor: cssOf(particles.line_linked.color_rgb_line),
    lineWidth: numberOf(particles.line_linked.width) || 1,
    lineAlpha: numberOf(particles.line_linked.opacity) ?? 1,
    lineDistance: particles.line_linked.enable ? (numberOf(particles.line_linked.distance) ?? 100) : 0,
  });
  const { fill, lineColor } = values();
  const live: EmitterSpec = {
    ...emitter,
    count: `${emitter.count ?? emitter.burst} + $added`,
    burst: undefined,
    perClick: answersClicks(config) ? undefined : 1,
    color: fill ? '$fill' : emitter.color,
    overLife: { ...emitter.overLife, speed: ['$speedFactor'] },
    links: ownsLinks ? { ...links, color: lineColor ? '$lineColor' : links.color, ...LIVE_LINKS } : links,
  };
  const properties = { ...values(), fill: fill ?? '#ffffff', lineColor: lineColor ?? '#ffffff', added: 0 };
  // What `translate` writes is valid, and in the form that the builder takes, so this script needs no validator.
  const spec = JSON.parse(toJson({ version: 1, properties, emitters: [live] })) as EffectSpec;
  const compile = async (): Promise<EffectModel> =>
    createModel(await planEffect(await buildEffect(spec)), { neighbours, outlines, segments }).then((model) =>
      model.whenCompiled(),
    );
  return { compile, warnings, values };
}
