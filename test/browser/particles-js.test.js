// dist/particles.js, in the place of the original's script.
import { expect, fixtureSync, oneEvent, waitUntil } from '@open-wc/testing';
import { BLACK, GREEN, newFolder, putFile, putImage, RED, screenshot } from '../support/page.js';

const SLOWLY = { timeout: 15_000 };

async function open(html, folder = newFolder()) {
  const src = await putFile(`${folder}index.html`, html, { type: 'text/html' });
  const frame = fixtureSync(
    `<iframe src="${src}" style="display: block; border: 0; width: 400px; height: 300px"></iframe>`,
  );
  await oneEvent(frame, 'load');
  const page = frame.contentWindow;
  page.said = [];
  page.console.warn = page.console.error = (...parts) => page.said.push(parts.at(-1));
  return page;
}

const openBox = (folder) =>
  open(
    '<!doctype html><body style="margin: 0; background: black"><div id="box" style="width: 200px; height: 200px"></div><script src="/dist/particles.js"></script>',
    folder,
  );

const squares = (value, more) => ({
  particles: {
    number: { value, density: { enable: false } },
    color: { value: '#f00' },
    shape: { type: 'edge' },
    size: { value: 10 },
    line_linked: { enable: false },
    move: { speed: 0 },
    ...more,
  },
  interactivity: { events: { onhover: { enable: false } } },
});

async function framesOf(page, count = 4) {
  for (let frame = 0; frame < count; frame++) await new Promise((resume) => page.requestAnimationFrame(resume));
}

async function start(config, folder) {
  const page = await openBox(folder);
  page.particlesJS('box', config);
  const { pJS } = page.pJSDom[0];
  await waitUntil(() => pJS.fn.drawAnimFrame, 'it should draw', SLOWLY);
  await framesOf(page);
  return [page, pJS];
}

const click = (page, clientX, clientY) =>
  page.document
    .querySelector('canvas')
    .dispatchEvent(new page.MouseEvent('click', { clientX, clientY, bubbles: true }));

describe('dist/particles.js', () => {
  it("plays the original's demo page", async () => {
    const folder = newFolder();
    for (const [path, type] of Object.entries({ 'css/style.css': 'text/css', 'js/app.js': 'text/javascript' })) {
      const text = await (await fetch(`/node_modules/particles.js/demo/${path}`)).text();
      await putFile(folder + path, text, { type });
    }
    await putFile(
      `${folder}js/lib/stats.js`,
      await (await fetch('/node_modules/particles.js/demo/js/lib/stats.js')).text(),
    );
    const html = await (await fetch('/node_modules/particles.js/demo/index.html')).text();
    const page = await open(html.replace('../particles.js', '/dist/particles.js'), folder);
    const shown = () => Number(page.document.querySelector('.js-count-particles').textContent);
    await waitUntil(() => page.pJSDom[0].pJS.fn.drawAnimFrame, 'it should draw', SLOWLY);
    await framesOf(page);
    const { w, h } = page.pJSDom[0].pJS.canvas;
    const count = Math.ceil((80 * w * h) / 800_000);
    expect([shown(), count > 5]).to.eql([count, true]);
    click(page, 200, 150);
    await framesOf(page, 8);
    expect([shown(), page.said]).to.eql([count + 4, []]);
  });

  it('has its config and its count at once, and starts over on a refresh', async () => {
    const page = await openBox();
    page.particlesJS('box', squares(7));
    const { particles, fn, canvas } = page.pJSDom[0].pJS;
    expect([particles.array.length, particles.opacity.value, canvas.el.className, canvas.w]).to.eql([
      7,
      1,
      'particles-js-canvas-el',
      200,
    ]);
    Object.assign(particles.number, { value: 1 });
    Object.assign(particles.size, { value: 100 });
    particles.color.value = '#0f0';
    fn.particlesRefresh();
    await waitUntil(() => fn.drawAnimFrame, 'it should draw', SLOWLY);
    await framesOf(page);
    (await screenshot()).expect(100, 100, GREEN);
    expect(particles.array.length).to.equal(1);
  });

  it('adds, recolours and removes particles as it plays', async () => {
    const [page, { particles, fn }] = await start(squares(0));
    click(page, 50, 50);
    await framesOf(page);
    fn.modes.pushParticles(1, { pos_x: 150, pos_y: 150 });
    await framesOf(page);
    expect(particles.array.length).to.equal(5);
    (await screenshot()).expect(50, 50, RED);

    particles.array[0].color.rgb = page.hexToRgb('#0f0');
    fn.modes.removeParticles(4);
    await framesOf(page);
    const shot = await screenshot();
    shot.expect(50, 50, BLACK);
    shot.expect(150, 150, GREEN);
    fn.particlesEmpty();
    await framesOf(page);
    expect([particles.array.length, (await screenshot()).bounds()]).to.eql([0, null]);
  });

  it('follows a change of speed, stops when its frame is cancelled, and goes on', async () => {
    const [page, { particles, fn }] = await start(squares(20));
    const moves = async () => {
      await framesOf(page);
      const before = await screenshot();
      await framesOf(page);
      return (await screenshot()).differenceFrom(before) > 0;
    };
    expect(await moves()).to.equal(false);
    particles.move.speed = 5;
    expect(await moves()).to.equal(true);
    page.cancelRequestAnimFrame(fn.drawAnimFrame);
    expect(await moves()).to.equal(false);
    fn.vendors.draw();
    expect(await moves()).to.equal(true);
  });

  it('draws an image beside the page, even if nothing moves', async () => {
    const folder = newFolder();
    await putImage(`${folder}a.png`, [['lime']]);
    await start(
      squares(1, { shape: { type: 'image', image: { src: 'a.png' } }, size: { value: 100 }, move: { enable: false } }),
      folder,
    );
    (await screenshot()).expect(100, 100, GREEN);
  });

  it('plays on with a wrong value, and says so once', async () => {
    const [page, { particles }] = await start(squares(3, { opacity: { value: 'half' }, line_linked: false }));
    expect([page.said, particles.array.length]).to.eql([
      ['particlesJS: particles.opacity.value: must be a number, not "half"'],
      3,
    ]);
  });

  it('loads a file, replaces its canvas, and can be destroyed', async () => {
    const folder = newFolder();
    await putFile(
      `${folder}bg.json`,
      `// A comment\n${JSON.stringify({ $schema: 'http://a/*,]', ...squares(5) }).slice(0, -1)}, /* Another */ }`,
      { type: 'application/json' },
    );
    const [page] = await start(squares(1), folder);
    await new Promise((resolve) => page.particlesJS.load('box', 'bg.json', resolve));
    expect([page.document.querySelectorAll('canvas').length, page.pJSDom[1].pJS.particles.array.length]).to.eql([1, 5]);
    page.pJSDom[1].pJS.fn.vendors.destroypJS();
    expect([page.document.querySelector('canvas'), page.pJSDom]).to.eql([null, null]);

    page.particlesJS.load('box', 'none.json');
    await waitUntil(() => page.said.length, 'it should report the file', SLOWLY);
    expect(page.said).to.eql(['particlesJS: none.json: the server answered 404']);
    expect(() => page.particlesJS('nowhere', {})).to.throw('no element with the id "nowhere"');
  });
});
