import { chromeLauncher } from '@web/test-runner-chrome';
import { findChromium, findFirefox } from './scripts/find-browser.mjs';
import { testServerPlugin } from './test/support/server-plugin.js';

const [chromium, firefox] = [await findChromium(), findFirefox()];
// Tests give input their own timestamps, which would mislead the prediction of scrolling.
// And with the last test file in the back-forward cache, touches from DevTools do not reach the next.
const args = [...chromium.args, '--disable-features=ResamplingScrollEvents,BackForwardCache'];

/** This launcher is Puppeteer, which drives Firefox too. `TestUtils.gc()` needs the first preference. */
function firefoxLauncher() {
  const extraPrefsFirefox = { 'dom.testing.testutils.enabled': true, 'browser.sessionhistory.max_total_viewers': 0 };
  return Object.assign(chromeLauncher({ launchOptions: { ...firefox, extraPrefsFirefox } }), { name: 'Firefox' });
}

// The other gesture tests give input timestamps of their own, which takes Chromium's DevTools protocol.
const IN_FIREFOX = ['test/browser/*.test.js', 'test/browser/gestures/{any-browser,random-fingers}.test.js'];

export default {
  files: 'test/browser/**/*.test.js',
  hostname: '127.0.0.1',
  nodeResolve: true,
  // Only the tab in front gets frames and screenshots.
  concurrency: 1,
  concurrentBrowsers: 1,
  browsers: [chromeLauncher({ launchOptions: { ...chromium, args, ignoreDefaultArgs: ['--hide-scrollbars'] } })],
  groups: firefox && [{ name: 'firefox', files: IN_FIREFOX, browsers: [firefoxLauncher()] }],
  plugins: [testServerPlugin()],
  testFramework: { config: { timeout: 60_000 } },
  browserStartTimeout: 120_000,
  testsFinishTimeout: 600_000,
  filterBrowserLogs: ({ args: [message] }) => !String(message).startsWith('Lit is in dev mode'),
};
