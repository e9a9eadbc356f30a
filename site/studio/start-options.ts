import { html, type TemplateResult } from 'lit';
import { createRef, ref } from 'lit/directives/ref.js';
import { FilePlus2, FolderOpen } from 'lucide';
import { icon } from '../shared/buttons.js';
import '../shared/preset-preview.js';
import { PRESET_NAMES } from '../shared/presets.js';
import { chooseFiles } from './project/dropping.js';
import { openFiles } from './project/open-files.js';
import { blankProject, presetProject } from './project/project.js';
import type { Session } from './project/session.js';

/** What an effect can be started from. */
export function startOptions(session: Session, onDone: () => void): TemplateResult {
  const start = (action: () => Promise<void> | void): void => {
    onDone();
    session.attempt(async () => action());
  };
  const withDepth = createRef<HTMLInputElement>();
  const choose = (): void => chooseFiles({ multiple: true }, (files) => start(() => openFiles(session, files)));
  return html`<div class="actions">
      <button type="button" @click=${() => start(() => session.open(blankProject()))}>
        ${icon(FilePlus2)}One plain emitter
      </button>
      <button type="button" @click=${choose}>${icon(FolderOpen)}Open files…</button>
    </div>
    <p class="note">
      Open or drop a JSON effect, a particles.js or Pixi config, an image, or an editor export with its textures. Undo
      brings your present effect back.
    </p>
    <label class="check"><input type="checkbox" ${ref(withDepth)} />Start presets with depth, for a 3D camera</label>
    <ul class="preset-choices">
      ${PRESET_NAMES.map(
        (name) =>
          html`<li>
            <button
              type="button"
              value=${name}
              @click=${() => start(async () => session.open(await presetProject(name, withDepth.value?.checked ? '3d' : undefined)))}
            >
              <preset-preview name=${name}></preset-preview>${name}
            </button>
          </li>`,
      )}
    </ul>`;
}
