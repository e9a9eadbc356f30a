// The modes of hovering and clicking.
import type { Setting } from '../setting.js';
import { tidy } from '../values.js';
import type { AttractorSpec, LinksSpec } from '../../json/normal-types.js';
import { FRAMES, isOn, meanOf, type Config } from './groups.js';
import { speedsOf } from './motion.js';

const HOVER_MODES = ['grab', 'bubble', 'repulse'];
const CLICK_MODES = ['push', 'remove', 'bubble', 'repulse'];
/** The modes that only tsParticles has. To particles.js, any other word means none. */
const OTHER_MODES = /^(attract|bounce|connect|destroy|emitters?|absorbers?|light|particle|pause|slow|trail|pop)$/;

export interface Modes {
  hover: string[];
  click: string[];
}

function modesOf(event: Setting, known: string[], usual: string, isTs: boolean): string[] {
  if (!isOn(event, !isTs)) return [];
  const mode = event.get('mode');
  if (!mode.isGiven) return isTs ? [] : [usual];
  const texts = mode.items().map((item) => (item.type === 'boolean' ? '' : item.text('').toLowerCase()));
  const words: string[] = texts.join(' ').match(/[a-z]+/g) ?? [];
  for (const word of words)
    if (OTHER_MODES.test(word)) mode.warn(`"${word}" is left out; the modes are ${known.join(', ')}`);
  return known.filter((name) => words.includes(name));
}

/** A mode of hovering overrides the same of clicking. A still picture is drawn again only for `push` and `remove`. */
export function activeModes({ events, modes, isTs }: Config, isStill: boolean): Modes {
  const hover = modesOf(events.get('onHover', 'onhover'), HOVER_MODES, 'grab', isTs);
  const given = modesOf(events.get('onClick', 'onclick'), CLICK_MODES, 'push', isTs);
  const click = given.filter((mode) => !(isStill ? HOVER_MODES : hover).includes(mode));
  const active = { hover: isStill ? [] : hover, click };
  for (const name of modes.keys) if (![...active.hover, ...click].includes(name)) modes.get(name).skip();
  return active;
}

/** How many particles a click adds. */
export function addedByClick({ modes }: Config, { click }: Modes): number {
  const quantity = (mode: string, usual: number): number =>
    click.includes(mode) ? Math.max(0, meanOf(modes.get(mode).get('quantity', 'particles_nb'), usual)) : 0;
  return Math.ceil(quantity('push', 4)) - Math.floor(quantity('remove', 2));
}

export function grabOf({ modes }: Config, { hover }: Modes): { distance: number; alpha: number } | undefined {
  if (!hover.includes('grab')) return undefined;
  const grab = modes.get('grab');
  const alpha = grab.get('links', 'lineLinked', 'line_linked').get('opacity').number(1, 0);
  return { distance: grab.get('distance').number(100, 0), alpha } satisfies LinksSpec['pointer'];
}

export function repulseOf(config: Config, { hover, click }: Modes): AttractorSpec | undefined {
  if (!hover.includes('repulse') && !click.includes('repulse')) return undefined;
  const repulse = config.modes.get('repulse');
  const distance = tidy(repulse.get('distance').number(200, 0));
  if (!distance) return void repulse.skip();
  if (hover.includes('repulse')) {
    repulse.get('duration').skip();
    const [factor, speed, most] = Object.entries({ factor: 100, speed: 1, maxSpeed: 50 }).map(([key, usual]) =>
      config.isTs ? repulse.get(key).number(usual, 0) : usual,
    );
    const push = `${tidy(FRAMES * factor * speed)} * max(0, 1 - pow($pointerDistance / ${distance}, 2))`;
    return { position: 'pointer', speed: `-min(${tidy(FRAMES * most)}, ${push})` };
  }
  const reach = tidy(Math.min((distance / 6) ** 1.5, 1e5), 4);
  const seconds = tidy(repulse.get('duration').number(0.4, 0, 60));
  const push = `${tidy(Math.abs(speedsOf(config)[1]))} * pow(${reach} / max($clickDistance, 1), 2)`;
  return { position: 'click', speed: `-${push} * step($clickDistance, ${reach}) * step($clickAge, ${seconds})` };
}

/** Formulas of `$own` for a particle near the pointer. */
export type Bubble = { size?: string; alpha?: string };

/** @param radius The config's `size.value`, and `opacity` its `opacity.value`. */
export function bubbleOf({ modes, isTs }: Config, { hover, click }: Modes, radius: number, opacity: number): Bubble {
  const isHovered = hover.includes('bubble');
  if (!isHovered && !click.includes('bubble')) return {};
  const bubble = modes.get('bubble');
  const distance = tidy(bubble.get('distance').number(200, 0));
  const [size, alpha] = [bubble.get('size').number(isTs ? radius : 80), bubble.get('opacity').number(opacity)];
  const duration = bubble.get('duration').skip();
  const seconds = isHovered ? 1 : tidy(duration.number(0.4, 0, 30));
  if (!distance || !seconds) return {};

  const share = isHovered
    ? `max(0, 1 - $pointerDistance / ${distance})`
    : `max(0, 1 - abs($clickAge / ${seconds} - 1)) * step($clickDistance, ${distance})`;
  const towards = (value: number): string => `$own + (${tidy(value)} - $own) * ${share}`;
  const larger = `$own + ${tidy(2 * (isTs ? size - radius : size))} * ${share}`;
  const brighter = isTs ? towards(alpha) : `max($own, ${tidy(alpha)} * ${share})`;
  const fainter = `max($own - ${tidy(opacity - alpha)} * ${share}, min($own, ${tidy(alpha)}))`;
  return {
    size: size === radius ? undefined : isHovered && size > radius ? larger : towards(2 * size),
    alpha: alpha === opacity ? undefined : !isHovered ? towards(alpha) : alpha > opacity ? brighter : fainter,
  };
}
