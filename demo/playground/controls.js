const create = (tag, properties) => Object.assign(document.createElement(tag), properties);
const toHex = (parts) =>
  `#${parts
    .map((part) =>
      Math.round(255 * part)
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;
const isColour = ({ type, default: parts, name }, isJson) =>
  type === 'vec3' && (isJson || (/colou?r|tint/i.test(name) && parts.every((part) => part >= 0 && part <= 1)));

/**
 * One labelled control for each of an effect's properties.
 * @param values Those that differ from the defaults, as text.
 */
export function controlsFor(properties, isJson, values, onChange) {
  const byName = new Map(properties.map((property) => [property.name, property]));
  return [...byName].map(([name, property]) => {
    const set = (value) => onChange(name, value);
    const given = Object.hasOwn(values, name) ? values[name] : undefined;
    const label = create('label', { textContent: name });
    if (isColour(property, isJson))
      label.append(
        create('input', {
          type: 'color',
          name,
          value: given ?? toHex(property.default),
          oninput: ({ target }) => set(target.value),
        }),
      );
    else label.append(...numberFields(property, given?.split(' ') ?? [property.default].flat(), set));
    return label;
  });
}

/** A field for each part, and for a single number a slider too. */
function numberFields({ name, default: usual }, parts, set) {
  const changed = () => fields.every(({ value }) => value) && set(fields.map(({ value }) => value).join(' '));
  const fields = parts.map((value, i) => {
    const field = create('input', { type: 'number', step: 'any', name, value, oninput: changed });
    field.setAttribute('aria-label', parts.length > 1 ? `${name} ${'xyzw'[i]}` : `${name} as a number`);
    return field;
  });
  if (parts.length > 1) return fields;
  const reach = 4 * Math.abs(usual) || 1;
  const slider = create('input', {
    type: 'range',
    min: usual > 0 ? 0 : -reach,
    max: reach,
    step: reach / 200,
    value: parts[0],
  });
  slider.oninput = () => set((fields[0].value = slider.value));
  fields[0].addEventListener('input', () => (slider.value = fields[0].value));
  return [slider, ...fields];
}
