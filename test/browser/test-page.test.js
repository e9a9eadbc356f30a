import { aTimeout, expect } from '@open-wc/testing';
import { devtools } from '../support/hands.js';

describe('the page that the tests run in', () => {
  it('stays after a flick to the right, which Chromium would take for the Back gesture', async () => {
    const heard = [];
    for (const type of ['touchmove', 'touchend']) addEventListener(type, () => heard.push(type));
    let time = Date.now();
    const send = (type, touchPoints) =>
      devtools('Input.dispatchTouchEvent', { type, touchPoints, timestamp: (time += 4) / 1000 });
    await new Promise(requestAnimationFrame);
    await send('touchStart', [{ x: 20, y: 100 }]);
    for (const x of [160, 300, 440, 580]) await send('touchMove', [{ x, y: 100 }]);
    await send('touchEnd', []);
    // The runner fails a file whose page goes away in this time.
    await aTimeout(700);
    expect(heard).to.include.members(['touchmove', 'touchend']);
  });
});
