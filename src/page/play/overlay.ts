import type { Effect } from '../../playback/effect.js';
import { Stage } from '../../playback/stage.js';
import { resizeCanvas } from '../../render/renderer.js';
import { edgesOf } from '../client-space.js';
import { PageStage } from '../stage/page-stage.js';
import { keepOnTop } from '../stage/top-layer.js';

/** How many milliseconds it stays after the last call, so that a row of calls needs only one canvas. */
const LINGER = 700;

const SETTINGS = { camera: 'flat', fov: 0, timeScale: 1, maxPixelRatio: Infinity } as const;

/** A popover has a look of its own, and these undo it. */
const BOX_STYLE =
  'all: initial; position: fixed; inset: 0; z-index: 2147483647; pointer-events: none; visibility: visible';

/**
 * The stage over the whole window that all calls of `play()` share. Its canvas is in a shadow root, where no rule of the
 * page reaches it. It is in the document only while something plays, but keeps its context while anything is preloaded.
 */
export class Overlay extends PageStage {
  readonly stage: Stage = new Stage(this, SETTINGS);
  readonly effects: Effect[] = [];
  /** Each call looks at the user's wish for itself. */
  readonly isStill = false;
  protected readonly isRunning = true;
  readonly #box = document.createElement('div');
  /** For each call that plays, the function that ends it. */
  readonly #calls = new Set<() => void>();
  #shown?: AbortController;

  #hiding?: ReturnType<typeof setTimeout>;

  constructor() {
    const host = document.createElement('div');
    super(host, SETTINGS);
    host.setAttribute('data-neutrino-overlay', '');
    host.style.setProperty('display', 'contents', 'important');
    this.#box.style.cssText = BOX_STYLE;
    host.attachShadow({ mode: 'open' }).append(this.#box);
  }

  /** Rejects if there is nothing to draw with. */
  get ready(): Promise<void> {
    return this.canvas!.renderers.ready;
  }

  /** Stays on the page until `leave`. `end` is called if the page takes it away first, as a router does with the body. */
  enter(end: () => void): void {
    if (!this.element.isConnected) {
      this.#endCalls();
      this.#shown?.abort();
      (document.body ?? document.documentElement).append(this.element);
      keepOnTop(this.#box, (this.#shown = new AbortController()).signal);
    }
    clearTimeout(this.#hiding);
    if (this.#calls.add(end).size > 1) void this.#joinDraws();
    if (!this.canvas) this.open(this.#box);
    this.measure();
    this.canvas!.renderers.choose('auto');
  }

  leave(end?: () => void): void {
    this.#calls.delete(end!);
    clearTimeout(this.#hiding);
    if (!this.#calls.size) this.#hiding = setTimeout(() => this.#hide(), LINGER);
  }

  sharesAt(clientX: number, clientY: number): [number, number] {
    const { left, top, right, bottom } = edgesOf(this.#box);
    return [(clientX - left) / (right - left), (clientY - top) / (bottom - top)];
  }

  protected override resized(): void {
    if (this.element.isConnected) super.resized();
    else this.#endCalls();
  }

  /** Until this is there, or if it fails, the picture is the same, and only takes more draw calls. */
  async #joinDraws(): Promise<void> {
    const module = await import('../../render/sprites/joining-draw-plan.js').catch(() => {});
    if (module && !(this.stage.plan instanceof module.JoiningDrawPlan))
      this.stage.plan = new module.JoiningDrawPlan(true);
  }

  #endCalls(): void {
    for (const end of this.#calls) end();
  }

  #hide(): void {
    this.#shown?.abort();
    this.element.remove();
    // A canvas as large as the window is a lot of memory to keep for a call that may never come.
    if (this.renderer) resizeCanvas(this.renderer.canvas, 1, 1);
    this.stage.drawables = [];
    if (!this.effects.length) this.close();
  }
}
