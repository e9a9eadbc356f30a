import { parseLooseJson } from '../../../src/compiler/json/read/json-tree.js';
import { messageOf } from '../../../src/support/errors.js';
import { withValue } from '../json/edit.js';
import { isObject, isSame, listIn, type JsonObject } from '../json/value.js';
import { isLaunched } from '../stage/aim.js';
import { Preview } from '../stage/preview.js';
import { FileStore } from './file-store.js';
import { History, type Steps } from './history.js';
import { peerIn, translate } from './peers.js';
import { nameOf, type Project } from './project.js';
import { saveSteps } from './storage.js';

export interface Notice {
  text: string;
  isError?: boolean;
  action?: { label: string; run: () => void };
}

const TYPING = 'typing';
/** Saving writes every undo step, which is too much for each move of a slider. */
const SAVE_DELAY_MS = 400;

function effectIn(text: string): JsonObject | undefined {
  try {
    const value = parseLooseJson(text);
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** The user's work, and the one way to change it. Every part of the studio shows this, and renders again on its `change` event. */
export class Session extends EventTarget {
  readonly history: History<Project>;
  readonly files = new FileStore(() => this.#warnUnsaved());
  readonly preview = new Preview(this.files, () => this.#announce());
  /** The JSON as the user wrote it, when it could last be read. */
  effect: JsonObject = {};
  /** Whether the text can be read now. Controls would otherwise write over what is being typed. */
  isEditable = false;
  notice?: Notice;
  #selected?: number;
  #hasWarned = false;
  #saveTimer?: number;

  constructor(steps: Steps<Project>) {
    super();
    this.history = new History(steps);
    this.#update();
    const needed = [...steps.past, steps.now, ...steps.future].flatMap(({ files }) => Object.values(files));
    this.files.tidy(needed).catch(() => {});
  }

  get project(): Project {
    return this.history.steps.now;
  }

  /** The index of the emitter that the controls and handles are for. */
  get selected(): number {
    return Math.max(0, Math.min(this.#selected ?? 0, listIn(this.effect.emitters).length - 1));
  }

  select(index: number): void {
    this.#selected = index;
    this.#announce();
  }

  /** Starts on another effect. Undo brings the present one back. */
  open(project: Project): void {
    this.#selected = undefined;
    this.effect = {};
    this.preview.startOver();
    if (!isSame(project, this.project)) this.history.push(project);
    this.#update();
  }

  /** @param gesture Names a drag or a run of typing, which is undone as one. */
  change(changes: Partial<Project>, gesture?: string): void {
    const project = { ...this.project, ...changes };
    if (isSame(project, this.project)) return;
    this.history.push(project, gesture);
    this.#update(gesture === TYPING);
  }

  /** A change by a control. */
  edit(effect: JsonObject, gesture?: string, more?: Partial<Project>): void {
    if (this.isEditable) this.change({ text: withValue(this.project.text, effect), ...more }, gesture);
  }

  /** A change in the editor. Hidden emitters stay hidden as others are typed in or deleted around them. */
  type(text: string): void {
    const [before, after] = [this.effect, effectIn(text) ?? this.effect].map(({ emitters }) =>
      listIn(emitters).map(nameOf),
    );
    const follow = (index: number): number => (before.length === after.length ? index : after.indexOf(before[index]));
    this.change({ text, hidden: this.project.hidden.map(follow).filter((index) => index >= 0) }, TYPING);
  }

  step(direction: 'undo' | 'redo'): void {
    this.history[direction]();
    this.#update();
  }

  /** Writes any change that is still waiting to be saved. */
  save(): void {
    if (this.#saveTimer === undefined) return;
    clearTimeout(this.#saveTimer);
    this.#saveTimer = undefined;
    if (!saveSteps(this.history.steps)) this.#warnUnsaved();
  }

  tell(text: string, action?: Notice['action']): void {
    this.show({ text, action });
  }

  show(notice?: Notice): void {
    this.notice = notice;
    this.#announce();
  }

  /** Runs something that may fail, and shows why if it does. */
  attempt(action: () => Promise<void>): void {
    action().catch((error: unknown) => this.show({ text: messageOf(error), isError: true }));
  }

  #update(isTyped = false): void {
    const effect = effectIn(this.project.text);
    this.isEditable = Boolean(effect);
    this.effect = effect ?? this.effect;
    // At first, one that the handles can aim.
    this.#selected ??= listIn(this.effect.emitters).findIndex(isLaunched);
    const isPasted = effect && !effect.version && peerIn(this.project.text);
    this.notice = isPasted ? this.#offerToTranslate() : undefined;
    this.#saveTimer ??= window.setTimeout(() => this.save(), SAVE_DELAY_MS);
    this.preview.show(this.project, isTyped);
    this.#announce();
  }

  #offerToTranslate(): Notice {
    const run = (): void => this.attempt(async () => this.change({ text: await translate(this.project.text) }));
    return {
      text: 'This is another library’s config. The controls need it as a JSON effect.',
      action: { label: 'Translate it', run },
    };
  }

  #warnUnsaved(): void {
    if (this.#hasWarned) return;
    this.#hasWarned = true;
    // After the change that caused it, which clears the notice.
    setTimeout(() =>
      this.show({ text: 'This browser cannot keep your work. Export it before you close the page.', isError: true }),
    );
  }

  #announce(): void {
    this.dispatchEvent(new Event('change'));
  }
}
