import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Placement } from '../../shared/presets.js';
import type { Json } from '../json/value.js';
import type { Session } from '../project/session.js';
import { ALL_PARTS, SAMPLE_KEYS, SAMPLE_PARTS } from '../stage/sample-page.js';
import { select } from './text-field.js';
import './number-field.js';

const SCALE = { quantity: 'factor', exclusiveMinimum: 0 };

function sampleField(key: string, selector: string | undefined, set: (selector?: string) => void): TemplateResult {
  const label = key[0].toUpperCase() + key.slice(1);
  const parts: Record<string, string | undefined> = {
    None: undefined,
    ...SAMPLE_PARTS,
    ...(key === 'obstacles' && { All: ALL_PARTS }),
  };
  const names = Object.keys(parts);
  const chosen = names.find((name) => parts[name] === selector) ?? 'None';
  return html`<div class="field" data-path="sample.${key}">
    <div class="caption"><span>${label}</span></div>
    <div class="control">${select(`${label} on the sample page`, names, chosen, (name) => set(parts[name]))}</div>
  </div>`;
}

/** What is set on the tag, and is no part of the effect's file. */
export function placementFields(session: Session): TemplateResult {
  const { placement } = session.project;
  const place = (changes: Placement, gesture?: string): void =>
    session.change({ placement: { ...placement, ...changes } }, gesture);
  const setScale = (value: Json): void => {
    if (typeof value === 'number') place({ scale: String(value) }, 'scale');
  };
  return html`<details class="group" open>
    <summary>On the stage</summary>
    <div>
      <div class="field is-number" data-path="scale">
        <div class="caption"><span>Scale</span></div>
        <div class="control">
          <number-field
            label="Scale"
            .value=${Number(placement.scale ?? 1)}
            .schema=${SCALE}
            .onChange=${setScale}
          ></number-field>
        </div>
      </div>
      <label class="check">
        <input
          type="checkbox"
          .checked=${live(Boolean(placement.follow))}
          @change=${() => place({ follow: placement.follow ? undefined : 'pointer' })}
        />
        Follow the pointer
      </label>
      ${SAMPLE_KEYS.map((key) => sampleField(key, placement[key], (selector) => place({ [key]: selector })))}
    </div>
  </details>`;
}
