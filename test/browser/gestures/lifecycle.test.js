import { aTimeout, expect, waitUntil } from '@open-wc/testing';
import { GestureZone } from '../../../dist/gesture-zone.js';
import { devtools, key, mouse, touch } from '../../support/hands.js';
import { logged } from '../../support/console.js';
import { inner, mountZone, statesOf } from '../../support/zones.js';

const ALL = 'gestures="tap press pan swipe pinch rotate" press-delay="60000"';

describe('a pan is cancelled once, with no swipe, tap or click, and the zone works on', () => {
  for (const [cause, interrupt] of Object.entries({
    'cancel()': (zone) => zone.cancel(),
    Escape: () => key('Escape'),
    'disabling the zone': async (zone) => {
      await Object.assign(zone, { disabled: true }).updateComplete;
      zone.disabled = false;
    },
  })) {
    it(`by ${cause}`, async () => {
      const { zone, seen, last, clicks } = await mountZone(ALL);
      await mouse.down([100, 100]);
      await mouse.move([200, 100]);
      await interrupt(zone);
      expect([seen(), statesOf(zone)]).to.eql(['panstart pancancel', '']);
      await mouse.move([300, 100]);
      await mouse.up();
      expect(clicks.length).to.equal(0);
      await mouse.tap();
      expect(seen()).to.equal('panstart pancancel tap');
      expect(last('pancancel')).to.include({ deltaX: 100, cancelled: true });
    });
  }
});

describe('no gesture is left hanging', () => {
  it('when the browser takes the fingers', async () => {
    const { seen } = await mountZone(ALL);
    await touch.down([100, 100], [200, 100]);
    await touch.moveAll(
      [
        [100, 100],
        [300, 200],
      ],
      1,
    );
    await touch.cancel();
    await touch.tap();
    expect(seen()).to.equal('panstart pinchstart rotatestart pancancel pinchcancel rotatecancel tap');
  });

  it('when the window loses focus', async () => {
    const { find, seen, last } = await mountZone(
      'gestures="press" press-delay="0"',
      '<iframe style="width: 20px; height: 20px"></iframe>',
    );
    await mouse.down([100, 100]);
    await waitUntil(() => seen() === 'press');
    find('iframe').contentWindow.focus();
    await waitUntil(() => seen() === 'press pressup');
    expect(last('pressup').cancelled).to.equal(true);
    await mouse.up();
    window.focus();
  });

  it('when a listener moves the focus into an iframe', async () => {
    const { zone, find, seen } = await mountZone('', '<iframe style="width: 20px; height: 20px"></iframe>');
    zone.addEventListener('swipe', () => find('iframe').contentWindow.focus());
    await mouse.drag([100, 100], [300, 100]);
    window.focus();
    expect(seen()).to.equal('swipe swiperight');
  });

  it('when the release is missed', async () => {
    const { seen } = await mountZone(ALL);
    await mouse.down([100, 100]);
    await mouse.move([200, 100]);
    mouse.forgetButtons();
    await mouse.move([300, 100]);
    await mouse.tap();
    expect(seen()).to.equal('panstart pancancel tap');
  });

  it('when the mouse is released over an iframe', async () => {
    const { seen } = await mountZone('gestures="pan"', '<iframe class="box"></iframe>');
    await mouse.drag([10, 200], [250, 200], 8);
    expect(seen()).to.equal('panstart panend');
  });

  it('when a listener throws', async () => {
    const { zone, seen } = await mountZone('gestures="tap pan"');
    zone.addEventListener('panstart', () => JSON.parse('{'));
    const { onerror } = window;
    const swallow = (event) => (event.preventDefault(), event.stopImmediatePropagation());
    window.onerror = null;
    addEventListener('error', swallow, true);
    await mouse.drag([100, 100], [200, 100]);
    removeEventListener('error', swallow, true);
    window.onerror = onerror;
    await mouse.tap();
    expect([seen(), statesOf(zone)]).to.eql(['panstart panend tap', '']);
  });

  it('when a listener cancels it at its start, and ancestors hear the two in order', async () => {
    const { root, zone, events } = await mountZone(ALL, inner(ALL));
    const heard = [];
    zone.addEventListener('panstart', () => zone.cancel());
    for (const type of ['panstart', 'pancancel']) root.addEventListener(type, () => heard.push(type));
    await mouse.drag([150, 150], [400, 150]);
    expect([heard, events.length]).to.eql([['panstart', 'pancancel'], 2]);
  });

  it('when it is taken off the list, while the others go on', async () => {
    const { zone, seen } = await mountZone('gestures="pan swipe"');
    zone.addEventListener('panstart', () => (zone.gestures = ['swipe']));
    await mouse.drag([100, 100], [300, 100]);
    expect(seen()).to.equal('panstart pancancel swipe swiperight');
  });
});

describe('a zone', () => {
  it('that is removed fires nothing, and the zone around it reports the cancel', async () => {
    const { find, seenAt } = await mountZone('gestures="tap"', inner('gestures="pan swipe"'));
    const removed = find('#inner');
    const heard = [];
    removed.addEventListener('panstart', () => removed.remove());
    for (const type of ['panmove', 'panend', 'pancancel', 'swipe'])
      removed.addEventListener(type, () => heard.push(type));
    await mouse.drag([150, 150], [290, 150]);
    expect([seenAt(), heard, statesOf(removed)]).to.eql(['panstart@inner pancancel@zone', [], '']);
  });

  it('that a swipe dismisses leaves the zone around it to cancel its pan', async () => {
    const { find, seenAt } = await mountZone('gestures="tap"', inner('gestures="pan swipe"'));
    find('#inner').addEventListener('swipe', ({ target }) => target.remove());
    await mouse.drag([150, 150], [290, 150]);
    expect(seenAt()).to.equal('panstart@inner swipe@inner pancancel@zone');
  });

  it('is one class, whichever bundle it is imported from', async () => {
    expect((await import('../../../dist/neutrino-elements.js')).GestureZone).to.equal(GestureZone);
  });

  it('that is moved keeps its gesture', async () => {
    const { root, zone, seen } = await mountZone('gestures="pan"');
    zone.addEventListener('panstart', () => root.append(zone));
    await touch.drag([150, 150], [290, 150]);
    expect(seen()).to.equal('panstart panend');
  });

  it('at rest has no timers, and no listeners on the window or document but that for tapoutside', async () => {
    async function pageListeners() {
      const lists = ['window', 'document'].map(async (expression) => {
        const { result } = await devtools('Runtime.evaluate', { expression });
        return (await devtools('DOMDebugger.getEventListeners', { objectId: result.objectId })).listeners.length;
      });
      return (await Promise.all(lists)).reduce((a, b) => a + b);
    }
    await aTimeout(450);
    const baseline = await pageListeners();
    const { zone } = await mountZone(ALL);
    const native = { setTimeout, clearTimeout };
    const timers = new Set();
    window.setTimeout = (run, delay, ...args) => {
      const id = native.setTimeout.call(window, () => (timers.delete(id), run(...args)), delay);
      if (new Error().stack.includes('dist/gesture-zone.js')) timers.add(id);
      return id;
    };
    window.clearTimeout = (id) => (timers.delete(id), native.clearTimeout.call(window, id));
    try {
      await mouse.down([100, 100]);
      expect([timers.size, (await pageListeners()) > baseline]).to.eql([1, true]);
      await mouse.up();
      expect([timers.size, await pageListeners()]).to.eql([0, baseline]);
    } finally {
      Object.assign(window, native);
    }
    await touch.drag([100, 100], [200, 100]);
    await waitUntil(async () => (await pageListeners()) === baseline, 'listeners stay after a drag', {
      timeout: 10_000,
    });

    zone.gestures = 'tapoutside';
    expect(await pageListeners()).to.equal(baseline + 1);
    zone.remove();
    expect(await pageListeners()).to.equal(baseline);
  });

  it('is a block with defaults, and follows its attributes', async () => {
    const { zone, seen } = await mountZone('gestures="doubletap" doubletap-delay="5"');
    expect(getComputedStyle(zone).display).to.equal('block');
    expect(zone).to.include({
      threshold: 10,
      pressDelay: 500,
      doubletapDelay: 5,
      swipeDistance: 30,
      swipeVelocity: 0.3,
      angle: 0,
    });
    await mouse.tap();
    await mouse.tap();
    zone.removeAttribute('gestures');
    await mouse.tap();
    expect([seen(), zone.gestures]).to.eql(['tap', 'tap swipe pinch']);
  });

  it('warns once about each bad value, and takes the default', async () => {
    let mounted;
    const warnings = await logged('warn', async () => {
      mounted = await mountZone('gestures="tap swpie" axis="z" press-delay="-1" threshold="" pointer-types="finger"');
      mounted.zone.angle = 90;
      await mouse.tap();
    });
    expect(warnings.map((text) => /[\w-]+(?==")/.exec(text)[0])).to.eql([
      'gestures',
      'pointer-types',
      'axis',
      'threshold',
      'press-delay',
    ]);
    expect(warnings[0]).to.contain('tap doubletap press');
    expect([mounted.seen(), mounted.zone.pressDelay]).to.eql(['tap', 500]);
  });

  it('can be subclassed with other defaults, under another name', async () => {
    customElements.define(
      'drag-handle',
      class extends GestureZone {
        static defaults = { gestures: 'pan', threshold: 100 };
      },
    );
    const { seen } = await mountZone('', '', 'drag-handle');
    await mouse.drag([100, 100], [150, 100]);
    await mouse.drag([100, 100], [250, 100]);
    expect(seen()).to.equal('panstart panend');
  });
});
