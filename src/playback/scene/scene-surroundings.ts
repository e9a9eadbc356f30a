import { areSameObstacles, type Obstacle } from '../../plan/obstacle.js';
import type { Needs, Summary } from '../../plan/plan.js';
import { parseObstacles, RECTANGLES, type GivenObstacles } from '../../runtime/extras/obstacles/parse.js';
import type { SourcePixels } from '../../runtime/extras/source/pixels.js';
import { messageOf, NeutrinoError } from '../../support/errors.js';
import { scratchContext } from '../../textures/canvas.js';
import type { Click, EffectStage, Surroundings } from '../hosts.js';
import type { SceneSource } from '../options/option-types.js';
import type { Rule, Rules } from '../options/settings.js';
import { A_POSITION, parsePosition, resolvePosition, type Position } from '../options/values.js';

export interface SurroundingsSettings {
  target?: Position;
  source?: SceneSource;
  obstacles?: GivenObstacles;
}

export const place: Rule<Position | undefined> = { default: undefined, parse: parsePosition, takes: A_POSITION };

export const SURROUNDINGS_RULES: Rules<SurroundingsSettings> = {
  target: place,
  source: {
    default: undefined,
    parse: (value) =>
      typeof value === 'object' && ('width' in value! || 'displayWidth' in value!) ? (value as SceneSource) : undefined,
    takes: 'an ImageData, an ImageBitmap, a canvas, an image or a video',
  },
  obstacles: {
    default: undefined,
    parse: (value) => parseObstacles(value) && (value as GivenObstacles),
    takes: RECTANGLES,
    isExact: true,
  },
};

/** A scene, as far as the pointer goes. */
export interface PointerStage extends EffectStage {
  readonly pointer?: Position;
  readonly isPointerDown: boolean;
  readonly click?: Click;
  /** Whether users' y points up, against the stage's. */
  readonly isUpward?: boolean;
}

/** None for an image or a video that has yet to load. */
function pixelsOf(source: SceneSource): SourcePixels | undefined {
  if ('data' in source) return source;
  const sides = source as unknown as Record<string, number | undefined>;
  const [width, height] = ['Width', 'Height'].map(
    (side) => sides[`natural${side}`] ?? sides[`video${side}`] ?? sides[`display${side}`] ?? sides[side.toLowerCase()],
  );
  if (!width || !height) return undefined;
  try {
    const context = scratchContext(width, height);
    context.drawImage(source, 0, 0, width, height);
    return context.getImageData(0, 0, width, height);
  } catch (cause) {
    throw new NeutrinoError('texture-failed', `the source's pixels cannot be read: ${messageOf(cause)}`, { cause });
  }
}

/** What an effect in a `Scene` sees. The user's script supplies all of it. */
export class SceneSurroundings implements Surroundings {
  pointer?: Float64Array;
  target?: Float64Array;
  pixels?: SourcePixels;
  obstacles?: (Obstacle | undefined)[];
  awaitsSource = false;
  readonly #pointer = new Float64Array(3);
  readonly #target = new Float64Array(3);
  #needs?: Needs;
  /** The source that `pixels` was read from. */
  #read?: SceneSource;

  constructor(
    private readonly stage: PointerStage,
    private readonly settings: () => SurroundingsSettings,
  ) {}

  get isPointerDown(): boolean {
    return this.stage.isPointerDown;
  }

  get click(): Click | undefined {
    return this.stage.click;
  }

  prepare({ needs }: Summary): void {
    this.#needs = needs;
  }

  update(): void {
    const { pointer, area } = this.stage;
    const { target } = this.settings();
    if (pointer) resolvePosition(this.#pointer, pointer, area);
    if (target) resolvePosition(this.#target, target, area);
    this.pointer = pointer && this.#pointer;
    this.target = target && this.#target;
    if (this.#needs?.obstacles) this.#followObstacles();

    const source = this.#needs?.source ? this.settings().source : undefined;
    if (source && source === this.#read) return;
    this.pixels = source && pixelsOf(source);
    this.#read = this.pixels && source;
    this.awaitsSource = Boolean(source) && !this.pixels;
  }

  refresh(): undefined {
    this.#read = undefined;
  }

  /** A game changes its rectangles in place. While one of them has no place, the last good ones stay. */
  #followObstacles(): void {
    const list = parseObstacles(this.settings().obstacles ?? []);
    const now = this.stage.isUpward ? list?.map((each) => each && { ...each, y: -each.y - each.height }) : list;
    if (now && !areSameObstacles(now, this.obstacles)) this.obstacles = now;
  }
}
