import { aTimeout, expect, fixtureSync, nextFrame, waitUntil } from '@open-wc/testing';
import { Scene } from '../../dist/scene.js';
import { logged } from '../support/console.js';
import { litBounds, screenshot } from '../support/page.js';
import { newCanvas } from '../support/scene.js';

const eventually = (condition, what) => waitUntil(condition, what, { timeout: 30_000 });

/** One square of 10 pixels that falls from the top, and lies 2 pixels above what it lands on. */
const FLAKE = {
  version: 1,
  emitters: [
    { burst: 1, life: 99, size: 10, texture: 'rectangle', direction: 180, speed: 100, obstacles: { stick: 99 } },
  ],
};
const lyingAt = (x, top) => [x - 5, top - 7, x + 5, top + 3];
const shelf = (style = '') =>
  `<div class="solid" style="position: absolute; left: 50px; top: 100px; width: 100px; height: 30px; ${style}"></div>`;

async function pageWith(
  content,
  { effect: attributes = 'obstacles=".solid"', stage: mode = 'paused', model = FLAKE } = {},
) {
  const root =
    fixtureSync(`<div style="position: relative; width: 200px; height: 200px; background: black; color: black">${content}
    <neutrino-stage ${mode} style="position: absolute; inset: 0; width: 200px; height: 200px"><neutrino-effect position="100 10" ${attributes}></neutrino-effect></neutrino-stage></div>`);
  const stage = root.lastElementChild;
  const effect = Object.assign(stage.firstElementChild, { model });
  await Promise.all([effect.ready, stage.ready]);
  const after = (seconds) => (stage.advance(seconds), litBounds());
  return { root, stage, effect, after, solid: root.querySelector('.solid') };
}

describe('obstacles', () => {
  it('hold what lands on them as they move, and drop it when they are removed', async () => {
    const { solid, after } = await pageWith(shelf());
    expect(await after(2)).to.eql(lyingAt(100, 100));
    solid.style.translate = '30px -40px';
    expect(await after(0)).to.eql(lyingAt(130, 60));
    await after(0.1);
    solid.remove();
    expect((await after(0.5))[1]).to.be.closeTo(102, 3);
  });

  it('take it along when their list scrolls, with no call', async () => {
    const { solid, stage } = await pageWith(
      `<div style="position: relative; height: 200px; overflow: hidden">${shelf()}<p style="height: 900px"></p></div>`,
    );
    stage.advance(2);
    solid.parentElement.scrollTop = 50;
    await eventually(async () => `${await litBounds()}` === `${lyingAt(100, 50)}`, 'it stays behind');
  });

  it('are followed when something before them grows', async () => {
    const { root, stage } = await pageWith(`<p style="margin: 0; height: 100px"></p>${shelf('top: auto')}`);
    stage.advance(2);
    await aTimeout(100);
    root.firstElementChild.style.height = '140px';
    await eventually(async () => `${await litBounds()}` === `${lyingAt(100, 140)}`, 'it stays behind');
  });

  it('count when they come later, or come to match', async () => {
    const { root, after } = await pageWith(shelf().replace('solid', 'soft'));
    await after(0.2);
    root.firstElementChild.className = 'solid';
    expect(await after(2)).to.eql(lyingAt(100, 100));
  });

  for (const [what, html] of Object.entries({
    'are hidden': shelf('visibility: hidden'),
    'are transparent': shelf('opacity: 0'),
    'are scrolled out of their list': `<div style="position: relative; height: 60px; overflow: hidden">${shelf()}</div>`,
  }))
    it(`are not solid while they ${what}`, async () => expect(await (await pageWith(html)).after(3)).to.equal(null));

  for (const [what, [html, hide]] of Object.entries({
    'a parent is hidden': [`<div>${shelf()}</div>`, (parent) => (parent.style.visibility = 'hidden')],
    'a parent is transparent': [`<div>${shelf()}</div>`, (parent) => (parent.style.opacity = 0)],
    'a transition has hidden them': [
      shelf('transition: visibility 0.4s'),
      (solid) => (solid.style.visibility = 'hidden'),
    ],
    'their details are closed': [
      `<details open><summary></summary>${shelf()}</details>`,
      (details) => (details.open = false),
    ],
  }))
    it(`drop what lies on them once ${what}`, async () => {
      const { root, after } = await pageWith(html);
      expect(await after(2)).to.eql(lyingAt(100, 100));
      await after(0.1);
      hide(root.firstElementChild);
      await eventually(async () => !(await after(2)), 'it floats');
    });

  for (const [what, [style, show]] of Object.entries({
    'is shown': ['visibility: hidden', (parent) => (parent.style.visibility = '')],
    'is faded in by a script': ['opacity: 0', (parent) => parent.getAnimations()[0].finish()],
  }))
    it(`become solid when a parent ${what}`, async () => {
      const { root, effect, after } = await pageWith(`<div style="${style}">${shelf()}</div>`);
      const parent = root.firstElementChild;
      parent.animate({ opacity: 1 }, { delay: 1e6, fill: 'forwards' });
      parent.title = 'about to show';
      expect(await after(3)).to.equal(null);
      await after(0.1);
      show(parent);
      await eventually(
        async () => (effect.restart(), `${await after(2)}` === `${lyingAt(100, 100)}`),
        'it does not land',
      );
    });

  it('are solid only while seen in a browser that lacks checkVisibility()', async () => {
    const { root, solid, after } = await pageWith(`<div>${shelf()}</div>`);
    solid.checkVisibility = undefined;
    solid.title = 'to be measured again';
    expect(await after(2)).to.eql(lyingAt(100, 100));
    root.firstElementChild.style.opacity = 0;
    expect(await after(2)).to.equal(null);
  });

  it("are a heading's letters, and not its box", async () => {
    const heading = (text) =>
      `<h1 class="solid" style="margin: 0; padding-top: 40px; font: bold 100px/100px sans-serif; text-align: center">${text}</h1>`;
    const tops = [];
    for (const text of ['T', 'z']) {
      const { root, after } = await pageWith(heading(text));
      const [, , , bottom] = await after(2);
      root.style.color = 'red';
      const shot = await screenshot();
      expect([shot.at(100, bottom + 2), shot.at(100, bottom - 12)]).to.eql([
        [255, 0, 0],
        [0, 0, 0],
      ]);
      tops.push(bottom);
      root.remove();
    }
    expect(tops[1]).to.be.above(tops[0] + 10);
  });

  it('may be elements, and follow a scaled effect', async () => {
    const { effect, solid, after } = await pageWith(shelf(), { effect: 'scale="2"' });
    effect.obstacles = [null, solid];
    await eventually(async () => (effect.restart(), `${await after(2)}` === '90,86,110,106'), 'it does not land');
  });

  it('read no layout while nothing moves', async () => {
    const { stage } = await pageWith(shelf() + shelf('top: 9000px') + '<output></output>', { stage: '' });
    const frames = async (count) => {
      for (const { frames: first } = stage.stats; stage.stats.frames < first + count;) await nextFrame();
    };
    await frames(20);
    const { getBoundingClientRect } = Element.prototype;
    let reads = 0;
    Element.prototype.getBoundingClientRect = function () {
      return (reads++, getBoundingClientRect.call(this));
    };
    try {
      document.querySelector('output').title = 'an edit that moves nothing';
      await frames(80);
    } finally {
      Element.prototype.getBoundingClientRect = getBoundingClientRect;
    }
    expect(reads).to.equal(0);
  });

  it('are named in a warning if no emitter meets them', async () => {
    const warnings = await logged('warn', () => pageWith(shelf(), { model: { version: 1, emitters: [{}] } }));
    expect(warnings.join()).to.contain('pass through');
  });

  it('give a preset its heaps when they are set later', async () => {
    const { effect, solid } = await pageWith(shelf(), { model: null, effect: 'preset="snow" seed="1"' });
    const falling = effect.particleCount;
    effect.obstacles = solid;
    await effect.ready;
    expect(effect.particleCount).to.be.above(falling + 100);
  });

  it('are rectangles in a scene, which may change in place', async () => {
    const scene = await Scene.create(newCanvas());
    const box = { x: 50, y: 100, width: 100, height: 30 };
    await scene.add({ model: FLAKE, position: [100, 10], obstacles: [box] });
    scene.advance(2);
    expect(await litBounds()).to.eql(lyingAt(100, 100));
    box.y = 150;
    scene.advance(0);
    expect(await litBounds()).to.eql(lyingAt(100, 150));
    scene.dispose();
  });
});
