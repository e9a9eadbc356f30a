import type { LoadedEffect, LoadRequest, Source, SourceOptions } from '../assets/effects/effect-source.js';
import { Effect } from '../playback/effect.js';
import type { EffectHost } from '../playback/hosts.js';
import { EFFECT_RULES } from '../playback/options/option-table.js';
import type { EffectOptions } from '../playback/options/option-types.js';
import type { Rules } from '../playback/options/settings.js';
import { parsePosition, type Position } from '../playback/options/values.js';
import type { Point } from './client-space.js';
import { clientPointOf } from './event-point.js';
import type { PageSettings } from './page-options.js';
import type { PageColours, PropertyReader } from './page-properties.js';
import type { StageOnPage } from './stage/stage-on-page.js';
import type { SurroundingsClient } from './surroundings/client.js';
import type { PointerSurroundings } from './surroundings/pointer-surroundings.js';

/** What a tag and a call of `play()` have in common: an effect that sees a page's pointer, elements and colours. */
export abstract class PageEffect implements EffectHost<PageSettings>, SurroundingsClient {
  readonly rules: Rules<PageSettings>;
  readonly effect: Effect<PageSettings>;
  abstract surroundings: PointerSurroundings;
  colours?: PageColours;
  Reader?: typeof PropertyReader;
  /** The page may scroll after an event, so each event is turned into a position once. */
  readonly #eventPositions = new WeakMap<Event, unknown>();

  /** @param element Selectors and colours are looked up from here. It has a shadow root. */
  constructor(
    readonly element: Element,
    readonly options: SourceOptions & Pick<EffectOptions, 'properties'>,
    readonly events?: EventTarget,
    pageRules?: Partial<Rules<PageSettings>>,
  ) {
    const position = { ...EFFECT_RULES.position, parse: (value: unknown) => parsePosition(this.toPosition(value)) };
    this.rules = { ...EFFECT_RULES, position, ...pageRules } as Rules<PageSettings>;
    this.effect = new Effect(this);
  }

  abstract readonly stage: StageOnPage | undefined;
  abstract chooseSource(): Source | undefined;
  abstract load(source: Source, request: LoadRequest): Promise<LoadedEffect>;
  abstract warn(message: string): void;
  abstract warnOfBadValue(name: string, text: string, problem: string): void;

  get baseUrl(): string {
    return this.element.baseURI;
  }

  optionsChanged(): void {
    this.effect.invalidate();
    this.effect.flush();
  }

  beforeFlush(): void {
    this.surroundings.invalidate?.();
    if (this.colours?.haveChanged) this.effect.invalidate();
  }

  /** The place on the stage of an element or an event: the middle, while there is no layout. Any other value stays as it is. */
  toPosition(value: unknown): unknown {
    const point = clientPointOf(value);
    if (!point) return value;
    this.stage?.measure();
    const position = this.#eventPositions.get(value as Event) ?? this.positionAt(point)?.slice(0, 2);
    if (position && 'preventDefault' in Object(value)) this.#eventPositions.set(value as Event, position);
    return position ?? 'center';
  }

  positionAt({ x, y }: Point): Position | undefined {
    const point = this.stage?.pointAt(x, y);
    return point?.every(Number.isFinite) ? [...point, 0, 0, 0] : undefined;
  }
}
