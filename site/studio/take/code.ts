// An effect as a whole page that plays it.
import { parseLooseJson } from '../../../src/compiler/json/read/json-tree.js';
import { attributesOf, escapeHtml, indented } from '../../shared/markup.js';
import { isPreset } from '../../shared/presets.js';
import { ROOT } from '../../shared/root.js';
import { pageOf } from '../../shared/standalone.js';
import { formatJson } from '../json/format.js';
import { isSame, objectIn, textOf, type Json, type JsonObject } from '../json/value.js';
import { presetProject } from '../project/project.js';
import type { Session } from '../project/session.js';
import { samplePage, usesSample } from '../stage/sample-page.js';
import { asItPlays } from './portable.js';

/** A preset or a file with values for its properties, or else an effect's whole text. */
type Source = { attribute: 'preset' | 'src'; name: string; values: JsonObject } | { text: string };

/** Whether an attribute can say it. */
const isPlain = (value: Json): boolean =>
  typeof value === 'number' || [value].flat().every((each) => typeof each === 'string' && /^#[\da-f]+$/i.test(each));

async function sourceOf(session: Session): Promise<Source> {
  const { exportName, name, values } = session.project;
  if (exportName) return { attribute: 'src', name: `./${encodeURIComponent(exportName)}`, values };
  const text = await asItPlays(session);
  // On a page, some presets play a variant, which the studio does not show.
  if (
    !isPreset(name) ||
    session.project.placement.obstacles ||
    (name === 'sparkles' && session.project.placement.source)
  )
    return { text };

  const [own, preset] = [text, (await presetProject(name)).text].map((each) => objectIn(parseLooseJson(each)));
  const [given, usual] = [own, preset].map(({ properties }) => objectIn(properties));
  const changed = Object.entries(given).filter(([key, value]) => !isSame(value, usual[key]));
  const isSettable = ([key, value]: [string, Json]): boolean =>
    typeof value === typeof usual[key] && isPlain(value) && !isSame(value, []);
  const isStillPreset = isSame({ ...own, properties: usual }, preset) && changed.every(isSettable);
  return isStillPreset ? { attribute: 'preset', name, values: Object.fromEntries(changed) } : { text };
}

/** Text from a shared link must not be able to close the script that holds it. */
const inScript = (code: string): string => code.replace(/<(?=[/!])/g, '\\u003c');

const attributeName = (property: string): string =>
  `prop-${property
    .replace(/(?<=\p{Ll})\p{Lu}/gu, '-$&')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '-')}`;

export async function tagFor(session: Session, backdrop: string): Promise<string> {
  const source = await sourceOf(session);
  const { placement } = session.project;
  const loop = session.preview.playable?.model.isEndless === false ? '' : undefined;
  const attributes: Record<string, string | undefined> = 'text' in source ? {} : { [source.attribute]: source.name };
  Object.assign(attributes, placement, { loop });
  for (const [name, value] of Object.entries('text' in source ? {} : source.values))
    attributes[attributeName(name)] = [value].flat().map(textOf).join(' ');
  const inside =
    'text' in source
      ? `\n    <script type="application/json">\n${indented(inScript(source.text.trim()), '      ')}\n    </script>\n  `
      : '';
  const box = `width: 100%; height: 480px; background: ${escapeHtml(backdrop)}`;
  const stage = (style: string): string => `<neutrino-stage style="${style}">
  <neutrino-effect${attributesOf(attributes)}>${inside}</neutrino-effect>
</neutrino-stage>`;
  if (!usesSample(placement)) return pageOf(stage(box), ROOT);
  const page = `${samplePage(placement, session.preview.spec)}\n${stage('position: relative; width: 100%; height: 100%')}`;
  return pageOf(`<div style="position: relative; ${box}">\n${indented(page, '  ')}\n</div>`, ROOT);
}

export async function callFor(session: Session, backdrop: string): Promise<string> {
  const source = await sourceOf(session);
  const { placement } = session.project;
  const { scale, follow, source: copied, target, obstacles } = placement;
  // Written anew, since a comment that is harmless in JSON could hold code for JavaScript.
  const effect = formatJson('text' in source ? parseLooseJson(source.text) : source.name, '  ');
  const properties = 'text' in source || isSame(source.values, {}) ? undefined : source.values;
  const options = Object.entries({
    scale: scale && Number(scale),
    follow,
    source: copied,
    target,
    obstacles,
    properties,
  })
    .filter(([, value]) => value)
    .map(([key, value]) => `, ${key}: ${formatJson(value, '    ')}`);
  const script = `import { play } from '${ROOT}dist/play.js';

  const effect = ${effect};

  document.querySelector('button').addEventListener('click', (event) => {
    play(effect, { at: event${options.join('')} });
  });`;
  return pageOf(`<body style="display: grid; place-items: center; height: 100vh; margin: 0; background: ${escapeHtml(backdrop)}">
${usesSample(placement) ? `${samplePage(placement, session.preview.spec)}\n<button style="position: relative; margin-bottom: auto">` : '<button>'}Play</button>

<script type="module">
  ${inScript(script)}
</script>`);
}
