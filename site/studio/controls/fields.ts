// Controls for any part of the schema. Objects hold fields and fields hold objects, so the two are in one file.
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { ImagePlus, Plus, X } from 'lucide';
import { icon, iconButton } from '../../shared/buttons.js';
import { isSame, listIn, objectIn, textOf, withKey, type Json, type JsonObject } from '../json/value.js';
import { colourField } from './colour-field.js';
import './curve-editor.js';
import { formsOf, isTextureName, recognise, valuesOf, type Form } from './forms.js';
import './gradient-editor.js';
import { emitterGroups } from './groups.js';
import './number-field.js';
import { within, type Place } from './place.js';
import { ADDRESS_KEYS, describe, EMITTER, labelOf, type Schema } from './schema.js';
import { starter, starterAs, withStarter, type Slot } from './starters.js';
import { select, textField } from './text-field.js';
import './texture-picker.js';

export interface FieldOptions {
  caption: string;
  help?: string;
  onRemove?: () => void;
}

/** A caption, a menu of the value's forms if it has several, and the control for the present one. */
export function field(
  value: Json,
  schema: Schema,
  slot: Slot,
  place: Place,
  { caption, help, onRemove }: FieldOptions,
): TemplateResult {
  const { label, path, context } = place;
  const all = formsOf(schema);
  const [form, normal = value] = recognise(value, all) ?? [];
  const forms = all.filter(
    (each) => each === form || each.schema.title !== 'ListedTextureSpec' || context.textureLists.length,
  );
  const labels = [...(form ? [] : ['Other']), ...forms.map((each) => each.label)];
  const change = (picked: string): void =>
    place.set(
      starterAs(
        forms.find((each) => each.label === picked)!,
        slot,
        normal,
      ),
    );
  const problem = isSame(context.problem?.path, path) ? context.problem?.reason : undefined;
  return html`<div class="field is-${form?.kind ?? 'other'} ${problem ? 'wrong' : ''}" data-path=${path.join('.')}>
    <div class="caption">
      <span title=${help || nothing}>${caption}</span>
      ${forms.length > 1 ? select(`Kind of ${label}`, labels, form?.label ?? 'Other', change, 'form') : nothing}
      ${onRemove ? iconButton(X, `Remove ${label}`, onRemove) : nothing}
    </div>
    ${help ? html`<p class="help">${help}</p>` : nothing}
    <div class="control">${form ? control(normal, form, slot, place) : otherValue(value, place)}</div>
    ${problem ? html`<p class="why">${problem.replace(/^\S+: /, '')}</p>` : nothing}
  </div>`;
}

/** Text such as `"left 25%"` for a point, a `false`, or a mistake. */
function otherValue(value: Json, { label, path, set }: Place): TemplateResult {
  if (value === false) return html`<button type="button" @click=${() => set(true)}>Switch ${label} on</button>`;
  if (typeof value !== 'string') return html`<code>${textOf(value)}</code>`;
  return textField(label, value, (text) => set(text, path.join()));
}

function control(value: Json, form: Form, slot: Slot, place: Place): TemplateResult {
  const { schema, kind } = form;
  const { label, context } = place;
  const onChange = (next: Json): void => place.set(next, place.path.join());
  switch (kind) {
    case 'number':
      return html`<number-field
        label=${label}
        .value=${value}
        .other=${place.other ?? 0}
        .schema=${schema}
        .onChange=${onChange}
      ></number-field>`;
    case 'colour':
      return colourField(label, value, context.properties, onChange);
    case 'flag':
      return html`<input
        type="checkbox"
        aria-label=${label}
        .checked=${live(value === true)}
        @change=${() => place.set(!value)}
      />`;
    case 'word':
      if (isTextureName(schema))
        return html`<texture-picker label=${label} value=${textOf(value)} .onChange=${place.set}></texture-picker>`;
      return schema.enum!.length > 1 ? select(label, schema.enum!.map(String), textOf(value), place.set) : html``;
    case 'text':
      return ADDRESS_KEYS.has(slot.key) ? imageField(textOf(value), place) : textField(label, textOf(value), onChange);
    case 'range':
      return pair(listIn(value), schema.items!, ['from', 'to'], slot, place);
    case 'point':
      return point(listIn(value), schema.items!, slot, place);
    case 'list':
      return list(listIn(value), schema, slot, place);
    case 'choice': {
      const items = within(place, 'choice', 'choice', (choice) => ({ choice }));
      return list(listIn(objectIn(value).choice), schema.properties!.choice, slot, items);
    }
    case 'curve': {
      const [{ kind: valueKind, schema: values }] = formsOf(valuesOf(schema));
      // The format lets alpha go above 1, but a graph is more use without that room.
      const shown = slot.key === 'alpha' ? { ...values, maximum: 1 } : values;
      return valueKind === 'colour'
        ? html`<gradient-editor
            label=${label}
            .value=${value}
            .properties=${context.properties}
            .onChange=${onChange}
          ></gradient-editor>`
        : html`<curve-editor label=${label} .value=${value} .schema=${shown} .onChange=${onChange}></curve-editor>`;
    }
    case 'object':
      if (schema.title === EMITTER.title)
        return html`<p class="note">Select ${textOf(objectIn(value).name) || 'it'} in the list above to change it.</p>`;
      return objectFields(
        objectIn(value),
        schema,
        Object.keys(schema.properties!).filter((key) => !form.type || key !== 'type'),
        place,
      );
  }
}

function imageField(url: string, { label, path, context, set }: Place): TemplateResult {
  const picture = context.pictureOf(url);
  return html`<span class="image-field">
    ${picture ? html`<span class="thumbnail"><img alt="" src=${picture} /></span>` : nothing}
    ${textField(label, url, (text) => set(text, path.join()))}
    ${iconButton(ImagePlus, `Choose a file for ${label}`, () => context.chooseImage(set))}
  </span>`;
}

function pair(parts: Json[], schema: Schema, names: string[], slot: Slot, place: Place): TemplateResult {
  const partField = (part: Json, i: number): TemplateResult =>
    field(
      part,
      schema,
      slot,
      { ...within(place, i, names[i], (next) => parts.with(i, next)), other: parts[1 - i] },
      { caption: names[i], onRemove: i > 1 ? () => place.set(parts.slice(0, 2)) : undefined },
    );
  return html`<div class="parts">${parts.map(partField)}</div>`;
}

function point(parts: Json[], schema: Schema, slot: Slot, place: Place): TemplateResult {
  const addDepth = html`<div class="adders">
    <button type="button" aria-label="Add z to ${place.label}" @click=${() => place.set([...parts, 0])}>
      ${icon(Plus)}z
    </button>
  </div>`;
  return html`${pair(parts, schema, ['x', 'y', 'z'], slot, place)}${parts.length > 2 ? nothing : addDepth}`;
}

function list(
  items: Json[],
  { items: schema = {}, minItems = 0, maxItems = Infinity }: Schema,
  slot: Slot,
  place: Place,
): TemplateResult {
  const itemField = (item: Json, i: number): TemplateResult =>
    field(
      item,
      schema,
      slot,
      within(place, i, String(i + 1), (next) => items.with(i, next)),
      {
        caption: String(i + 1),
        onRemove: items.length > minItems ? () => place.set(items.toSpliced(i, 1)) : undefined,
      },
    );
  const add = (): void => place.set([...items, items.at(-1) ?? starter(slot, schema)]);
  return html`<div class="parts">${items.map(itemField)}</div>
    <div class="adders">
      <button type="button" aria-label="Add to ${place.label}" ?disabled=${items.length >= maxItems} @click=${add}>
        ${icon(Plus)}Add
      </button>
    </div>`;
}

/** A field for each of these keys that the object has, and a button that adds each of the others. */
export function objectFields(object: JsonObject, owner: Schema, keys: string[], place: Place): TemplateResult {
  const slotOf = (key: string): Slot => ({ owner, key, surroundings: place.context });
  const keyField = (key: string): TemplateResult => {
    const label = place.label ? labelOf(key).toLowerCase() : labelOf(key);
    return field(
      object[key],
      owner.properties![key],
      slotOf(key),
      within(place, key, label, (value) => withKey(object, key, value)),
      {
        caption: labelOf(key),
        help: describe(owner, key),
        onRemove: owner.required?.includes(key) ? undefined : () => place.set(withKey(object, key)),
      },
    );
  };
  const adder = (key: string): TemplateResult => {
    const add = ({ currentTarget }: Event): void => {
      const panel = (currentTarget as Element).closest('.adders')!.parentElement!;
      place.set(withStarter(object, slotOf(key)));
      // This button is about to go, and the keyboard's focus would be lost with it.
      const added = `[data-path="${CSS.escape([...place.path, key].join('.'))}"] :is(.control :is(input, button), select)`;
      requestAnimationFrame(() => panel.querySelector<HTMLElement>(added)?.focus());
    };
    const name = `Add ${place.label} ${labelOf(key)}`.replace('  ', ' ');
    return html`<button type="button" value=${key} title=${describe(owner, key)} aria-label=${name} @click=${add}>
      ${icon(Plus)}${labelOf(key)}
    </button>`;
  };
  // A sphere's `at` needs a property to name.
  const possible = keys.filter((key) => key !== 'at' || key in object || place.context.places.length);
  const [present, absent] = [true, false].map((has) => possible.filter((key) => key in object === has));
  return html`${repeat(present, (key) => key, keyField)}${absent.length ? html`<div class="adders">${absent.map(adder)}</div>` : nothing}`;
}

export function emitterFields(emitter: JsonObject, place: Place): TemplateResult {
  const group = ([title, keys]: [string, string[]]): TemplateResult => {
    const used = keys.filter((key) => key in emitter);
    return html`<details class="group" open>
      <summary>${title}<span class="used">${used.map(labelOf).join(', ')}</span></summary>
      <div>${objectFields(emitter, EMITTER, keys, place)}</div>
    </details>`;
  };
  return html`${emitterGroups().map(group)}`;
}
