import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { finished } from 'node:stream/promises';
import { run } from 'node:test';
import { spec } from 'node:test/reporters';
import { startTestRunner } from '@web/test-runner';
import { browserTestConfig } from './browser-tests.mjs';

/** The test files whose path has any of these words. With none, all of them. */
export function findTests(words) {
  const all = readdirSync('test', { recursive: true }).map((name) => join('test', name).replaceAll('\\', '/'));
  const matches = (path) => !words.length || words.some((word) => path.includes(word));
  const files = all.filter((path) => path.endsWith('.test.js') && matches(path)).sort();
  if (!files.length) throw new Error(`No test file has ${words.join(' or ')} in its path.`);
  return files;
}

async function testInNode(files, totals) {
  const events = run({ files, concurrency: 2, timeout: 1_800_000 });
  events.on('test:pass', ({ details, skip }) => details.type === 'suite' || totals[skip ? 'skipped' : 'passed']++);
  events.on('test:fail', ({ details }) => details.error.failureType === 'subtestsFailed' || totals.failed++);
  const report = events.compose(new spec());
  report.pipe(process.stdout, { end: false });
  await finished(report);
}

async function testInBrowsers(files, totals, browsers) {
  const { config, missing } = await browserTestConfig(files, browsers);
  for (const message of missing) console.log(`Skipped: ${message}`);
  totals.skipped += missing.length;
  if (!config.groups.length) return;
  const runner = await startTestRunner({ config, readFileConfig: false, readCliArgs: false, autoExitProcess: false });
  const allPassed = await new Promise((resolve) => runner.on('stopped', resolve));
  const testsIn = (suite) => (suite ? [...suite.tests, ...suite.suites.flatMap(testsIn)] : []);
  const tests = [...runner.sessions.all()].flatMap((session) => testsIn(session.testResults));
  for (const test of tests) totals[test.skipped ? 'skipped' : test.passed ? 'passed' : 'failed']++;
  // A file that does not load, or a browser that does not start, fails no test of its own.
  if (!allPassed) totals.failed ||= 1;
}

/** Runs test files in Node and in browsers, and adds up the results. */
export async function runTests(files, browsers) {
  const totals = { passed: 0, failed: 0, skipped: 0 };
  for (const [folder, runFolder] of [
    ['core', testInNode],
    ['browser', testInBrowsers],
    ['package', testInNode],
  ]) {
    const own = files.filter((path) => path.startsWith(`test/${folder}/`));
    if (!own.length) continue;
    await runFolder(own, totals, browsers).catch((error) => {
      console.error(error);
      totals.failed++;
    });
  }
  return totals;
}
