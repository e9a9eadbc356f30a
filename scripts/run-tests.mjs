import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { run } from 'node:test';
import { spec } from 'node:test/reporters';
import { startTestRunner } from '@web/test-runner';
import { shareInstalls } from '../test/support/project.js';
import { browserTestConfig } from './browser-tests.mjs';

/** The test files whose path has any of these words. With none, all of them. */
export function findTests(words) {
  const all = readdirSync('test', { recursive: true }).map((name) => join('test', name).replaceAll('\\', '/'));
  const matches = (path) => !words.length || words.some((word) => path.includes(word));
  const files = all.filter((path) => path.endsWith('.test.js') && matches(path)).sort();
  if (!files.length) throw new Error(`No test file has ${words.join(' or ')} in its path.`);
  return files;
}

/** One for each core of CI. The browsers share a lane, since they spend much of their time waiting for frames. */
const LANES = 2;

/** Adds the file's events to `report` when it has ended, so that they do not mix with another's. */
async function testInNode(file, totals, report) {
  for (const event of await run({ files: [file], timeout: 1_800_000 }).toArray()) {
    const { type, data } = event;
    if (type === 'test:pass' && data.details.type !== 'suite') totals[data.skip ? 'skipped' : 'passed']++;
    if (type === 'test:fail' && data.details.error.failureType !== 'subtestsFailed') totals.failed++;
    const isSummary = type === 'test:diagnostic' && !data.file;
    if (!isSummary) report.push(event);
  }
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
  const inFolder = (folder) => files.filter((path) => path.startsWith(`test/${folder}/`));
  const report = new Readable({ objectMode: true, read() {} });
  const text = report.compose(new spec());
  const showReport = () => text.pipe(process.stdout, { end: false });
  if (inFolder('package').length > 1) shareInstalls();

  // The slowest come first, so that the lanes end together.
  const jobs = [...inFolder('package'), ...inFolder('core')].map((file) => () => testInNode(file, totals, report));
  // The browsers' progress bar erases lines, so Node's report waits for it.
  if (inFolder('browser').length)
    jobs.unshift(() => testInBrowsers(inFolder('browser'), totals, browsers).finally(showReport));
  else showReport();

  async function lane() {
    while (jobs.length) {
      await jobs
        .shift()()
        .catch((error) => {
          console.error(error);
          totals.failed++;
        });
    }
  }
  await Promise.all(Array.from({ length: LANES }, lane));
  report.push(null);
  await finished(text);
  return totals;
}
