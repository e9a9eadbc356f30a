// The settings of @web/test-runner.
import { chromeLauncher } from '@web/test-runner-chrome';
import { testServerPlugin } from '../test/support/server-plugin.js';
import { findChromium, findChromiumOnGles, findFirefox, findWebKit } from './find-browser.mjs';
import { webkitLauncher } from './webkit-launcher.mjs';

/** Most gesture tests give input timestamps of their own, which takes Chromium's DevTools protocol. */
const needsNoDevTools = (path) => !/\/gestures\/|test-page/.test(path) || /any-browser|random-fingers/.test(path);

/**
 * A file runs in every browser, unless it is listed here. That is for a file which tests only this library's own logic,
 * and leaves drawing, decoding, layout and real input to the file that is named beside it.
 */
const SAME_IN_EVERY_BROWSER = [
  'adapters/objects', // adapters/pictures
  'adapters/phaser', // adapters/pictures
  'adapters/pixi', // adapters/pictures
  'adapters/precision', // adapters/pictures
  'adapters/preloading', // adapters/pictures
  'adapters/three', // adapters/pictures
  'batching', // pixels
  'gestures/random-fingers', // gestures/any-browser
  'gestures/random-fingers-moving', // gestures/any-browser-moving
  'markup', // wiring
  'particles-js', // configs
  'playing', // elements
  'sources', // loading
].map((name) => `test/browser/${name}.test.js`);

/** A Chromium on OpenGL ES, which runs only these files. */
const onGles = (name, profile, files) => ({
  async launcher() {
    const launchOptions = await findChromiumOnGles(profile);
    return launchOptions && Object.assign(chromeLauncher({ launchOptions }), { name });
  },
  runs: (path) => files.some((file) => path === `test/browser/${file}.test.js`),
  needs: `the tests in ${name}. They need Linux, Mesa with libgles2, and a display.`,
});

const BROWSERS = {
  chromium: {
    async launcher() {
      const chromium = await findChromium();
      // Tests give input their own timestamps, which would mislead the prediction of scrolling.
      // And with the last test file in the back-forward cache, touches from DevTools do not reach the next.
      // A finger's flick to the right must not go back in the history, where the runner has left about:blank.
      const features = 'ResamplingScrollEvents,BackForwardCache,OverscrollHistoryNavigation';
      const args = [...chromium.args, `--disable-features=${features}`];
      return chromeLauncher({ launchOptions: { ...chromium, args, ignoreDefaultArgs: ['--hide-scrollbars'] } });
    },
    runs: () => true,
  },
  firefox: {
    /** This launcher is Puppeteer, which drives Firefox too. `TestUtils.gc()` needs the first preference. */
    launcher() {
      const firefox = findFirefox();
      const extraPrefsFirefox = {
        'dom.testing.testutils.enabled': true,
        'browser.sessionhistory.max_total_viewers': 0,
      };
      const launchOptions = { ...firefox, extraPrefsFirefox };
      return firefox && Object.assign(chromeLauncher({ launchOptions }), { name: 'Firefox' });
    },
    runs: needsNoDevTools,
    needs: 'the tests in Firefox. They need it installed and, on Linux, a display (xvfb-run -a npm test).',
  },
  webkit: {
    launcher: () => findWebKit() && webkitLauncher(findWebKit()),
    runs: needsNoDevTools,
    needs: "the tests in WebKit. They need Linux, WebKitGTK's driver (webkit2gtk-driver) and a display.",
  },
  gles: onGles('Chromium on OpenGL ES', 'srgb', ['pixels', 'sprites', 'adapters/precision']),
  p3: onGles('Chromium on a Display P3 screen', 'display-p3-d65', ['screens']),
};

/**
 * Runs these files in the browsers that are installed. `missing` has a sentence for each of the others.
 * A browser that is `named` runs all that it can, also the files that are the same in every browser.
 */
export async function browserTestConfig(files, named) {
  const [groups, missing] = [[], []];
  for (const name of named ?? Object.keys(BROWSERS)) {
    if (!BROWSERS[name])
      throw new Error(`There is no browser "${name}"; there are ${Object.keys(BROWSERS).join(', ')}.`);
    const { launcher, runs, needs } = BROWSERS[name];
    const isWanted = (path) => named || !/firefox|webkit/.test(name) || !SAME_IN_EVERY_BROWSER.includes(path);
    const own = files.filter(runs).filter(isWanted);
    if (!own.length) continue;
    const browser = await launcher();
    if (!browser) missing.push(needs);
    else groups.push({ name, files: own, browsers: [browser] });
  }
  const config = {
    groups,
    hostname: '127.0.0.1',
    nodeResolve: true,
    // Only the tab in front gets frames and screenshots.
    concurrency: 1,
    // Chromium has the most files, so the others take turns beside it. Only WebKit has a window to keep in focus.
    concurrentBrowsers: 2,
    plugins: [testServerPlugin()],
    testFramework: { config: { timeout: 60_000 } },
    browserStartTimeout: 120_000,
    testsFinishTimeout: 600_000,
    filterBrowserLogs: ({ args: [message] }) => !String(message).startsWith('Lit is in dev mode'),
  };
  return { config, missing };
}
