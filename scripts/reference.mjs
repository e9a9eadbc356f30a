// Writes docs/reference.md from the manifest, or with --check fails if that would change it.
import { readFileSync, writeFileSync } from 'node:fs';

const PAGE = 'docs/reference.md';
const OPENING = `<!-- Written by \`npm run reference\` from the JSDoc in elements/. -->
# Element reference

\`\`\`html
<script type="module" src="dist/neutrino-elements.js"></script>

<gesture-zone gestures="pan">
  <neutrino-stage time-scale="0.5" style="width: 100%; height: 300px; background: #111">
    <neutrino-effect preset="sparkles" follow="pointer" prop-color="aqua"></neutrino-effect>
  </neutrino-stage>
</gesture-zone>
\`\`\`

Each attribute is live, and has a camelCase property. [Elements](elements.md) and [Gestures](gestures.md) say how they behave.`;

const code = (text) => (text ? `\`${text}\`` : '');
const cell = (text = '') => text.replaceAll('|', '\\|').replaceAll('\n', ' ');
const row = (cells) => `| ${cells.map(cell).join(' | ')} |`;
const table = (heads, rows) =>
  rows.length ? [row(heads), `|${'---|'.repeat(heads.length)}`, ...rows.map(row)].join('\n') : [];

function signatureOf({ kind, name, parameters = [], static: isStatic }) {
  const names = parameters.map((each) => each.name + (each.optional || each.default ? '?' : ''));
  return kind === 'method' ? `${name}(${names.join(', ')})` : isStatic ? `static ${name}` : name;
}

function sectionOf({ tagName, description, attributes, members, events, cssStates = [] }) {
  const unquoted = (value) => (value === 'false' ? '' : value?.replaceAll("'", ''));
  const typeOf = (member) => (member.return ?? member).type?.text.replace(/^void$| \| undefined$/, '');
  return [
    `## \`<${tagName}>\``,
    description,
    table(
      ['attribute', 'default', 'meaning'],
      attributes.map((each) => [code(each.name), code(unquoted(each.default)), each.description]),
    ),
    table(
      ['member', 'type', 'meaning'],
      members
        .filter(({ attribute }) => !attribute)
        .map((each) => [code(signatureOf(each)), code(typeOf(each)), each.description]),
    ),
    table(
      ['event', 'type', 'when'],
      events.map((each) => [code(each.name), code(each.type.text), each.description]),
    ),
    table(
      ['state', 'when'],
      cssStates.map((each) => [code(`:state(${each.name})`), each.description]),
    ),
  ].flat();
}

const { modules } = JSON.parse(readFileSync('dist/custom-elements.json', 'utf8'));
const text = `${[OPENING, ...modules.flatMap(({ declarations = [] }) => declarations).flatMap(sectionOf)].join('\n\n')}\n`;

if (!process.argv.includes('--check')) writeFileSync(PAGE, text);
else if (readFileSync(PAGE, 'utf8').replaceAll('\r', '') !== text)
  throw new Error(`${PAGE} is out of date; run npm run reference`);
