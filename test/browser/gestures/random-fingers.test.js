import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { inner, mountZone, statesOf } from '../../support/zones.js';

const STEP = 6;
const GESTURES = ['tap', 'doubletap', 'press', 'pan', 'swipe', 'pinch', 'rotate'];
const options = fc.record({
  gestures: fc.subarray(GESTURES, { minLength: 3 }),
  axis: fc.constantFrom('', '', 'x', 'y'),
  threshold: fc.constantFrom(0, 10),
});
const shift = fc.integer({ min: -STEP, max: STEP });
const finger = fc.nat(3);
const action = fc.oneof(
  { weight: 40, arbitrary: fc.record({ type: fc.constant('pointermove'), finger, dx: shift, dy: shift }) },
  { weight: 8, arbitrary: fc.record({ type: fc.constant('pointerdown'), finger, isInner: fc.boolean() }) },
  { weight: 5, arbitrary: fc.record({ type: fc.constant('pointerup'), finger }) },
  { weight: 3, arbitrary: fc.record({ type: fc.constant('wait'), time: fc.constantFrom(-20, 90, 600) }) },
  {
    weight: 1,
    arbitrary: fc.record({
      type: fc.constantFrom('pointercancel', 'blur', 'cancel', 'cancel in listener', 'options'),
      finger,
      options,
    }),
  },
);

/** Plays the actions with each finger near a corner of its own, so that a small step can change no measure by much. */
function play(actions, zones) {
  const fingers = new Map();
  let time = 0;
  const send = (type, id, { x, y, target }) => {
    const event = new PointerEvent(type, {
      pointerId: 10 + id,
      pointerType: 'touch',
      clientX: x,
      clientY: y,
      bubbles: true,
      composed: true,
    });
    target.dispatchEvent(Object.defineProperty(event, 'timeStamp', { value: (time += 4) }));
  };
  const listening = new AbortController();
  for (const { type, finger: id, dx = 0, dy = 0, isInner, ...rest } of actions) {
    const held = fingers.get(id);
    if (type === 'wait') time += rest.time;
    else if (type === 'blur') dispatchEvent(new Event('blur'));
    else if (type === 'cancel') zones[id % 2].cancel();
    else if (type === 'cancel in listener')
      zones[0].addEventListener(['panstart', 'pinchstart', 'pinch', 'press'][id], () => zones[1].cancel(), {
        signal: listening.signal,
      });
    else if (type === 'options') Object.assign(zones[id % 2], rest.options).performUpdate();
    else if (type === 'pointerdown')
      send(
        type,
        id,
        fingers.set(id, { x: 1000 * (id % 2), y: 1000 * (id >> 1), target: zones[Number(isInner)] }).get(id),
      );
    else if (held) send(type, id, Object.assign(held, { x: held.x + dx, y: held.y + dy }));
    if (type === 'pointerup' || type === 'pointercancel') fingers.delete(id);
  }
  for (const [id, held] of fingers) send('pointerup', id, held);
  listening.abort();
  return send;
}

function expectWellFormed(events) {
  const open = new Map();
  for (const { type, target, detail } of events) {
    expect(Object.values(detail).filter((value) => typeof value === 'number' && !Number.isFinite(value))).to.eql([]);
    const [, gesture, phase] = /^(pan|pinch|rotate|press)(.*)/.exec(type) ?? [];
    if (!gesture) continue;
    const name = `${gesture}@${target.id}`;
    const starts = phase === 'start' || type === 'press';
    expect(open.has(name), `${type} at ${target.id}`).to.equal(!starts);

    const before = open.get(name);
    if (before && gesture === 'pan')
      expect(Math.max(Math.abs(detail.deltaX - before.deltaX), Math.abs(detail.deltaY - before.deltaY))).to.be.at.most(
        STEP + 1e-9,
      );
    if (before && gesture === 'pinch') expect(detail.scale / before.scale).to.be.closeTo(1, 0.02);
    if (before && gesture === 'rotate') expect(detail.rotation).to.be.closeTo(before.rotation, 1);
    if (['end', 'cancel', 'up'].includes(phase)) open.delete(name);
    else open.set(name, detail);
  }
  expect([...open.keys()]).to.eql([]);
}

describe('random fingers on two nested zones', () => {
  it('finish every start once, never jump, and leave the zones ready for a tap', async () => {
    const { zone, find, events, seen } = await mountZone('', inner(''));
    const zones = [zone, find('#inner')];
    const everSeen = new Set();
    fc.assert(
      fc.property(
        options,
        options,
        fc.array(action, { minLength: 30, maxLength: 90, size: 'max' }),
        (outerOptions, innerOptions, actions) => {
          [outerOptions, innerOptions].forEach((each, i) => Object.assign(zones[i], each));
          events.length = 0;
          const send = play(actions, zones);
          expectWellFormed(events);
          expect(zones.map(statesOf)).to.eql(['', '']);
          for (const { type } of events) everSeen.add(type);

          events.length = 0;
          for (const each of zones) each.gestures = 'tap';
          for (const type of ['pointerdown', 'pointerup']) send(type, 0, { x: 150, y: 150, target: zones[1] });
          expect(seen()).to.equal('tap');
        },
      ),
      { seed: 20240229, numRuns: 500 },
    );
    expect([...everSeen]).to.include.members([
      'tap',
      'pressup',
      'panend',
      'pancancel',
      'pinchend',
      'pinchcancel',
      'rotateend',
      'rotatecancel',
    ]);
  });

  it('swipe even when a coarse clock gives the whole stroke one timestamp', async () => {
    const { zone, seen } = await mountZone();
    for (const [type, clientX] of [
      ['pointerdown', 100],
      ['pointermove', 200],
      ['pointerup', 200],
    ]) {
      zone.dispatchEvent(
        Object.defineProperty(new PointerEvent(type, { pointerType: 'touch', clientX, bubbles: true }), 'timeStamp', {
          value: 100,
        }),
      );
    }
    expect(seen()).to.equal('swipe swiperight');
  });

  it('give finite values when they meet and cross', async () => {
    const { zone, events } = await mountZone('gestures="pan pinch rotate"');
    const at = (type, pointerId, clientX) =>
      zone.dispatchEvent(new PointerEvent(type, { pointerId, pointerType: 'touch', clientX, bubbles: true }));
    at('pointerdown', 1, 100);
    at('pointerdown', 2, 100);
    for (const x of [120, 100, 80, 60]) at('pointermove', 2, x);
    at('pointerup', 1, 100);
    at('pointerup', 2, 60);
    expect(
      events.flatMap(({ detail }) => [detail.scale, detail.rotation, detail.velocityX]).every(Number.isFinite),
    ).to.equal(true);
    expect(events.find(({ type }) => type === 'pinchend').detail.scale).to.be.closeTo(20, 1e-9);
  });
});
