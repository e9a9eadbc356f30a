import { compileEffect, loadPreset, parseEffect } from '../../dist/neutrino-elements.js';
import { copy } from '../clipboard.js';
import { PRESETS } from '../presets.js';
import { mayFetch, urlsIn } from './consent.js';
import { controlsFor } from './controls.js';
import { acceptFiles } from './dropping.js';
import { Editor, formatJson } from './editor.js';
import { linkTo, readLink } from './link.js';
import { wireTransport } from './transport.js';

/** Milliseconds without a key press before the text is read. */
const TYPING_PAUSE = 250;

const $ = (selector) => document.querySelector(selector);
const [stage, effect, presets, source] = ['neutrino-stage', 'neutrino-effect', '#preset', '#source'].map($);
const images = new Map();
const imageUrls = new Map();
/** Counts the requests to play, so that a slow one does not overtake a later one. */
let latest = 0;
let typing;
/** The properties as the text last had them. */
let defaults;

const editor = new Editor($('#editor'), () => {
  clearTimeout(typing);
  typing = setTimeout(() => attempt(playText), TYPING_PAUSE);
});

/** After a failure, the last good effect plays on. */
async function attempt(action) {
  const turn = ++latest;
  try {
    await action(() => turn === latest);
    if (turn === latest) showError(effect.error);
  } catch (error) {
    if (turn === latest) showError(error);
  }
}

function showError(error) {
  $('#error').textContent = error?.message ?? '';
  editor.mark(error && !error.url ? error : undefined);
}

async function playText(isCurrent) {
  const spec = await parseEffect(editor.text);
  if (!isCurrent() || !mayFetch(urlsIn(spec), () => attempt(playText))) return;
  // A value that is edited in the text wins over its control.
  const isKept = ([name]) => !defaults || defaults[name] === spec.properties?.[name];
  effect.properties = Object.fromEntries(Object.entries(effect.properties ?? {}).filter(isKept));
  defaults = spec.properties ?? {};
  await play(JSON.parse(JSON.stringify(spec), (key, value) => (key === 'url' && imageUrls.get(value)) || value));
}

async function play(model) {
  source.hidden = $('#share').hidden = !model.version;
  Object.assign(effect, { model, textures: Object.fromEntries(images) });
  await effect.ready;
}

function open(text, values = {}, preset = '', isCurrent) {
  editor.text = text;
  presets.value = preset;
  source.hidden = false;
  effect.properties = values;
  defaults = undefined;
  Object.assign(effect, { position: PRESETS[preset]?.position, scale: PRESETS[preset]?.scale });
  return playText(isCurrent);
}

async function openPreset(name, values, isCurrent) {
  const text = formatJson(await loadPreset(name));
  if (isCurrent()) await open(text, values, name, isCurrent);
}

async function openLink(isCurrent) {
  const { text, preset, values } = await readLink();
  await (text === undefined
    ? openPreset(preset ?? 'fireworks', values, isCurrent)
    : open(text, values, preset ?? '', isCurrent));
}

async function openFiles(files, isCurrent) {
  const pictures = files.filter(({ type }) => type.startsWith('image/'));
  const others = files.filter((file) => !pictures.includes(file));
  const file = others.find(({ name }) => /\.(m?js|jsonc?)$/i.test(name)) ?? others[0];
  for (const picture of pictures) {
    images.set(picture.name, picture);
    imageUrls.set(picture.name, URL.createObjectURL(picture));
  }
  $('#dropped').replaceChildren(
    ...files.map(({ name }) => Object.assign(document.createElement('li'), { textContent: name })),
  );
  if (!file) return source.hidden ? play(effect.model) : playText(isCurrent);

  const bytes = await file.arrayBuffer();
  const spec = await parseEffect(bytes, { url: file.name }).catch((error) => {
    // What is no JSON effect may be an export, or a compiled one.
    if (/\.jsonc?$/i.test(file.name) && error.code !== 'not-an-effect') throw error;
  });
  if (spec) return open(formatJson(spec), {}, '', isCurrent);
  const model = await compileEffect(bytes, { url: file.name });
  if (!isCurrent() || !mayFetch(model.textures, () => attempt((isStill) => openFiles(files, isStill)))) return;
  presets.value = '';
  Object.assign(effect, { properties: {}, position: null, scale: null });
  await play(model);
}

effect.addEventListener('load', () => {
  const change = (name, value) => (effect.properties = { ...effect.properties, [name]: value });
  $('#properties').hidden = !effect.exposedProperties.length;
  $('#properties div').replaceChildren(
    ...controlsFor(effect.exposedProperties, !source.hidden, effect.properties ?? {}, change),
  );
});

effect.addEventListener('error', (event) => {
  event.preventDefault();
  showError(event.error);
});

$('#share').addEventListener('click', async () => {
  const link = await linkTo(editor.text, effect.properties ?? {}, presets.value);
  history.replaceState(null, '', link);
  $('#status').textContent = (await copy(link)) ? 'The link is copied.' : 'The link is in the address bar.';
});

$('gesture-zone').addEventListener('tap', ({ detail }) => effect.burst(stage.toStagePoint(detail.x, detail.y)));
presets.append(...Object.keys(PRESETS).map((name) => new Option(name)));
presets.addEventListener('change', () => attempt((isCurrent) => openPreset(presets.value, {}, isCurrent)));
acceptFiles($('#files'), (files) => attempt((isCurrent) => openFiles(files, isCurrent)));
wireTransport(stage, effect);
addEventListener('hashchange', () => attempt(openLink));
attempt(openLink);
