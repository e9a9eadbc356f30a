import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { toHex } from '../../../src/compiler/json/validate/colours.js';
import type { PropertyInfo } from '../../../src/plan/properties.js';
import { textOf, type Json } from '../json/value.js';
import { SessionElement } from '../session-element.js';
import { colourField } from './colour-field.js';
import { placementFields } from './placement-fields.js';
import './number-field.js';

/** An export does not say which of its vectors are colours. */
const isColour = ({ type, name, default: parts }: PropertyInfo): boolean =>
  type === 'vec3' && /colou?r|tint/i.test(name) && [parts].flat().every((part) => part >= 0 && part <= 1);

/** The controls for an editor export, of which only the exposed properties can be changed. */
@customElement('export-panel')
export class ExportPanel extends SessionElement {
  #control(property: PropertyInfo): TemplateResult {
    const { name } = property;
    const { values } = this.session.project;
    const given = Object.hasOwn(values, name) ? values[name] : undefined;
    const set = (value: Json): void => this.session.change({ values: { ...values, [name]: textOf(value) } }, name);
    const usual = [property.default].flat();
    if (isColour(property)) return colourField(name, given ?? toHex(`color(srgb ${usual.join(' ')})`), {}, set);
    const parts = given?.split(' ').map(Number) ?? usual;
    const partField = (part: number, i: number): TemplateResult => {
      const onChange = (value: Json): void => void (typeof value === 'number' && set(parts.with(i, value).join(' ')));
      const label = parts.length > 1 ? `${name} ${'xyzw'[i]}` : name;
      return html`<number-field label=${label} .value=${part} .onChange=${onChange}></number-field>`;
    };
    return html`${parts.map(partField)}`;
  }

  protected override render(): TemplateResult {
    const { project, preview } = this.session;
    const all = preview.spec ? [] : (preview.playable?.model.properties ?? []);
    const properties = [...new Map(all.map((each) => [each.name, each])).values()];
    return html`<details class="group" open>
        <summary>Properties</summary>
        <div>
          <p class="note">
            <strong>${project.exportName}</strong> is an editor export.
            ${properties.length ? 'Only the properties that it exposes can be changed here.' : 'It exposes no properties to change.'}
          </p>
          ${properties.map(
            (property) =>
              html`<div class="field is-number" data-path="properties.${property.name}">
                <div class="caption"><span>${property.name}</span></div>
                <div class="control">${this.#control(property)}</div>
              </div>`,
          )}
        </div>
      </details>
      ${placementFields(this.session)}`;
  }
}
