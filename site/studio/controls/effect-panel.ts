import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { EFFECT } from '../../../src/compiler/json/validate/schema.js';
import { objectIn, textOf, withKey, type Json } from '../json/value.js';
import { SessionElement } from '../session-element.js';
import { propertyKinds, rootPlace, type PropertyKinds } from './context.js';
import { field, objectFields } from './fields.js';
import { within, type Place } from './place.js';
import { placementFields } from './placement-fields.js';
import { labelOf, optionsOf, type Schema } from './schema.js';

const [[NAME_PATTERN, { kinds: KINDS = {} }]] = Object.entries(EFFECT.properties!.properties.patternProperties!);
const [NUMBER, COLOUR] = KINDS.numbers.anyOf!;

/** Each kind with only the form that keeps it that kind. */
function schemaFor(kind: string, value: Json): Schema {
  if (kind === 'numbers' || kind === 'colours') return kind === 'numbers' ? NUMBER : COLOUR;
  return kind === 'textureLists' ? optionsOf(KINDS[kind])[Array.isArray(value) ? 0 : 1] : KINDS[kind];
}

const NEW_PROPERTIES: Record<string, Json> = {
  Number: 1,
  Color: '#ff7a45',
  Colors: ['#ff3d7f', '#ffc233'],
  Text: { text: '🎉' },
  Places: { places: '51.5 -0.1, 40.7 -74' },
  Textures: { textures: ['star'] },
};

const OWN_KEYS = Object.keys(EFFECT.properties!).filter(
  (key) => !['$schema', 'version', 'properties', 'emitters'].includes(key),
);

/** What belongs to the whole effect: its properties, its place and its own keys. */
@customElement('effect-panel')
export class EffectPanel extends SessionElement {
  #property(name: string, kinds: PropertyKinds, all: Place): TemplateResult {
    const { properties } = all.context;
    const value = properties[name];
    const kind = Object.entries(kinds).find(([, names]) => names.includes(name))?.[0] ?? 'numbers';
    const place = within(all, name, labelOf(name), (next) => withKey(properties, name, next));
    const slot = { owner: {}, key: '', surroundings: all.context };
    const onRemove = this.#isUsed(name) ? undefined : () => all.set(withKey(properties, name));
    return field(value, schemaFor(kind, value), slot, place, { caption: labelOf(name), onRemove });
  }

  #isUsed(name: string): boolean {
    return (
      JSON.stringify(this.session.effect)
        .match(/\$[\p{L}\p{M}\p{N}_]+/gu)
        ?.includes(`$${name}`) ?? false
    );
  }

  #add(event: SubmitEvent, { context: { properties }, set }: Place): void {
    event.preventDefault();
    const form = event.target as HTMLFormElement;
    const [name, kind] = [form.querySelector('input')!.value.trim(), form.querySelector('select')!.value];
    const wrong = Object.hasOwn(properties, name)
      ? `There is a property called ${name} already.`
      : !new RegExp(NAME_PATTERN, 'u').test(name) && `A property needs ${EFFECT.properties!.properties.$comment}.`;
    if (wrong) return this.session.show({ text: wrong, isError: true });
    set(withKey(properties, name, NEW_PROPERTIES[kind]));
    this.session.tell(`Type $${name} into an emitter’s field to use it.`);
    form.reset();
  }

  protected override render(): TemplateResult {
    const { effect } = this.session;
    const root = rootPlace(this.session);
    const all = within(root, 'properties', '', (properties) => ({ ...effect, properties }));
    const [kinds, properties] = [propertyKinds(effect), objectIn(effect.properties)];
    // A property such as `"main": "$colors[0]"` only gives pages a name for one colour of a list.
    const isAlias = (name: string): boolean => /^\$.+\[\d+\]$/.test(textOf(properties[name])) && !this.#isUsed(name);
    const [aliases, names] = [true, false].map((wanted) =>
      Object.keys(properties).filter((name) => isAlias(name) === wanted),
    );
    const fields = (some: string[]): unknown =>
      repeat(
        some,
        (name) => name,
        (name) => this.#property(name, kinds, all),
      );
    return html`<details class="group" open>
        <summary>Properties</summary>
        <div>
          <p class="note">Values that the emitters share. A page can change them with <code>prop-</code> attributes.</p>
          ${fields(names)}
          <form class="new-property" @submit=${(event: SubmitEvent) => this.#add(event, all)}>
            <input
              type="text"
              aria-label="Name of a new property"
              placeholder="New property"
              autocapitalize="off"
              required
            />
            <select aria-label="Kind of the new property">
              ${Object.keys(NEW_PROPERTIES).map((kind) => html`<option>${kind}</option>`)}
            </select>
            <button>Add</button>
          </form>
        </div>
      </details>
      ${
        aliases.length
          ? html`<details class="group">
              <summary>Names for single colours</summary>
              <div>${fields(aliases)}</div>
            </details>`
          : nothing
      }
      ${placementFields(this.session)}
      <details class="group" open>
        <summary>Size, space and start</summary>
        <div>${objectFields(effect, EFFECT, OWN_KEYS, root)}</div>
      </details>`;
  }
}
