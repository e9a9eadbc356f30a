import { expect, fixtureSync, oneEvent } from '@open-wc/testing';
import { delegate } from '../../../dist/gesture-zone.js';
import { mouse, pause, touch } from '../../support/hands.js';
import { inner, mountZone, statesOf } from '../../support/zones.js';

describe('nested zones', () => {
  it('pass one event from child to parent, until it is stopped', async () => {
    const { zone, find, seenAt } = await mountZone('gestures="tap"', inner('gestures="tap"'));
    const heard = [];
    for (const each of [zone, find('#inner')]) each.addEventListener('tap', () => heard.push(each.id));
    await touch.tap();
    find('#inner').addEventListener('tap', (event) => event.stopPropagation());
    await touch.tap();
    expect(heard).to.eql(['inner', 'zone', 'inner']);
    expect(seenAt()).to.equal('tap@inner tap@inner');
  });

  it('leave to the outer one what the inner does not recognise', async () => {
    const { seenAt } = await mountZone('gestures="swipe doubletap"', inner('gestures="tap"'));
    await touch.tap();
    await touch.tap();
    await touch.drag([120, 150], [280, 150]);
    expect(seenAt()).to.equal('tap@inner tap@inner doubletap@zone swipe@zone swiperight@zone');
  });

  it('share out the axes, and keep a stroke on the one that it set out along', async () => {
    const { seenAt } = await mountZone('gestures="pan swipe" axis="y"', inner('gestures="pan swipe" axis="x"'));
    await touch.drag([150, 150], [155, 290]);
    await touch.down([150, 150]);
    await touch.move([220, 150]);
    await touch.move([220, 390]);
    await touch.up();
    expect(seenAt()).to.equal('panstart@zone swipe@zone swipedown@zone panend@zone panstart@inner panend@inner');
  });

  it('let the inner one win, even with a longer threshold or delay', async () => {
    const { seenAt } = await mountZone(
      'gestures="pan press" threshold="2" press-delay="30000"',
      inner('gestures="pan press" threshold="50" press-delay="60000"'),
    );
    await mouse.drag([150, 150], [250, 150], 10);
    await mouse.down([150, 150]);
    pause(40000);
    await mouse.move([151, 150], 1);
    pause(40000);
    await mouse.up();
    expect(seenAt()).to.equal('panstart@inner panend@inner press@inner pressup@inner');
  });

  it('pinch in the zone that holds both fingers, and the inner one does not tap', async () => {
    const { seenAt } = await mountZone('gestures="pinch"', inner('gestures="tap pinch"'));
    await touch.down([150, 150], [400, 150]);
    await touch.moveAll([
      [150, 150],
      [480, 150],
    ]);
    await touch.up();
    await touch.down([150, 150], [200, 150]);
    await touch.moveAll([
      [120, 150],
      [280, 150],
    ]);
    await touch.up();
    expect(seenAt()).to.equal('pinchstart@zone pinchend@zone pinchstart@inner pinchend@inner');
  });

  it('side by side take a finger each', async () => {
    const { seenAt } = await mountZone(
      'gestures="tap"',
      `${inner('gestures="pan"')}<gesture-zone id="button" class="box" style="left: 320px" gestures="tap"></gesture-zone>`,
    );
    await touch.down([150, 150]);
    await touch.move([200, 150]);
    await touch.down([400, 150]);
    await touch.up(1);
    await touch.up();
    expect(seenAt()).to.equal('panstart@inner tap@button panend@inner');
  });

  it('show only the innermost as active', async () => {
    const { zone, find } = await mountZone('', inner('gestures="tap"'));
    await mouse.down([150, 150]);
    expect([statesOf(find('#inner')), statesOf(zone), zone.matches(':has(:state(active))')]).to.eql([
      'active',
      '',
      true,
    ]);
    await mouse.up();
  });

  it('give one event across a closed shadow root', async () => {
    const { find, seen } = await mountZone('gestures="tap"', '<div class="box"></div>');
    const root = find('.box').attachShadow({ mode: 'closed' });
    root.innerHTML = '<gesture-zone gestures="tap tapoutside" style="height: 100%"></gesture-zone>';
    let outside = 0;
    root.firstChild.addEventListener('tapoutside', () => outside++);
    await mouse.tap();
    expect([seen(), outside]).to.eql(['tap', 0]);
  });
});

describe('firstTarget', () => {
  it('is the zone for its own bare text', async () => {
    const { zone, events } = await mountZone('', 'Some text');
    await mouse.tap([10, 8]);
    expect(events[0].firstTarget === zone).to.equal(true);
  });

  for (const hand of [touch, mouse]) {
    it(`is the element inside a shadow root, also after it has gone (${hand.pointerType})`, async () => {
      const { zone, find, events, seen } = await mountZone('gestures="pan"', '<div class="box"></div>');
      const root = find('.box').attachShadow({ mode: 'open' });
      root.innerHTML = '<p style="height: 100%; margin: 0"></p>';
      const target = root.firstChild;
      zone.addEventListener('panstart', () => zone.replaceChildren());
      await hand.drag([150, 150], [400, 150]);
      expect(seen()).to.equal('panstart panend');
      expect(events.every(({ firstTarget }) => firstTarget === target)).to.equal(true);
    });
  }
});

describe('tapoutside', () => {
  it('fires at the zone for a tap elsewhere, does not bubble, and takes nothing from other zones', async () => {
    const { zone, seenAt, events } = await mountZone('gestures="tap"', inner('gestures="tapoutside"'));
    let bubbled = 0;
    zone.addEventListener('tapoutside', () => bubbled++);
    await touch.tap();
    await mouse.drag([600, 50], [700, 50]);
    await touch.tap([400, 50]);
    expect([seenAt(), bubbled]).to.eql(['tap@zone tap@zone tapoutside@inner', 0]);
    expect(events.at(-1).firstTarget).to.equal(zone);
  });

  it('does not fire for the tap that brought its zone', async () => {
    const { zone, seenAt } = await mountZone('gestures="tap"');
    zone.addEventListener('tap', () => (zone.innerHTML = inner('gestures="tapoutside"')), { once: true });
    await mouse.tap([400, 50]);
    await mouse.tap([600, 50]);
    expect(seenAt()).to.equal('tap@zone tapoutside@inner');
  });
});

describe('delegate', () => {
  it('matches gestures from firstTarget, even once it has gone, and stops when removed', async () => {
    const { zone, find } = await mountZone('gestures="tap pan"', '<div class="box item"><b class="box"></b></div>');
    const [item, calls] = [find('.item'), []];
    const remove = delegate(zone, 'tap', '.item', ({ type }, match) => calls.push([type, match === item]));
    delegate(document, 'panend', '.item', ({ type }, match) => calls.push([type, match === item]), { once: true });
    await mouse.tap();
    await mouse.tap([400, 50]);
    remove();
    await mouse.tap();
    await mouse.drag([400, 50], [450, 50]);
    zone.addEventListener('panstart', () => item.remove());
    await mouse.drag([150, 150], [250, 150]);
    expect(calls).to.eql([
      ['tap', true],
      ['panend', true],
    ]);
  });

  it('catches focus, blur and error, through shadow roots, and matches only below its root', async () => {
    const root = fixtureSync('<div class="any"><input class="any"><span></span></div>');
    root.lastChild.attachShadow({ mode: 'open' }).innerHTML = '<button class="any"></button><i></i>';
    const calls = [];
    for (const type of ['focus', 'blur', 'error', 'click'])
      delegate(root, type, '.any', (_, match) => calls.push(`${type} ${match.localName}`));
    root.firstChild.focus();
    for (const child of root.lastChild.shadowRoot.children) child.click();
    root.firstChild.blur();
    await oneEvent(root.appendChild(Object.assign(new Image(), { className: 'any', src: 'data:,' })), 'error');
    expect(calls).to.eql(['focus input', 'click button', 'blur input', 'error img']);
  });

  it('takes listener options, and throws at once for a bad selector', () => {
    const root = fixtureSync('<div><b></b></div>');
    const [calls, listening] = [[], new AbortController()];
    root.firstChild.addEventListener('click', () => calls.push('target'));
    delegate(root, 'click', 'b', () => calls.push('capture'), true);
    delegate(root, 'click', 'b', () => calls.push('once'), { once: true });
    delegate(root, 'click', 'b', () => calls.push('signal'), { signal: listening.signal });
    root.firstChild.click();
    listening.abort();
    root.firstChild.click();
    expect(calls.join(' ')).to.equal('capture target once signal capture target');
    expect(() => delegate(root, 'click', 'b >', () => {})).to.throw(/selector/);
  });
});
