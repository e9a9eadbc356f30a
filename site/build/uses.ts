// What the library is for, as small examples. Each card runs the very code that it copies.
import { escapeHtml } from '../shared/markup.js';
import { codeBlock } from './highlight.js';

interface Use {
  title: string;
  text: string;
  /** The heart of the example, which the card shows. */
  gist: [language: string, code: string];
  example: string;
}

const onClick = (id: string, code: string): string => `<script type="module">
  import { play } from 'neutrino-elements/play';

  document.querySelector('#${id}').addEventListener('click', (event) => {
    ${code}
  });
</script>`;

const USES: Use[] = [
  {
    title: 'Celebrate',
    text: 'One call plays over the whole page, even above a modal dialog.',
    gist: ['js', `button.onclick = (event) =>\n  play('confetti', { at: event });`],
    example: `<button id="order" style="margin: 30vh 40%">Place the order</button>

${onClick('order', `play('confetti', { at: event });`)}`,
  },
  {
    title: 'Reward',
    text: 'Particles fly to any element, and tell you as they land.',
    gist: ['js', `button.onclick = (event) =>\n  play('coins', { at: event, target });`],
    example: `<button id="claim" style="margin: 30vh 40%">Claim</button>
<span id="purse">Coins: <b>0</b></span>

${onClick(
  'claim',
  `const target = document.querySelector('#purse b');
    const onarrive = ({ detail }) => (target.textContent = Number(target.textContent) + detail.count);
    play('coins', { at: event, target, onarrive });`,
)}`,
  },
  {
    title: 'Bring a logo to life',
    text: 'Text or an image becomes particles that flee the pointer.',
    gist: ['html', `<neutrino-effect preset="logo"\n  source="#logo">`],
    example: `<div style="display: grid; place-items: center; width: 100%; height: 190px">
  <b id="logo" style="visibility: hidden; font: 800 96px sans-serif; color: #ff3d7f">Hello</b>
  <neutrino-stage fill>
    <neutrino-effect preset="logo" source="#logo" prop-intensity="0.06" prop-size="0.6"></neutrino-effect>
  </neutrino-stage>
</div>`,
  },
  {
    title: 'Follow the pointer',
    text: 'Effects can trail it, flee it, or link up with it.',
    gist: ['html', `<neutrino-effect preset="trail"\n  follow="pointer">`],
    example: `<div style="display: grid; place-items: center; width: 100%; height: 190px">
  Move over here
  <neutrino-stage fill>
    <neutrino-effect preset="trail" follow="pointer"></neutrino-effect>
  </neutrino-stage>
</div>`,
  },
  {
    title: 'Answer a touch',
    text: 'Taps, swipes and pinches bubble like native events.',
    gist: ['html', `<neutrino-effect preset="hearts"\n  trigger="tap">`],
    example: `<gesture-zone gestures="tap swipe" tabindex="0" role="button" style="display: grid; place-items: center; width: 100%; height: 190px">
  Tap or swipe here
  <neutrino-stage fill>
    <neutrino-effect preset="hearts" trigger="tap" scale="1.5"></neutrino-effect>
    <neutrino-effect preset="sparkles" trigger="swipe" scale="1.5"></neutrino-effect>
  </neutrino-stage>
</gesture-zone>`,
  },
  {
    title: 'Zoom and drag',
    text: 'Pinch or Ctrl+wheel this picture. It coasts and springs back.',
    gist: ['html', `<gesture-zone gestures="pan pinch"\n  moves bounds="cover" inertia>`],
    example: `<gesture-zone gestures="pan pinch" moves bounds="cover" inertia max-scale="6" tabindex="0" role="group" aria-label="A picture to zoom" style="width: 100%; height: 190px; overflow: clip">
  <img src="demo/lake.svg" alt="A lake" style="display: block; width: 130%; min-height: 190px">
</gesture-zone>`,
  },
];

/** The margins only place a button on an empty page. */
const forTheCard = (example: string): string =>
  example.replace(/ style="margin.*?"/, '').replace("'neutrino-elements/play'", "'./dist/neutrino-elements.js'");

const card = ({ title, text, gist: [language, code], example }: Use): string => `<li>
  <div class="demo">${forTheCard(example)}</div>
  <div class="about">
    <h3>${title}</h3>
    <copy-button what="the example: ${title}" data-example="${escapeHtml(example)}"></copy-button>
    <p>${text}</p>
  </div>
  ${codeBlock(code, language)}
</li>`;

export const uses = (): string => `<ul class="uses">${USES.map(card).join('\n')}</ul>`;
