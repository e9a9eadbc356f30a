import { compileEffect, parseEffect, type EffectModel, type NeutrinoEffect } from 'neutrino-elements';
import type { EffectSpec } from '../../../src/compiler/json/normal-types.js';
import { messageOf } from '../../../src/support/errors.js';
import { problemOf, type Problem } from '../json/errors.js';
import { isSame } from '../json/value.js';
import { absolute, fileFor, foreignOrigins, mapUrls, urlsIn } from '../project/addresses.js';
import type { FileStore } from '../project/file-store.js';
import type { Project } from '../project/project.js';

/** The longest time that the scrubber reaches, in seconds. */
export const MOST_SECONDS = 10;
/** The moment at which an effect is shown if it opens while the stage is paused. */
const STILL_SECONDS = 0.8;
/** Text is read only after this long without a key press, since half a word is nearly always a mistake. */
const TYPING_PAUSE_MS = 250;

/** What the element is given to play. */
export interface Playable {
  model: EffectModel;
  textures: Record<string, string>;
  properties: Record<string, number | string | string[]>;
}

/** Numbers and plain colours can be set on the element. Any other change of a property needs a new model. */
const isLive = (value: unknown): value is Playable['properties'][string] =>
  typeof value === 'number' || Array.isArray(value) || (typeof value === 'string' && value.startsWith('#'));

/** Keeps an element playing the project. After a mistake, the last good effect plays on. */
export class Preview {
  readonly element: NeutrinoEffect = document.createElement('neutrino-effect');
  problem?: Problem;
  /** Other sites that the effect would fetch from. It does not play until the user allows them. */
  unknownOrigins: string[] = [];
  /** The last JSON effect that was valid, in its normal form and without its hidden emitters. */
  spec?: EffectSpec;
  playable?: Playable;
  isBusy = false;

  readonly #allowed = new Set<string>();
  #project!: Project;
  #isStale = false;
  #notBefore = 0;
  #startsOver = true;
  #interrupt?: (value?: unknown) => void;
  #compiled?: { from: unknown; model: EffectModel };

  constructor(
    private readonly files: FileStore,
    private readonly onChange: () => void,
  ) {
    // The same particles come after each change, so that only the change shows.
    this.element.seed = 918_273_645;
    this.element.loop = true;
    this.element.addEventListener('error', (event) => {
      event.preventDefault();
      this.problem = { message: this.#explain(event.error) };
      onChange();
    });
  }

  /** Changes that come while one is compiling are played together, after it. */
  show(project: Project, isTyped = false): void {
    this.#notBefore = isTyped ? performance.now() + TYPING_PAUSE_MS : 0;
    this.#project = project;
    this.#isStale = true;
    this.#interrupt?.();
    if (!this.isBusy) void this.#catchUp();
  }

  /** The next effect plays from its start, not from the present time. */
  startOver(): void {
    this.#startsOver = true;
  }

  allow(): void {
    for (const origin of this.unknownOrigins) this.#allowed.add(origin);
    this.show(this.#project);
  }

  async #catchUp(): Promise<void> {
    this.isBusy = true;
    while (this.#isStale) {
      while (performance.now() < this.#notBefore) await new Promise((resolve) => setTimeout(resolve, 50));
      this.#isStale = false;
      const project = this.#project;
      try {
        this.unknownOrigins = [];
        await this.files.restore(Object.values(project.files));
        const playable = await (project.exportName ? this.#readExport(project) : this.#readJson(project));
        if (playable) await this.#play(playable, project);
        this.problem = undefined;
      } catch (error) {
        this.problem = { ...problemOf(error, project.text), message: this.#explain(error) };
      }
    }
    this.isBusy = false;
    this.onChange();
  }

  /** An image that was only named is looked for on the site, and that address would mean nothing to the user. */
  #explain(error: unknown): string {
    const message = messageOf(error);
    const named = this.#project.exportName ? (this.playable?.model.textures ?? []) : urlsIn(this.spec ?? {});
    const missing = named.filter((url) => !URL.canParse(url) && !url.startsWith('//') && !fileFor(url, this.#project));
    const isWhy = missing.some((url) => message.includes(absolute(url)) || message.includes(`texture "${url}"`));
    return isWhy ? `Drop the effect’s images on this page: ${[...new Set(missing)].join(', ')}` : message;
  }

  async #readJson(project: Project): Promise<Playable | undefined> {
    const whole = await parseEffect(project.text);
    const emitters = whole.emitters.filter((_, i) => !project.hidden.includes(i));
    this.spec = { ...whole, emitters: emitters.length ? emitters : [{ rate: 0 }] };
    if (!this.#mayFetch(urlsIn(this.spec), project)) return undefined;

    const spec = mapUrls(this.spec, (url) => this.files.url(fileFor(url, project) ?? '') ?? absolute(url));
    const entries = Object.entries(spec.properties ?? {});
    const kinds = entries.map(([name, value]) => [name, isLive(value) ? typeof value : value]);
    const model = await this.#compile({ ...spec, properties: kinds }, () => compileEffect(spec));
    const live = entries.filter(([, value]) => isLive(value));
    return { model, textures: {}, properties: Object.fromEntries(live) as Playable['properties'] };
  }

  async #readExport(project: Project): Promise<Playable | undefined> {
    const { exportName: url = '', files, values } = project;
    const file = this.files.blob(files[url]);
    if (!file) throw new Error(`This browser no longer has ${url}. Drop it on this page again.`);
    const model = await this.#compile(files[url], async () => compileEffect(await file.arrayBuffer(), { url }));
    this.spec = undefined;
    if (!this.#mayFetch(model.textures, project)) return undefined;
    const textures = model.textures.map((name) => [name, this.files.url(fileFor(name, project) ?? '')]);
    return { model, textures: Object.fromEntries(textures) as Playable['textures'], properties: values };
  }

  #mayFetch(urls: readonly string[], project: Project): boolean {
    const origins = foreignOrigins(urls.filter((url) => !this.files.url(fileFor(url, project) ?? '')));
    this.unknownOrigins = origins.filter((origin) => !this.#allowed.has(origin));
    return !this.unknownOrigins.length;
  }

  async #compile(from: unknown, compile: () => Promise<EffectModel>): Promise<EffectModel> {
    if (!this.#compiled || !isSame(from, this.#compiled.from)) this.#compiled = { from, model: await compile() };
    return this.#compiled.model;
  }

  async #play(playable: Playable, { placement }: Project): Promise<void> {
    const { element } = this;
    const stage = element.closest('neutrino-stage');
    const before = this.playable?.model;
    const time = this.#startsOver ? (stage?.paused ? STILL_SECONDS : 0) : element.currentTime % MOST_SECONDS;
    const needsSeek = this.#startsOver || before !== playable.model || stage?.paused;
    const {
      position = '50% 50%',
      scale = 1,
      follow = null,
      source = null,
      target = null,
      obstacles = null,
    } = placement;
    const sample = { source, target, obstacles: playable.model.needs.obstacles ? obstacles : null };
    Object.assign(element, playable, { position, scale, follow, ...sample });
    this.playable = playable;
    this.#startsOver = false;
    if (element.error && before === playable.model) element.restart();
    if (needsSeek) element.seek(time);
    // A slow image must not hold up the next change, which may be the one that mends its address.
    if (!this.#isStale) await Promise.race([element.ready, new Promise((resolve) => (this.#interrupt = resolve))]);
    // Draws at once, so that the stage is not blank for a frame.
    stage?.advance(0);
  }
}
