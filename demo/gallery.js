import { copy } from './clipboard.js';
import { attributesOf, PRESETS } from './presets.js';

const status = document.querySelector('#status');

function cardFor(name) {
  const card = document.querySelector('#card').content.cloneNode(true);
  const [zone, stage, title, link, button, code] = card.querySelectorAll(
    'gesture-zone, neutrino-stage, h2, a, button, code',
  );
  const effect = stage.appendChild(document.createElement('neutrino-effect'));
  for (const attribute of Object.entries({ preset: name, ...PRESETS[name] })) effect.setAttribute(...attribute);

  title.textContent = name;
  code.textContent = `<neutrino-stage>\n  <neutrino-effect ${attributesOf(name)}></neutrino-effect>\n</neutrino-stage>`;
  link.href = `playground.html#preset=${name}`;
  link.setAttribute('aria-label', `Edit ${name}`);
  button.setAttribute('aria-label', `Copy the markup for ${name}`);
  zone.setAttribute('aria-label', `Burst of ${name}`);

  zone.addEventListener('tap', ({ detail }) => effect.burst(stage.toStagePoint(detail.x, detail.y)));
  button.addEventListener('click', async () => {
    getSelection().selectAllChildren(code);
    status.textContent = (await copy(code.textContent))
      ? `Copied the markup for ${name}.`
      : 'The markup is selected, for you to copy.';
  });
  return card;
}

document.querySelector('#presets').append(...Object.keys(PRESETS).map(cardFor));

document.querySelector('#paused').addEventListener('change', ({ target }) => {
  for (const stage of document.querySelectorAll('neutrino-stage')) stage.paused = target.checked;
});
