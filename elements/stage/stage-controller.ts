import { noiseOffers } from '../../src/assets/effects/effect-source.js';
import { PageStage } from '../../src/page/stage/page-stage.js';
import { Visibility } from '../../src/page/stage/visibility.js';
import type { Effect } from '../../src/playback/effect.js';
import { LoadingProgress } from '../../src/playback/loading-progress.js';
import { flag, oneOf, Settings, type Rules } from '../../src/playback/options/settings.js';
import { STAGE_RULES, type StageSettings } from '../../src/playback/options/stage-options.js';
import { isTransform, ScriptedStage } from '../../src/playback/scripted-stage.js';
import { missingChunk, type NeutrinoError } from '../../src/support/errors.js';
import { reportError } from '../../src/support/report.js';
import { hasOddAttributes, loadMarkupChecks } from '../odd-attributes.js';
import { warn, warnIfStillWaiting, warnOfBadValue } from '../warn.js';
import { StageBox } from './stage-box.js';
import { StageMembers } from './stage-members.js';
import { StageProbes } from './stage-probes.js';
import type { ReactiveController, ReactiveElement } from 'lit';

interface TagSettings extends StageSettings {
  paused: boolean;
  reducedMotion: 'still' | 'play';
}

const RULES: Rules<TagSettings> = { ...STAGE_RULES, paused: flag, reducedMotion: oneOf('still', 'play') };

/** Turns a stage element's attributes and lifecycle into calls on its stage. */
export class StageController extends PageStage implements ReactiveController {
  declare readonly element: ReactiveElement;
  declare protected readonly settings: TagSettings;
  readonly stage: ScriptedStage;
  readonly members: StageMembers;
  readonly #settings: Settings<TagSettings>;
  readonly #progress: LoadingProgress;
  /** From its entering a document to its leaving. */
  #layout?: { probes: StageProbes; box: StageBox; visibility: Visibility };
  #cameraCode?: Promise<void>;
  #closing?: ReturnType<typeof setTimeout>;
  #unseenDraw?: ReturnType<typeof setTimeout>;

  constructor(
    element: ReactiveElement & { [Name in keyof TagSettings]?: unknown },
    /** Runs the element's pending update now. */
    private readonly updateNow: () => void,
  ) {
    const settings = new Settings(element, RULES, (...refusal) => warnOfBadValue(element, ...refusal));
    super(element, settings.values);
    this.stage = new ScriptedStage(this, settings.values, element);
    this.#settings = settings;
    this.members = new StageMembers(element, this);
    this.#progress = new LoadingProgress(element, this);
    element.addController(this);
  }

  get effects(): readonly Effect[] {
    return this.members.effects;
  }

  get isStill(): boolean {
    const { reducedMotion, paused } = this.settings;
    return !paused && reducedMotion === 'still' && Boolean(this.#layout?.visibility.wantsLessMotion);
  }

  get isStepped(): boolean {
    return this.settings.paused;
  }

  protected get isRunning(): boolean {
    return !this.settings.paused && !this.isStill && this.settings.timeScale > 0;
  }

  protected override get isSeen(): boolean {
    return super.isSeen && this.#layout!.visibility.isInSight;
  }

  hostConnected(): void {
    clearTimeout(this.#closing);
    noiseOffers.add(this.element);
    if (!this.#layout) this.#open();
    this.element.requestUpdate();
    this.updateNow();
    this.members.review();
    if (hasOddAttributes(this.element))
      loadMarkupChecks().then(
        ({ warningsAboutAttributes }) =>
          warningsAboutAttributes(this.element).forEach((text) => warn(this.element, text)),
        () => {},
      );
    this.effectsChanged();
  }

  hostUpdated(): void {
    const differs = this.#settings.read();
    this.#layout?.box.update();
    this.canvas?.renderers.choose(this.settings.renderer);
    if (isTransform(this.settings.camera)) this.#cameraCode ??= this.#loadCameraCode();
    this.stage.reviewCamera();
    if (differs) this.wake();
  }

  hostDisconnected(): void {
    // Out of its document, that cancels the next frame.
    this.wake();
    // A move is a removal and an insertion in one task, and should keep the canvas.
    this.#closing = setTimeout(() => this.close());
  }

  sharesAt(clientX: number, clientY: number, snaps?: boolean): [number, number] {
    return this.#layout?.probes.sharesAt(clientX, clientY, snaps) ?? [NaN, NaN];
  }

  override measure(): void {
    if (this.element.isConnected) this.updateNow();
    super.measure();
  }

  override effectsChanged(): void {
    super.effectsChanged();
    // A stage out of sight gets no frames, but should have its picture when it is printed or scrolled to.
    clearTimeout(this.#unseenDraw);
    if (this.canvas && !this.isSeen) this.#unseenDraw = setTimeout(() => this.redraw());
  }

  /** Resolves once it has entered a document and has a renderer, and none of the effects is loading. */
  async settled(): Promise<void> {
    if (!this.element.hasUpdated)
      warnIfStillWaiting(this.element, () => !this.element.hasUpdated && 'it is put in a document');
    // Flushing each time catches a source that a `load` or `error` listener has just set.
    for (let awaited; ;) {
      this.flush();
      if (this.#cameraCode) await this.#cameraCode;
      const ready = this.canvas?.renderers.ready;
      if (!this.element.hasUpdated || this.#progress.isLoading) await this.#progress.nextChange();
      else if (ready !== awaited) await (awaited = ready);
      else return;
    }
  }

  advance(seconds: number): void {
    this.measure();
    this.flush();
    this.stage.advance(seconds);
  }

  async toBlob(type?: string, quality?: number): Promise<Blob | null> {
    this.measure();
    this.flush();
    this.stage.step();
    if (!this.renderer) await this.canvas?.renderers.ready;
    if (this.#cameraCode && !this.stage.pass) await this.#cameraCode;
    return this.stage.toBlob(type, quality);
  }

  /** Entering a document makes a new canvas and new observers. */
  override close(): void {
    noiseOffers.delete(this.element);
    clearTimeout(this.#unseenDraw);
    this.canvas?.box.remove();
    this.#layout?.probes.element.remove();
    this.#layout?.box.dispose();
    this.#layout?.visibility.dispose();
    this.#layout = undefined;
    this.stage.resetStats();
    super.close();
  }

  protected override review(): void {
    super.review();
    this.#progress.review();
  }

  protected override flush(): void {
    if (this.element.isConnected) this.updateNow();
    super.flush();
  }

  async #loadCameraCode(): Promise<void> {
    try {
      const { TransformCameraPass } = await import('../../src/render/transform-camera.js').catch(
        missingChunk('camera'),
      );
      this.stage.pass = new TransformCameraPass();
      this.redraw();
    } catch (error) {
      reportError(this.element, error as NeutrinoError);
    }
  }

  #open(): void {
    const { element } = this;
    const [box, probes] = [document.createElement('div'), new StageProbes()];
    element.shadowRoot!.prepend(box, probes.element);
    this.#layout = {
      probes,
      box: new StageBox(element, probes.ratio),
      visibility: new Visibility(element, probes.element, () => this.wake()),
    };
    this.open(box, probes.zoom);
  }
}
