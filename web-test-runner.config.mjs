import { chromeLauncher } from '@web/test-runner-chrome';
import { findBrowser } from './scripts/find-browser.mjs';
import { testServerPlugin } from './test/support/server-plugin.js';

const browser = await findBrowser();
const args = [
  ...(browser.args ?? []),
  '--disable-background-networking',
  '--enable-unsafe-swiftshader',
  '--force-color-profile=srgb',
];
if (process.getuid?.() === 0) args.push('--no-sandbox');

export default {
  files: 'test/browser/*.test.js',
  hostname: '127.0.0.1',
  nodeResolve: true,
  // Only the tab in front gets frames and screenshots.
  concurrency: 1,
  browsers: [chromeLauncher({ launchOptions: { ...browser, args } })],
  plugins: [testServerPlugin()],
  testFramework: { config: { timeout: 30_000 } },
  testsFinishTimeout: 600_000,
  filterBrowserLogs: ({ args: [message] }) => !String(message).startsWith('Lit is in dev mode'),
};
