import { expect, waitUntil } from '@open-wc/testing';
import { pause, touch, useRealTime } from '../../support/hands.js';
import { inner, mountZone } from '../../support/zones.js';

const BUTTON = '<button style="position: absolute; left: 0; top: 0; width: 80px; height: 60px"></button>';

describe('a tap just after a flick clicks', () => {
  for (const [attributes, content, to] of [
    ['gestures="swipe"', '', [20, 290]],
    ['gestures="pan swipe"', '<div class="box"></div>', [290, 20]],
    ['gestures="swipe" axis="y"', '<p style="margin: 250px 0 0; font-size: 60px">some words to flick</p>', [290, 20]],
    ['gestures="pan"', `<div style="height: 250px"></div>${'bare text '.repeat(90)}`, [20, 290]],
    ['gestures="pan"', inner('gestures="swipe"'), [20, 290]],
  ]) {
    it(`with ${attributes} around "${content.slice(0, 24)}"`, async () => {
      const { clicks } = await mountZone(attributes, content + BUTTON);
      useRealTime();
      await touch.drag([290, 290], to, 5);
      pause(40);
      await touch.tap([40, 30]);
      await waitUntil(() => clicks.length);
      expect(clicks.map(({ target }) => target.localName)).to.eql(['button']);
    });
  }
});

describe('a press listener can switch panning on', () => {
  for (const [before, content, after] of [
    ['press', '', 'press pan'],
    ['press', '', 'pan'],
    ['tap', inner('gestures="press"'), 'pan'],
  ]) {
    it(`from "${before}" to "${after}"`, async () => {
      const { zone, seen, last } = await mountZone(`gestures="${before}" press-delay="100"`, content);
      zone.addEventListener('press', () => (zone.gestures = after));
      await touch.down([200, 280]);
      await waitUntil(seen);
      await touch.move([200, 120], 6);
      await touch.up();
      await waitUntil(() => /panend|pancancel/.test(seen()));
      expect([seen().match(/pan\w+/g), last('panend').deltaY, scrollY]).to.eql([['panstart', 'panend'], -160, 0]);
    });
  }
});
