import { chromeLauncher } from '@web/test-runner-chrome';
import { findBrowser } from './scripts/find-browser.mjs';
import { testServerPlugin } from './test/support/server-plugin.js';

const browser = await findBrowser();
const args = [
  ...(browser.args ?? []),
  '--disable-background-networking',
  '--enable-unsafe-swiftshader',
  '--force-color-profile=srgb',
  // Tests give input their own timestamps, which would mislead the prediction of scrolling.
  // And with the last test file in the back-forward cache, touches from DevTools do not reach the next.
  '--disable-features=ResamplingScrollEvents,BackForwardCache',
];
if (process.getuid?.() === 0) args.push('--no-sandbox');

export default {
  files: 'test/browser/**/*.test.js',
  hostname: '127.0.0.1',
  nodeResolve: true,
  // Only the tab in front gets frames and screenshots.
  concurrency: 1,
  browsers: [chromeLauncher({ launchOptions: { ...browser, args, ignoreDefaultArgs: ['--hide-scrollbars'] } })],
  plugins: [testServerPlugin()],
  testFramework: { config: { timeout: 30_000 } },
  testsFinishTimeout: 600_000,
  filterBrowserLogs: ({ args: [message] }) => !String(message).startsWith('Lit is in dev mode'),
};
