import { aTimeout, expect, fixtureSync, waitUntil } from '@open-wc/testing';
import { play } from '../../dist/neutrino-elements.js';
import {
  itInChromium,
  itOutsideWebKit,
  newFolder,
  openPage,
  putFile,
  putImage,
  screenshot,
  setPixelRatio,
} from '../support/page.js';

const SIDE = 240;
const FONT = '/node_modules/@fontsource-variable/inter/files/inter-latin-wght-italic.woff2';
const otherOrigin = (path) =>
  `${location.origin.replace(location.hostname, location.hostname === 'localhost' ? '127.0.0.1' : 'localhost')}${path}`;
const eventually = (condition, what) => waitUntil(condition, what, { timeout: 30_000 });

/** The mean colours of squares of four pixels, since letters are not smoothed alike. */
function coarse(shot, ratio) {
  const [cells, sums] = [SIDE / 4, new Array(3 * (SIDE / 4) ** 2).fill(0)];
  for (let y = 0; y < SIDE * ratio; y++)
    for (let x = 0; x < SIDE * ratio; x++)
      for (const [channel, value] of shot.at(x, y).entries())
        sums[3 * (Math.floor(y / 4 / ratio) * cells + Math.floor(x / 4 / ratio)) + channel] += value;
  return sums;
}

const pageWith = (html) =>
  fixtureSync(
    `<div style="position: relative; box-sizing: border-box; width: ${SIDE}px; height: ${SIDE}px; padding: 40px; background: black; color: white; font: 20px sans-serif">${html}</div>`,
  );

async function addEffect(root, attributes) {
  root.insertAdjacentHTML(
    'beforeend',
    `<neutrino-stage paused style="position: absolute; inset: 0; width: ${SIDE}px; height: ${SIDE}px"><neutrino-effect seed="1" ${attributes}></neutrino-effect></neutrino-stage>`,
  );
  const stage = root.lastElementChild;
  await Promise.all([stage.firstElementChild.ready, stage.ready]);
  stage.advance(0);
  return { stage, effect: stage.firstElementChild };
}

/** How much the first frame of `dissolve` differs from #source, as a share of what that paints. */
async function unlikeness(html, { prepare, hideFirst, ratio = 1 } = {}) {
  const root = pageWith(html);
  const source = root.querySelector('#source');
  await Promise.all([...root.querySelectorAll('img:not([loading])')].map((image) => image.decode().catch(() => {})));
  await prepare?.(source, root);
  const original = coarse(await screenshot(), ratio);
  const style = Reflect.get(
    source instanceof SVGElement ? SVGElement.prototype : HTMLElement.prototype,
    'style',
    source,
  );
  Object.assign(style, hideFirst);
  await aTimeout(hideFirst ? 50 : 0);
  const { effect } = await addEffect(root, 'preset="dissolve" source="#source"');
  style.opacity = 0;
  const copy = coarse(await screenshot(), ratio);
  effect.remove();
  const without = coarse(await screenshot(), ratio);
  const distance = (shot) => shot.reduce((sum, value, i) => sum + Math.abs(value - original[i]), 0);
  expect(distance(without), 'what the source paints').to.be.above(0);
  return distance(copy) / distance(without);
}

const card = (style, content = '') =>
  `<div id="source" style="width: 160px; min-height: 60px; ${style}">${content}</div>`;
const tile = () =>
  putImage(
    `${newFolder()}tile.png`,
    [
      ['red', 'blue'],
      ['lime', 'white'],
    ],
    20,
  );

const BORDER = 'border: 1px solid #111';
const DISC =
  'data:image/svg+xml,' +
  encodeURIComponent(
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 10 10"><circle cx="5" cy="5" r="5" fill="gold"/></svg>',
  );
const shadowed = (element, html) => Object.assign(element.attachShadow({ mode: 'open' }), { innerHTML: html });

/** Each is markup with a #source, and maybe options. */
const ELEMENTS = {
  'bare text': () => [card('', 'Order <b>1042</b> has shipped')],
  'a gradient, a border and a shadow': () => [
    card(
      'background: linear-gradient(90deg, tomato, navy); border-bottom: 6px dashed gold; border-radius: 16px; box-shadow: 6px 10px 14px 4px white',
    ),
  ],
  'a glow of a filter': () => [card('background: #400; filter: drop-shadow(12px 12px 6px lime)')],
  'gradient text': () => [
    card(
      'font: bold 50px sans-serif; -webkit-text-fill-color: transparent; background: linear-gradient(90deg, red, cyan); background-clip: text',
      'Hello',
    ),
  ],
  'outlined text': () => [
    card('font: bold 60px sans-serif; color: transparent; -webkit-text-stroke: 3px white', 'Hi!'),
  ],
  'what a user has typed and chosen': () => [
    card(
      '',
      '<input style="width: 150px; font: bold 20px sans-serif; color: white; background: none; border: 0"><textarea style="width: 150px; font: bold 20px sans-serif; color: white; background: none; border: 0; resize: none"></textarea><input type="checkbox" style="width: 40px; height: 40px; accent-color: red">',
    ),
    {
      prepare(source) {
        source.children[0].value = source.children[1].value = 'WWW MMM';
        source.children[2].checked = true;
      },
    },
  ],
  'a placeholder': () => [
    '<style>#source::placeholder { color: lime }</style><input id="source" placeholder="WWW MMM" style="width: 150px; font: bold 24px sans-serif; background: none; border: 0">',
  ],
  'closed details': () => [card('', '<details><summary>More</summary>WWWWWWWW WWWWWWW</details>')],
  'a badge outside its box': () => [
    card(
      'position: relative; background: #222',
      '<b style="position: absolute; right: -25px; top: -25px; width: 50px; height: 50px; border-radius: 50%; background: red"></b>',
    ),
  ],
  'a badge that is placed from an ancestor': () => [
    card(
      'background: #222',
      '<b style="position: absolute; right: 10px; top: 10px; width: 50px; height: 50px; background: red"></b>',
    ),
  ],
  'a generated badge': () => [
    `<style>#source::after { content: ''; position: absolute; left: -30px; bottom: -30px; width: 60px; height: 60px; background: gold }</style>${card('position: relative; background: #222')}`,
  ],
  'its own transform': () => [
    card(
      'background: linear-gradient(gold, teal); rotate: -12deg; transform: scale(0.8) skewX(10deg); transform-origin: 0 0; margin-top: 40px',
    ),
  ],
  "an ancestor's transform": () => [
    `<div style="transform: rotate(20deg) scale(0.7)">${card('background: linear-gradient(gold, teal)')}</div>`,
  ],
  'a margin that passes through it': () => [
    card(
      'background: navy',
      '<h2 style="margin: 30px 0; background: gold; height: 20px"></h2><p style="margin: 0; height: 20px; background: red"></p>',
    ),
  ],
  'a row that a list half hides': () => [
    `<div style="height: 100px; overflow: hidden"><div style="height: 50px"></div>${card('height: 140px; background: linear-gradient(gold, red)')}</div>`,
    { prepare: (source) => (source.parentElement.scrollTop = 70) },
  ],
  'a list that is scrolled': () => [
    card(
      'height: 90px; overflow: hidden',
      ['red', 'lime', 'blue', 'gold']
        .map((colour) => `<div style="height: 50px; background: ${colour}"></div>`)
        .join(''),
    ),
    { prepare: (source) => (source.scrollTop = 70) },
  ],
  'a mark that wraps': () => [
    '<p style="margin: 0">Some words <mark id="source" style="box-shadow: 0 0 0 2px red">that run over three lines</mark> of it</p>',
  ],
  'a link in a line': () => [
    '<p style="margin: 0; line-height: 3">A <a id="source" style="padding: 4px; border: 2px solid gold; background: navy">WWW</a></p>',
  ],
  'a row of a table': () => [
    '<table style="width: 160px; border-spacing: 8px"><tr><td>First one<td>a<tr id="source"><td style="background: teal">W<td style="background: red">M</table>',
  ],
  'a numbered item': () => [
    '<ol start="86" style="margin: 0; padding-left: 60px; font-weight: bold"><li>a<li>b<li id="source">c</ol>',
  ],
  images: async () => [
    card(
      '',
      `<img src="${await tile()}" style="width: 70px; height: 40px; object-fit: cover; border-radius: 12px; border: 3px solid gold"><div style="height: 60px; background: url(${await tile()})"></div>`,
    ),
  ],
  'an image with a shadow': async () => [
    `<img id="source" src="${await tile()}" style="width: 90px; padding: 5px; box-shadow: 0 0 10px 8px gold">`,
  ],
  'a canvas in a card': () => [
    card('border: 1px solid #333', '<canvas width="120" height="80"></canvas>'),
    {
      prepare: (source) =>
        Object.assign(source.firstChild.getContext('2d'), { fillStyle: 'gold' }).fillRect(20, 10, 80, 50),
    },
  ],
  'an icon from a sprite sheet': () => [
    `<svg width="0" height="0" style="position: absolute"><symbol id="dot" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1" /></symbol></svg>${card('color: tomato; border: 1px solid #333', '<svg width="80" height="80" style="fill: currentColor"><use href="#dot" /></svg>')}`,
  ],
  'a shadow root': () => [
    card('', '<b>WWW</b>'),
    {
      prepare: (source) =>
        (source.attachShadow({ mode: 'open' }).innerHTML =
          '<style>p { margin: 0; padding: 20px; background: teal; border: 2px solid }</style><p><slot></slot></p>'),
    },
  ],
  'half of its opacity': () => [card('opacity: 0.5; background: linear-gradient(white, gold)')],
  'an opacity of 0': () => [card('background: linear-gradient(white, gold)'), { hideFirst: { opacity: 0 } }],
  'a hidden visibility, around a part that stays hidden': () => [
    card(
      'background: linear-gradient(navy, teal)',
      '<p style="margin: 0; height: 40px; background: red"></p><p style="visibility: hidden; margin: 0; height: 60px; background: white"></p>',
    ),
    { hideFirst: { visibility: 'hidden' } },
  ],
  "a framework's attributes, and other things that XML forbids": () => [
    `<div id="source" :class="a" x-on:click.prevent="b" wire:key="c" xmlns="d" style="${BORDER}"><o:p hx-on::load="e" style="background: red">WWW</o:p><svg @click="f" :class="g" width="60" height="60"><!-- a -- b --><sodipodi:namedview inkscape:zoom="1" /><circle cx="30" cy="30" r="30" fill="gold" /></svg></div>`,
    {
      prepare: (source) =>
        source.append(
          Object.assign(document.createElement('i'), { title: '\x01', textContent: '\x0b', style: 'opacity: 0' }),
        ),
    },
  ],
  "a framework's attributes on an icon": () => [
    '<svg id="source" @click="a" :class="b" width="60" height="60"><!-- a -- b --><circle cx="30" cy="30" r="30" fill="gold" /></svg>',
  ],
  'quotation marks': () => [`<div lang="fr">${card('font: bold 70px sans-serif', '<q></q>')}</div>`],
  'generated quotes and apostrophes': () => [
    `<style>#source::before { content: open-quote } #source::after { content: "'''" / 'marks' }</style>${card("font: bold 60px sans-serif; quotes: 'W' 'M'")}`,
  ],
  "controls that have the names of their form's properties": () => [
    `<form id="source" style="height: 80px; background: teal">${['style', 'dataset', 'matches', 'animate'].map((name) => `<input name="${name}" style="width: 9px; border: 0">`).join('')}<button id="attributes">A</button></form>`,
  ],
  'an SVG file in a box of another shape': () => [`<img id="source" width="160" height="60" src="${DISC}">`],
  'such a file in a card': () => [card(BORDER, `<img width="160" height="60" src="${DISC}">`)],
  'a row that runs from right to left': () => [
    '<table dir="rtl" style="width: 160px"><tr id="source"><td style="background: teal">WWW<td style="background: red">M</table>',
  ],
  'an item of a reversed list': () => [
    '<ol reversed style="margin: 0; padding-left: 70px; font: bold 40px sans-serif"><li id="source"><li><li><li></ol>',
  ],
  'an item after one with a number of its own': () => [
    '<ol style="margin: 0; padding-left: 110px; font: bold 40px sans-serif"><li value="87"><li hidden><li id="source"></ol>',
  ],
  'text that keeps only its line breaks': () => [
    card(`${BORDER}; white-space: pre-line; font-weight: bold`, '     WW     MM\n  '),
  ],
  'vertical text that wraps': () => [
    `<div id="source" style="writing-mode: vertical-rl; height: 100px; font-weight: bold">WWW MMM WWW</div>`,
  ],
  'default and forwarded content of slots': () => [
    card(BORDER, '<b slot="far" style="background: red">MMM</b>'),
    {
      prepare(source) {
        const { lastChild } = shadowed(
          source,
          '<slot><b style="background: teal">WWW</b></slot><div><slot name="far"></slot></div>',
        );
        shadowed(lastChild, '<slot></slot>');
      },
    },
  ],
  'an icon whose symbol uses a gradient': () => [
    `<svg width="0" height="0" style="position: absolute"><symbol id="tile" viewBox="0 0 2 2"><rect width="2" height="2" fill="url(#slope)" /></symbol><linearGradient id="slope" href="#stops" /><linearGradient id="stops"><stop stop-color="red" /><stop offset="1" stop-color="blue" /></linearGradient></svg>${card(BORDER, '<svg width="80" height="80"><use href="#tile" /></svg>')}`,
  ],
  'half of its opacity, after a fade': () => [
    card('opacity: 0.5; background: linear-gradient(white, gold)'),
    { prepare: (source) => source.animate({ opacity: 0, offset: 0 }, { duration: 1, fill: 'both' }).finished },
  ],
  'a first line of its own': () => [
    `<style>#source::first-line { color: red }</style>${card('font: bold 40px sans-serif', 'WWW MMM')}`,
  ],
  'clamped lines': () => [
    card(
      'display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 1; overflow: hidden; font: bold 70px sans-serif',
      '. WWW',
    ),
  ],
  'a web font': () => [
    `<style>@font-face { font-family: Ruled; src: url(${FONT}); font-weight: 100 900 }</style>${card('font: 900 44px Ruled, serif; text-shadow: 0 0 1px', 'Wall 1ill')}`,
    { prepare: () => document.fonts.load('900 44px Ruled') },
  ],
  "a font service's font": async () => {
    const headers = { 'access-control-allow-origin': '*' };
    const sheet = await putFile(
      `${newFolder()}font.css`,
      `@font-face { font-family: "Far Away"; src: url(${location.origin}${FONT}) format("woff2"); font-weight: 900; unicode-range: U+0000-00FF }`,
      { type: 'text/css', headers },
    );
    const prepare = () =>
      eventually(async () => (await document.fonts.load('900 44px "Far Away"')).length, 'the font does not load');
    return [
      `<link rel="stylesheet" href="${otherOrigin(sheet)}">${card("font: 900 44px 'Far Away', serif; text-shadow: 0 0 1px", 'Wall 1ill')}`,
      { prepare },
    ];
  },
  'a font that a script has made': () => [
    card('font: 900 44px Scripted, serif; border: 1px solid #111', 'Wall'),
    {
      prepare: async () => document.fonts.add(await new FontFace('Scripted', `url(${FONT})`, { weight: '900' }).load()),
    },
  ],
};

describe('the first frame of dissolve looks as its source does', () => {
  for (const [what, make] of Object.entries(ELEMENTS))
    // WebKit does not tell a placeholder's styles.
    (what === 'a placeholder' ? itOutsideWebKit : it)(`with ${what}`, async () =>
      expect(await unlikeness(...(await make()))).to.be.below(0.2),
    );

  for (const control of ['<button>Delete</button>', '<input size="5">', '<progress value="0.4"></progress>'])
    itInChromium(`with the system's look of ${control}`, async () =>
      expect(await unlikeness(card('', control))).to.be.below(0.03),
    );

  it('with a font that could not be fetched for an earlier copy', async () => {
    const html = `<style>@font-face { font-family: Late; src: url(${FONT}); font-weight: 100 900 }</style>${card('font: 900 44px Late, serif; color: black; text-shadow: 0 40px lime', 'Wall')}`;
    async function prepare(source) {
      await document.fonts.load('900 44px Late');
      const { fetch } = window;
      window.fetch = (url, ...rest) =>
        `${url}`.endsWith(FONT) ? Promise.reject(new TypeError()) : fetch(url, ...rest);
      await play('dissolve', { source, seconds: 0.1 }).finally(() => (window.fetch = fetch));
      await play('dissolve', { source, seconds: 0.5 });
    }
    expect(await unlikeness(html, { prepare })).to.be.below(0.2);
  });

  itOutsideWebKit('at a pixel ratio of 2', async () => {
    await setPixelRatio(2);
    try {
      const html = card('padding: 8px; background: navy; box-shadow: 0 4px 8px white', 'Order 1042');
      expect(await unlikeness(html, { ratio: 2 })).to.be.below(0.1);
    } finally {
      await setPixelRatio(1);
    }
  });

  it('and leaves the page as it was', async () => {
    const root = pageWith(
      card('visibility: hidden; border: 1px solid', '<button style="transition: all 9s">A</button>'),
    );
    const before = root.firstElementChild.outerHTML;
    await addEffect(root, 'preset="dissolve" source="#source"');
    expect(root.firstElementChild.outerHTML).to.equal(before);
    expect(getComputedStyle(root.querySelector('button')).visibility).to.equal('hidden');
    expect([document.querySelectorAll('iframe').length, document.getAnimations().length]).to.eql([0, 0]);
  });
});

describe("play('dissolve') comes to its end", () => {
  const far = '<div style="height: 90000px"></div>';
  for (const [what, make] of Object.entries({
    'a lazy image far down a list': async () =>
      card(
        'height: 60px; overflow: auto; background: navy',
        `${far}<img loading="lazy" width="9" height="9" src="${await tile()}">`,
      ),
    'a lazy image as the source': async () =>
      `${far}<img id="source" loading="lazy" width="9" height="9" src="${await tile()}">`,
    'an image with no address as the source': () =>
      '<img id="source" style="display: block; width: 9px; height: 9px; background: red">',
    'an image that is missing': () => card('background: navy', '<img width="9" height="9" src="/files/none.png">'),
    'an image from another origin': async () =>
      card('background: navy', `<img width="9" height="9" src="${otherOrigin(await tile())}">`),
    'a video that does not load by itself': () =>
      card('background: navy', '<video preload="none" src="/files/none.webm"></video>'),
    'a server that does not answer': async () =>
      card(`background: navy url(${await putFile(`${newFolder()}slow.png`, '', { delay: 20_000 })})`),
  }))
    it(`despite ${what}`, async () => {
      const source = pageWith(await make()).querySelector('#source');
      let hasLoaded = false;
      await play('dissolve', { source, seconds: 0.1, onload: () => (hasLoaded = true) });
      expect(hasLoaded).to.equal(true);
    });

  for (const [what, leave] of Object.entries({
    removes: (source) => source.remove(),
    hides: (source) => (source.hidden = true),
  }))
    it(`and shows its source, though onload ${what} that`, async () => {
      const source = pageWith(card('background: red; border: 1px solid')).querySelector('#source');
      const stop = new AbortController();
      const playing = play('dissolve', { source, seconds: 900, signal: stop.signal, onload: () => leave(source) });
      const isCopied = async () => !source.offsetWidth && `${(await screenshot()).at(120, 70)}` === '255,0,0';
      await Promise.race([playing, eventually(isCopied, 'nothing shows')]).finally(() => stop.abort());
      await playing;
    });
});

describe('a source that changes', () => {
  const shows = (stage, colour) =>
    eventually(
      async () => (stage.advance(2), `${(await screenshot()).at(120, 70)}` === `${colour}`),
      `it never shows ${colour}`,
    );

  it("follows a theme that an ancestor's class sets", async () => {
    const rules = '<style>#source p { background: red } .dark #source p { background: blue }</style>';
    const root = pageWith(rules + card('opacity: 0', '<p style="margin: 0; height: 60px"></p>'));
    const { stage } = await addEffect(root, 'preset="logo" source="#source"');
    await shows(stage, [255, 0, 0]);
    root.classList.add('dark');
    await shows(stage, [0, 0, 255]);
  });

  const BLOCK = 'position: absolute; top: 40px; width: 160px; height: 60px; margin: 0';
  for (const hiding of ['opacity: 0', 'visibility: hidden'])
    for (const change of [
      'opacity: 0',
      'visibility: hidden',
      'transform: translateY(70px)',
      'opacity: 0; transition: opacity 0.3s',
    ])
      it(`follows a class that gives a part "${change}", under "${hiding}"`, async () => {
        const parts = `<p style="${BLOCK}; background: blue"></p><p style="${BLOCK}; background: red"></p>`;
        const root = pageWith(`<style>.on p + p { ${change} }</style>${card(hiding, parts)}`);
        const { stage } = await addEffect(root, 'preset="logo" source="#source"');
        await shows(stage, [255, 0, 0]);
        root.querySelector('#source').className = 'on';
        await shows(stage, [0, 0, 255]);
      });

  it("follows an edit in a descendant's shadow root", async () => {
    const root = pageWith(card('opacity: 0', '<div></div>'));
    const { firstChild } = shadowed(root.querySelector('#source div'), `<p style="${BLOCK}; background: red"></p>`);
    const { stage } = await addEffect(root, 'preset="logo" source="#source"');
    await shows(stage, [255, 0, 0]);
    firstChild.style.background = 'blue';
    await shows(stage, [0, 0, 255]);
  });

  it('follows a value that a script gives a field', async () => {
    const rules = '<style>input { background: blue } :placeholder-shown { background: red }</style>';
    const root = pageWith(rules + card('opacity: 0', `<input placeholder=" " style="${BLOCK}; border: 0">`));
    const { stage } = await addEffect(root, 'preset="logo" source="#source"');
    await shows(stage, [255, 0, 0]);
    root.querySelector('input').value = 'a';
    await shows(stage, [0, 0, 255]);
  });

  it('is empty while it has no text', async () => {
    const root = pageWith('<div id="source" style="opacity: 0; font: bold 60px sans-serif">WW</div>');
    const { stage } = await addEffect(root, 'preset="logo" source="#source"');
    const isLit = async () => (stage.advance(2), Boolean((await screenshot()).bounds()));
    for (const text of ['WW', '', 'WW']) {
      root.firstElementChild.textContent = text;
      await eventually(async () => (await isLit()) === Boolean(text), `it never shows "${text}"`);
    }
  });

  it('is read again by restart(), after a change that gives no notice', async () => {
    const root = pageWith(
      `<style>#source p { outline: 30px solid red; outline-offset: -30px }</style>${card('opacity: 0', `<p style="${BLOCK}"></p>`)}`,
    );
    const { stage, effect } = await addEffect(root, 'preset="logo" source="#source"');
    await shows(stage, [255, 0, 0]);
    root.firstElementChild.sheet.cssRules[0].style.outlineColor = 'blue';
    effect.restart();
    await shows(stage, [0, 0, 255]);
  });

  for (const hiding of ['opacity: 0', 'visibility: hidden', 'visibility: hidden !important'])
    it(`is not copied again for "${hiding}", and is then left alone`, async () => {
      const parts = `<p style="${BLOCK}; background: red; transition: all 0.1s"></p><p style="${BLOCK}; background: blue; visibility: hidden"></p>`;
      const root = pageWith(card('', parts));
      const { stage } = await addEffect(root, 'preset="logo" source="#source"');
      const run = async () => {
        for (let i = 0; i < 12; i++) await aTimeout(50).then(() => stage.advance(0.05));
      };
      await run();
      let [copies, transitions] = [0, 0];
      const frames = new MutationObserver(() => copies++);
      frames.observe(document.documentElement, { childList: true });
      root.firstElementChild.style.cssText += hiding;
      await run();
      root.addEventListener('transitionend', () => transitions++);
      await run();
      frames.disconnect();
      expect({ copies, transitions }).to.eql({ copies: 0, transitions: 0 });
    });

  it('is shown as it last is, after many quick changes', async () => {
    const root = pageWith(
      card('opacity: 0; border: 1px solid', '<p style="margin: 0; height: 60px; background: red"></p>'),
    );
    const { stage } = await addEffect(root, 'preset="logo" source="#source"');
    for (let blue = 226; blue <= 255; blue++) {
      root.querySelector('p').style.background = `rgb(0 0 ${blue})`;
      stage.advance(0.01);
      await aTimeout(5);
    }
    await shows(stage, [0, 0, 255]);
  });

  for (const how of ['restart', 'burst'])
    it(`is copied again before a ${how} that follows at once`, async () => {
      const root = pageWith(
        card('opacity: 0; border: 1px solid', '<p style="margin: 0; height: 60px; background: red"></p>'),
      );
      const { stage, effect } = await addEffect(
        root,
        `preset="dissolve" source="#source" ${how === 'burst' ? 'trigger="none"' : ''}`,
      );
      root.querySelector('p').style.background = 'blue';
      effect[how]();
      await eventually(() => (stage.advance(0), effect.particleCount), 'it does not start');
      (await screenshot()).expect(120, 70, [0, 0, 255]);
    });
});

describe('under a Content-Security-Policy', () => {
  const STRICT = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; require-trusted-types-for 'script'";
  async function logoOf(source, policy) {
    const tags = `${source}<neutrino-stage paused><neutrino-effect preset="logo" source="#source"></neutrino-effect></neutrino-stage>`;
    const page = await openPage(tags, { 'content-security-policy': policy });
    const effect = page.document.querySelector('neutrino-effect');
    effect.addEventListener('error', (event) => event.preventDefault());
    await effect.ready.catch(() => {});
    return effect;
  }

  it('plain text needs nothing more', async () => {
    expect((await logoOf('<h1 id="source">Hello</h1>', STRICT)).particleCount).to.be.above(100);
  });

  it('any other element fails with what to allow, and works with that', async () => {
    const button = '<button id="source">Hello</button>';
    expect((await logoOf(button, STRICT)).error.message).to.contain('img-src data:');
    const effect = await logoOf(button, `${STRICT}; img-src data:`);
    effect.parentElement.advance(0);
    expect(effect.particleCount).to.be.above(600);
    expect(effect.ownerDocument.querySelector('iframe')).to.equal(null);
  });
});
