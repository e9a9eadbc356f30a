// What editors read to complete the tags and their attributes.
import { elements, manifest } from './manifest.mjs';

const markdown = (value) => ({ kind: 'markdown', value });

function attributeOf({ name, description, type }) {
  const words = type.text
    .split(' | ')
    .filter((part) => part.startsWith("'"))
    .map((word) => ({ name: word.slice(1, -1) }));
  // The set `v` is VS Code's mark for an attribute that takes no value.
  const values = type.text === 'boolean' ? { valueSet: 'v' } : words.length ? { values: words } : {};
  return { name, description: markdown(description), ...values };
}

const tags = elements.map(({ tagName, description, attributes, events }) => ({
  name: tagName,
  description: markdown(`${description}\n\nEvents: ${events.map(({ name }) => `\`${name}\``).join(', ')}`),
  attributes: attributes.map(attributeOf),
}));

export const files = {
  'custom-elements.json': JSON.stringify(manifest, null, 2),
  'vscode.html-custom-data.json': JSON.stringify({ version: 1.1, tags }, null, 2),
};
