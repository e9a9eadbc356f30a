import { expect, waitUntil } from '@open-wc/testing';
import { mouse, pause, pen, SHIFT, touch } from '../../support/hands.js';
import { mountZone, statesOf } from '../../support/zones.js';

for (const hand of [touch, mouse, pen]) {
  describe(`with ${hand.pointerType}`, () => {
    it('a tap is one event, with some slack', async () => {
      const { seen, last, events } = await mountZone('gestures="tap pan"');
      await hand.drag([150, 150], [156, 157]);
      expect(seen()).to.equal('tap');
      expect(last('tap')).to.include({ pointerType: hand.pointerType, x: 156, y: 157, pointers: 1, count: 1 });
      expect(events[0]).to.be.instanceOf(CustomEvent).and.include({ bubbles: true, composed: true, cancelable: true });
    });

    it('taps that are near and soon are counted, and every second one is a double tap', async () => {
      const { seen, events } = await mountZone('gestures="tap doubletap"');
      for (const [x, gap] of [
        [100, 0],
        [120, 250],
        [140, 0],
        [160, 0],
        [200, 0],
        [200, 400],
      ]) {
        pause(gap);
        await hand.tap([x, 100]);
      }
      expect(seen()).to.equal('tap tap doubletap tap tap doubletap tap tap');
      expect(events.filter(({ type }) => type === 'tap').map(({ detail }) => detail.count)).to.eql([1, 2, 3, 4, 1, 1]);
    });

    it('a press comes while the finger is down, and no tap or click follows', async () => {
      const { zone, seen, clicks } = await mountZone('gestures="tap press" press-delay="100"');
      await hand.down([150, 150]);
      await waitUntil(() => seen() === 'press');
      expect(statesOf(zone)).to.equal('active pressed');
      await hand.up();
      expect([seen(), statesOf(zone), clicks.length]).to.eql(['press pressup', '', 0]);
    });

    it('a pan counts from where the finger landed, and goes on beyond the zone', async () => {
      const { zone, seen, last, clicks } = await mountZone('gestures="tap pan"');
      await hand.down([400, 100]);
      await hand.move([600, 140]);
      expect(statesOf(zone)).to.equal('panning');
      await hand.up();
      expect([seen(), statesOf(zone), clicks.length]).to.eql(['panstart panend', '', 0]);
      expect(last('panend')).to.include({ x: 600, y: 140, deltaX: 200, deltaY: 40, direction: 'right' });
      expect(last('panmove').velocityX).to.be.closeTo(200 / 64, 0.05);
    });

    it('a swipe goes the way of its longer axis', async () => {
      const { seen } = await mountZone();
      for (const to of [
        [100, 230],
        [300, 170],
        [230, 100],
        [170, 300],
      ])
        await hand.drag([200, 200], to);
      expect(seen()).to.equal('swipe swipeleft swipe swiperight swipe swipeup swipe swipedown');
    });
  });
}

describe('a swipe', () => {
  it('is judged by the end of its stroke', async () => {
    const { seen } = await mountZone('gestures="swipe"');
    await mouse.down([100, 100]);
    await mouse.move([300, 100]);
    pause(150);
    await mouse.up();
    expect(seen()).to.equal('');
    await mouse.down([100, 100]);
    pause(5000);
    await mouse.move([160, 100], 2);
    await mouse.up();
    expect(seen()).to.equal('swipe swiperight');
  });

  it('is not one when the finger flicks back', async () => {
    const { seen } = await mountZone('gestures="swipe"');
    await mouse.down([100, 100]);
    await mouse.move([400, 100]);
    await mouse.move([250, 100], 8);
    await mouse.up();
    expect(seen()).to.equal('');
  });

  it('takes its distance and velocity from attributes, and accepts slow drags at 0', async () => {
    const { seen } = await mountZone('gestures="pan swipe" swipe-distance="100" swipe-velocity="0"');
    await mouse.drag([100, 100], [190, 100]);
    await mouse.down([100, 100]);
    await mouse.move([200, 100]);
    pause(1000);
    await mouse.up();
    expect(seen()).to.equal('panstart panend panstart swipe swiperight panend');
  });

  it('turns with `angle`, as do the deltas, the velocities and the axis', async () => {
    const { zone, seen, last } = await mountZone('gestures="swipe" angle="90" axis="x"');
    await touch.drag([200, 100], [210, 300]);
    expect(seen()).to.equal('swipe swiperight');
    expect(last('swipe')).to.include({ deltaX: 200, deltaY: -10, x: 210, y: 300 });
    expect(last('swipe').velocityX).to.be.above(2);
    expect(getComputedStyle(zone).touchAction).to.equal('pan-x pinch-zoom');
  });
});

describe('a press', () => {
  it('is told by the timestamps when its timer is late', async () => {
    const { seen } = await mountZone('gestures="tap press" press-delay="60000"');
    await mouse.tap();
    await mouse.down([150, 150]);
    pause(60000);
    await mouse.up();
    expect(seen()).to.equal('tap press pressup');
  });

  it('is ruled out by moving past the threshold, but may lead into a pan', async () => {
    const { seen } = await mountZone('gestures="press pan" press-delay="60000" threshold="40"');
    for (const x of [150, 130]) {
      await mouse.down([100, 100]);
      await mouse.move([x, 100]);
      pause(60000);
      await mouse.move([200, 100]);
      await mouse.up();
    }
    expect(seen()).to.equal('panstart panend press panstart pressup panend');
  });
});

describe('two fingers', () => {
  it('pinch in and out around their centre, and neither tap nor swipe', async () => {
    const { zone, seen, last } = await mountZone();
    await touch.down([200, 200], [300, 200]);
    await touch.moveAll([
      [225, 200],
      [275, 200],
    ]);
    expect(last('pinch').scale).to.be.closeTo(0.5, 1e-6);
    expect(statesOf(zone)).to.equal('pinching');
    await touch.moveAll([
      [100, 200],
      [400, 200],
    ]);
    await touch.up(1);
    await touch.move([300, 200]);
    await touch.up();
    expect(seen()).to.equal('pinchstart pinchend');
    expect(last('pinchend')).to.include({ x: 250, y: 200, pointers: 2 });
    expect(last('pinchend').scale).to.be.closeTo(3, 1e-6);
  });

  it('rotate past 180 degrees', async () => {
    const { seen, last } = await mountZone('gestures="rotate"');
    const across = (degrees) =>
      [-100, 100].map((r) => [
        250 + r * Math.cos((degrees * Math.PI) / 180),
        200 + r * Math.sin((degrees * Math.PI) / 180),
      ]);
    await touch.down(...across(0));
    for (let degrees = -45; degrees >= -405; degrees -= 45) await touch.moveAll(across(degrees), 1);
    await touch.up();
    expect(seen()).to.equal('rotatestart rotateend');
    expect(last('rotateend').rotation).to.be.closeTo(-405, 0.1);
  });

  it('pan by their centre, with no jump as fingers come and go', async () => {
    const { seen, last } = await mountZone('gestures="pan"');
    await touch.down([100, 100]);
    await touch.move([150, 100]);
    await touch.down([400, 300]);
    await touch.move([190, 100]);
    expect(last('panmove')).to.include({ deltaX: 70, deltaY: 0, pointers: 2 });
    await touch.up(0);
    await touch.move([430, 300]);
    await touch.up();
    expect([seen(), last('panend').deltaX]).to.eql(['panstart panend', 100]);
  });

  it('that rest are no tap and no press', async () => {
    const { seen } = await mountZone('gestures="tap press" press-delay="60000"');
    await touch.down([100, 100], [200, 200]);
    await touch.up(0);
    pause(60000);
    await touch.up();
    expect(seen()).to.equal('');
  });
});

describe('input', () => {
  it('is taken from a mouse right after a touch, and from each only once', async () => {
    const { events } = await mountZone('gestures="tap"');
    for (const hand of [touch, mouse, touch, pen]) await hand.tap();
    expect(events.map(({ detail }) => `${detail.pointerType} ${detail.count}`)).to.eql([
      'touch 1',
      'mouse 1',
      'touch 1',
      'pen 1',
    ]);
  });

  it('is limited by pointer-types', async () => {
    const { events } = await mountZone('pointer-types="touch pen"');
    for (const hand of [touch, mouse, pen]) await hand.tap();
    expect(events.map(({ detail }) => detail.pointerType)).to.eql(['touch', 'pen']);
  });

  it('from other buttons stays native', async () => {
    const { zone, seen } = await mountZone('gestures="tap pan"');
    const native = [];
    for (const type of ['auxclick', 'contextmenu'])
      zone.addEventListener(type, (event) => (native.push([type, event.defaultPrevented]), event.preventDefault()));
    await mouse.down([150, 150], 'right');
    await mouse.up('right');
    expect(seen()).to.equal('');
    expect(native).to.have.deep.members([
      ['contextmenu', false],
      ['auxclick', false],
    ]);
  });

  it('ends with the primary button, though another is still down', async () => {
    const { zone, seen } = await mountZone('gestures="pan"');
    zone.addEventListener('contextmenu', (event) => event.preventDefault());
    await mouse.down([100, 100]);
    await mouse.move([200, 100]);
    await mouse.down(undefined, 'right');
    await mouse.up();
    await waitUntil(() => seen() === 'panstart panend');
    await mouse.up('right');
  });

  it('is at hand as sourceEvent', async () => {
    const { events } = await mountZone();
    await pen.down([150, 150]);
    await pen.up('left', { modifiers: SHIFT });
    expect(events[0].sourceEvent).to.include({ type: 'pointerup', shiftKey: true, isTrusted: true });
  });
});
