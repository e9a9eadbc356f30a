// Runs the tests in Node and in browsers, and adds up the results.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { finished } from 'node:stream/promises';
import { run } from 'node:test';
import { spec } from 'node:test/reporters';
import { startTestRunner } from '@web/test-runner';
import { findFirefox } from './find-browser.mjs';

const totals = { passed: 0, failed: 0, skipped: 0 };

async function testInNode(folder, concurrency) {
  const files = readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.test.js'))
    .map((name) => join(folder, name));
  const events = run({ files, concurrency, timeout: 1_800_000 });
  events.on('test:pass', ({ details, skip }) => details.type === 'suite' || totals[skip ? 'skipped' : 'passed']++);
  events.on('test:fail', ({ details }) => details.error.failureType === 'subtestsFailed' || totals.failed++);
  const report = events.compose(new spec());
  report.pipe(process.stdout, { end: false });
  await finished(report);
}

async function testInBrowser() {
  const runner = await startTestRunner({ readCliArgs: false, autoExitProcess: false });
  const allPassed = await new Promise((resolve) => runner.on('stopped', resolve));
  const testsIn = (suite) => (suite ? [...suite.tests, ...suite.suites.flatMap(testsIn)] : []);
  const tests = [...runner.sessions.all()].flatMap((session) => testsIn(session.testResults));
  for (const test of tests) totals[test.skipped ? 'skipped' : test.passed ? 'passed' : 'failed']++;
  // A file that does not load, or a browser that does not start, fails no test of its own.
  if (!allPassed) totals.failed ||= 1;
  if (findFirefox()) return;
  console.log('Skipped: the tests in Firefox. They need it installed and, on Linux, a display (xvfb-run -a npm test).');
  totals.skipped++;
}

for (const suite of [() => testInNode('test/core', 2), testInBrowser, () => testInNode('test/package', 1)]) {
  await suite().catch((error) => {
    console.error(error);
    totals.failed++;
  });
}
console.log(`${totals.passed} passed, ${totals.failed} failed${totals.skipped ? `, ${totals.skipped} skipped` : ''}`);
process.exitCode = totals.failed ? 1 : 0;
