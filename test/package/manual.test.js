import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, it } from 'node:test';
import {
  assertShows,
  blocksIn,
  centreOf,
  drag,
  examplesIn,
  isRecipe,
  PAGES,
  read,
  useExamples,
} from '../support/manual.js';
import { runIn } from '../support/project.js';
import { untilCanvasShows } from '../support/visit.js';

const open = useExamples();
const scriptsIn = (page) => blocksIn(page, 'js').map(({ code }) => code);

async function assertMovesByKeys(tab) {
  await tab.focus('gesture-zone[tabindex], gesture-zone button');
  for (const key of ['ArrowUp', 'ArrowRight']) await tab.keyboard.press(key);
  await tab.waitForSelector('gesture-zone > [style*="transform"]');
}

async function assertAnswersGesture(tab) {
  const text = await tab.$eval('body', (body) => body.innerText);
  if (await tab.$('gesture-zone[gestures=swipe]')) {
    // A busy machine cannot move the mouse fast.
    await tab.$eval('gesture-zone', (zone) => (zone.swipeVelocity = 0));
    await drag(tab, await centreOf(tab, 'li'), -200);
  } else await tab.click('button, gesture-zone');
  assert.notEqual(await tab.$eval('body', (body) => body.innerText), text);
}

async function assertRuns(t, html) {
  // Looking for a texture in more than one place is no fault, and an effect that finds none logs its own error.
  const { tab } = await open(t, html, { expected: /status of 404/ });
  if (/<neutrino-stage|play\(/.test(html)) {
    await (await tab.$('button, gesture-zone, neutrino-stage:has([trigger])'))?.click();
    await assertShows(tab);
  } else if (await tab.$('gesture-zone[moves]')) await assertMovesByKeys(tab);
  else if (await tab.$('gesture-zone')) await assertAnswersGesture(tab);
  else {
    await tab.waitForSelector('canvas');
    await untilCanvasShows(tab);
  }
}

describe('the manual', () => {
  for (const page of PAGES.filter((each) => !isRecipe(each))) {
    for (const [i, html] of examplesIn(page).entries())
      it(`${page}: example ${i + 1} runs`, (t) => assertRuns(t, html));
  }

  it('has a Content-Security-Policy under which effects run on WebAssembly', async (t) => {
    const policy = blocksIn('docs/browsers.md', 'text')[0].code.replace('Content-Security-Policy:', '').trim();
    const [example] = blocksIn('docs/install.md', 'html');
    const { tab } = await open(t, `<meta http-equiv="Content-Security-Policy" content="${policy}">${example.code}`);
    assert.equal(await tab.$eval('neutrino-effect', ({ engine }) => engine), 'simd');
  });

  it('has an example for Node that runs', async () => {
    const output = await runIn('.', 'node', '--input-type=module', '-e', scriptsIn('docs/core.md')[0]);
    assert.match(output, /^simd [1-9]/);
  });

  const [onPage, forWorker, worker] = scriptsIn('docs/scene.md');
  for (const [where, code] of Object.entries({ 'a page': onPage, 'a worker': forWorker })) {
    it(`has a scene that draws in ${where}`, async (t) => {
      const html = `<canvas style="width: 600px; height: 400px; background: #000"></canvas><script type="module">${code}</script>`;
      const { tab } = await open(t, html, { pages: { '/worker.js': worker }, expected: /status of 404/ });
      await untilCanvasShows(tab);
    });
  }

  it('has the reference that the JSDoc gives', () => runIn('.', 'node', 'scripts/reference.mjs', '--check'));

  it('names every key of the JSON format on its page', () => {
    const words = new Set(read('docs/json.md').match(/\w+/g));
    const keys = new Set();
    JSON.parse(read('dist/effect.schema.json'), (_, value) => {
      if (typeof value?.title === 'string') for (const key of Object.keys(value.properties ?? {})) keys.add(key);
      return value;
    });
    assert.ok(keys.has('emitters'));
    assert.deepEqual(
      [...keys].filter((key) => !words.has(key.replace('$', ''))),
      [],
    );
  });

  it('lists every page in its table of contents', () => {
    const contents = read('docs/README.md');
    const isListed = (page) => page.endsWith('README.md') || contents.includes(`](${page.slice('docs/'.length)})`);
    assert.deepEqual(
      PAGES.filter((page) => !isListed(page)),
      [],
    );
  });

  it('has no broken link', () => {
    const anchorsIn = (page) =>
      read(page)
        .match(/^#+ .*/gm)
        .map((heading) =>
          heading
            .toLowerCase()
            .replace(/^#+ |[^\w -]/g, '')
            .replaceAll(' ', '-'),
        );
    const broken = PAGES.flatMap((page) =>
      [...read(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return existsSync(target) && (!anchor || anchorsIn(target).includes(anchor)) ? [] : `${link} in ${page}`;
      }),
    );
    assert.deepEqual(broken, []);
  });
});
