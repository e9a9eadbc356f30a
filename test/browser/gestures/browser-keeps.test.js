import { expect, waitUntil } from '@open-wc/testing';
import { CTRL, devtools, key, mouse, pair, pen, touch } from '../../support/hands.js';
import { inner, LIST, mountZone, painted } from '../../support/zones.js';

const IMAGE = `<img class="box" src="data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg'/>">`;
const WORDS = `<p style="margin: 0; font: 30px/40px monospace">${'some words to select '.repeat(3)}</p>`;

async function zoomPage(pageScaleFactor) {
  await devtools('Emulation.setPageScaleFactor', { pageScaleFactor });
  await waitUntil(() => visualViewport.scale === pageScaleFactor);
  await painted();
}

describe('the zoom of the page', () => {
  afterEach(() => zoomPage(1));

  for (const attributes of [
    'gestures="pan swipe" axis="x"',
    'gestures="pan"',
    'gestures="tap swipe"',
    'gestures="pan pinch" pointer-types="mouse pen"',
    'gestures="pan pinch" handle="b"',
  ]) {
    it(`works over a zone with ${attributes}`, async () => {
      const { seen } = await mountZone(attributes);
      await touch.twoFingers(pair([250, 200], 100), pair([250, 200], 400), 12);
      await waitUntil(() => visualViewport.scale > 1.5);
      expect(seen()).to.equal('');
    });
  }

  it('works with one finger on a zone and one beside it', async () => {
    const { seen } = await mountZone('gestures="tap swipe" axis="x"');
    await touch.twoFingers(pair([500, 200], 100), pair([500, 200], 400), 12);
    await waitUntil(() => visualViewport.scale > 1.5);
    expect(seen()).not.to.contain('swipe');
  });

  it('lets a finger move about where the zone is partly out of sight', async () => {
    const { seen } = await mountZone('gestures="swipe"');
    await zoomPage(3);
    const { offsetLeft } = visualViewport;
    await touch.slowDrag([200, 100], [100, 100]);
    await waitUntil(() => visualViewport.offsetLeft > offsetLeft + 10);
    expect(seen()).to.equal('');
  });

  it('leaves the finger to a zone that is wholly in sight', async () => {
    const { seen } = await mountZone('gestures="pan" style="width: 300px; height: 200px"');
    await zoomPage(1.5);
    await touch.slowDrag([250, 100], [100, 100]);
    expect([seen(), visualViewport.offsetLeft]).to.eql(['panstart panend', 0]);
  });
});

describe('a finger scrolls', () => {
  it('the one way that touch-action names, and pans the other', async () => {
    const { seen } = await mountZone('gestures="pan" style="touch-action: pan-down"');
    await touch.slowDrag([200, 350], [200, 200]);
    await waitUntil(() => scrollY > 100);
    const scrolled = scrollY;
    await touch.slowDrag([200, 50], [200, 200]);
    expect([seen(), scrollY]).to.eql(['panstart panend', scrolled]);
  });

  for (const types of ['mouse', 'pen']) {
    it(`over a zone that takes only a ${types}`, async () => {
      const { seen } = await mountZone(`gestures="pan" pointer-types="${types}"`);
      await touch.slowDrag([200, 350], [200, 150]);
      await waitUntil(() => scrollY > 100);
      expect(seen()).to.equal('');
    });
  }

  it('a zone that is a scroller, which still swipes across', async () => {
    const { zone, seen } = await mountZone('style="overflow-y: auto"', '<div style="height: 3000px"></div>');
    await touch.slowDrag([200, 350], [200, 150]);
    await waitUntil(() => zone.scrollTop > 100);
    await touch.drag([400, 200], [100, 200]);
    expect(seen()).to.equal('swipe swipeleft');
  });

  it('a zone that becomes a scroller, from the first touch on', async () => {
    const style = 'style="overflow: hidden; scrollbar-width: none"';
    const { zone, seen } = await mountZone(style, '<div style="height: 3000px"></div>');
    zone.style.overflow = 'auto';
    await painted();
    await painted();
    await touch.slowDrag([200, 350], [200, 150]);
    await waitUntil(() => zone.scrollTop > 100);
    expect(seen()).to.equal('');
  });

  it('a list in a closed shadow root', async () => {
    const { find, seen } = await mountZone('gestures="swipe"', '<div></div>');
    const root = Object.assign(find('#zone div').attachShadow({ mode: 'closed' }), { innerHTML: LIST });
    await painted();
    await touch.slowDrag([200, 350], [200, 150]);
    await waitUntil(() => root.firstChild.scrollTop > 100);
    expect(seen()).to.equal('');
  });

  it('content that a component shows in a list in its closed shadow root', async () => {
    let list;
    class ClosedList extends HTMLElement {
      constructor() {
        super();
        const root = this.attachShadow({ mode: 'closed' });
        root.innerHTML = '<div style="height: 400px; overflow-y: auto"><slot></slot></div>';
        list = root.firstChild;
      }
    }
    customElements.define('closed-list', ClosedList);
    const { seen } = await mountZone(
      'gestures="swipe"',
      '<closed-list><div style="height: 3000px"></div></closed-list>',
    );
    await touch.slowDrag([200, 350], [200, 150]);
    await waitUntil(() => list.scrollTop > 100);
    expect(seen()).to.equal('');
  });

  it('a row that runs from right to left, and pans at its start', async () => {
    const { find, seen } = await mountZone(
      'gestures="pan"',
      '<div class="box" dir="rtl" style="overflow-x: auto"><div style="width: 900px; height: 100px"></div></div>',
    );
    await touch.slowDrag([280, 150], [120, 150]);
    await touch.slowDrag([120, 150], [280, 150]);
    await waitUntil(() => find('.box').scrollLeft < -100);
    expect(seen()).to.equal('panstart panend');
  });
});

describe('a pen that hovers', () => {
  it('is kept from scrolling only where it could start a gesture', async () => {
    const { zone } = await mountZone('gestures="pan" handle="b"', '<b class="box"></b>');
    const values = [];
    for (const at of [
      [150, 150],
      [400, 150],
    ])
      values.push(await pen.move(at, 1).then(() => getComputedStyle(zone).touchAction));
    expect(values).to.eql(['pinch-zoom', 'manipulation']);
  });
});

describe('a mouse', () => {
  for (const [where, attributes] of [
    ['that the page allows', 'gestures="pan swipe" style="user-select: text"'],
    ['in a zone that takes only fingers', 'gestures="pan swipe" pointer-types="touch"'],
    ['that the zone ignores', 'gestures="pan swipe" ignore="p"'],
    ['beside a handle', 'gestures="pan swipe" handle="b"'],
  ]) {
    it(`selects text ${where}`, async () => {
      const { seen } = await mountZone(attributes, WORDS);
      await mouse.drag([5, 20], [300, 20]);
      expect([seen(), String(getSelection()).slice(0, 10)]).to.eql(['', 'some words']);
      getSelection().empty();
    });
  }

  for (const [what, attributes, content] of [
    ['an image out of a zone that takes only fingers', 'gestures="swipe" pointer-types="touch"', IMAGE],
    ['what the page has made draggable', 'gestures="pan swipe"', '<div class="box" draggable="true"></div>'],
  ]) {
    it(`drags ${what}`, async () => {
      await mountZone(attributes, content);
      let isAllowed;
      // A real drag would take the mouse from the tests that follow.
      const note = (event) => ((isAllowed = !event.defaultPrevented), event.preventDefault());
      addEventListener('dragstart', note, { once: true });
      await mouse.drag([150, 150], [250, 150], 20);
      expect(isAllowed).to.equal(true);
    });
  }

  it('resizes an element by its corner', async () => {
    const { find, seen } = await mountZone(
      'gestures="tap pan"',
      '<div class="box" style="resize: both; overflow: hidden"></div>',
    );
    await mouse.drag([295, 295], [355, 335]);
    expect([seen(), find('.box').offsetWidth]).to.eql(['', 260]);
  });
});

describe('a modal dialog', () => {
  async function mountDialog(attributes, content) {
    const mounted = await mountZone(
      attributes,
      `<dialog class="box" style="padding: 0; border: 0">${content}</dialog>`,
    );
    mounted.find('dialog').showModal();
    await painted();
    return mounted;
  }

  it('has a backdrop that is outside the zone around it', async () => {
    const { seen } = await mountDialog('gestures="tap pan tapoutside"', '');
    await mouse.drag([600, 50], [700, 50]);
    await mouse.tap([600, 50]);
    await mouse.tap();
    expect(seen()).to.equal('tapoutside tap');
  });

  it('stays open when Escape cancels a drag, and closes when there is none', async () => {
    const { find, seen } = await mountDialog('gestures=""', inner('gestures="pan"'));
    await mouse.down([120, 150]);
    await mouse.move([220, 150]);
    await key('Escape');
    await mouse.up();
    expect([seen(), find('dialog').open]).to.eql(['panstart pancancel', true]);
    await key('Escape');
    expect(find('dialog').open).to.equal(false);
  });
});

describe('ctrl and the wheel are no pinch', () => {
  it('where the content has taken them', async () => {
    const { find, seen } = await mountZone('', '<div class="box"></div>');
    find('.box').addEventListener('wheel', (event) => event.preventDefault());
    await mouse.wheel(-10, CTRL);
    await painted();
    expect(seen()).to.equal('');
  });

  it('where they go sideways, or the zone takes no mouse', async () => {
    const { zone, seen } = await mountZone();
    const isLeft = (delta) =>
      zone.dispatchEvent(new WheelEvent('wheel', { ctrlKey: true, cancelable: true, ...delta }));
    expect([isLeft({ deltaX: 10 }), isLeft({ deltaX: 10, deltaY: 1 })]).to.eql([true, true]);
    await Object.assign(zone, { pointerTypes: 'touch' }).updateComplete;
    expect([isLeft({ deltaY: 10 }), seen()]).to.eql([true, '']);
  });
});
