import { expect, fixtureSync } from '@open-wc/testing';
import { devtools } from '../../support/hands.js';
import { painted } from '../../support/zones.js';

const row = (attributes, content = '') =>
  `<gesture-zone gestures="pan" ${attributes} style="width: 300px; height: 40px"><div style="width: 100px; height: 20px">${content}</div></gesture-zone>`;

async function mount(html) {
  const root = fixtureSync(`<div>${html}</div>`);
  const zones = [...root.querySelectorAll('gesture-zone')];
  await Promise.all(zones.map((zone) => zone.updateComplete));
  await painted();
  return { root, zones };
}

/** How often the browser works out styles or layout meanwhile. */
async function passesDuring(action) {
  const count = async () =>
    (await devtools('Performance.getMetrics')).metrics
      .filter(({ name }) => /^(Layout|RecalcStyle)Count$/.test(name))
      .reduce((sum, { value }) => sum + value, 0);
  await devtools('Performance.enable');
  const before = await count();
  await action();
  await painted();
  return (await count()) - before;
}

describe('two hundred zones', () => {
  for (const [name, markup] of Object.entries({
    'that snap': () => row('moves snap="0 -80"'),
    'with bounds': () => row('moves bounds="inside" snap="50%"'),
    'within each other': () => row('moves bounds="cover"', row('moves snap="children"', '<b>a</b>')),
    'for other elements': (i) => `<p id="p${i}">row</p>${row(`for="p${i}"`)}`,
  })) {
    it(`${name} are laid out together as they come, resize and go`, async () => {
      const passes = await passesDuring(async () => {
        const { root, zones } = await mount(Array.from({ length: 200 }, (_, i) => markup(i)).join(''));
        expect(document.adoptedStyleSheets.length).to.be.below(2);
        for (const zone of zones) zone.style.width = '250px';
        await painted();
        root.remove();
      });
      expect(passes).to.be.within(1, 150);
      expect(document.adoptedStyleSheets).to.eql([]);
    });
  }

  it('each keep to their own bounds, also within one that is scaled', async () => {
    const { zones } = await mount(row('moves bounds="inside"', row('moves bounds="inside"')).repeat(3));
    for (const [i, zone] of zones.entries()) zone.transform = { x: 150, scale: i % 2 ? 1 : 0.5 };
    for (const [i, zone] of zones.entries()) zone.style.width = `${120 + 10 * i}px`;
    await painted();
    expect(zones.map(({ transform }) => transform.x)).to.eql([45, 30, 65, 50, 85, 70]);
  });
});
