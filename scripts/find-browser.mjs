import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe'];

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Launch options for `CHROME_PATH`, else for a Chromium on the PATH, else for the one in `@sparticuz/chromium`. */
export async function findBrowser() {
  const { CHROME_PATH, PATH = '' } = process.env;
  if (CHROME_PATH && !isExecutable(CHROME_PATH))
    throw new Error(`CHROME_PATH is ${CHROME_PATH}, which is not a program`);
  const installed =
    CHROME_PATH ||
    PATH.split(delimiter)
      .flatMap((folder) => NAMES.map((name) => join(folder, name)))
      .find(isExecutable);
  return installed ? { executablePath: installed } : unpackBrowser();
}

async function unpackBrowser() {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error(
      'No Chromium is on the PATH, and the packaged one runs only on x64 Linux. Set CHROME_PATH to Chrome or Chromium.',
    );
  }
  // The package brings the libraries that a bare system lacks, but sets them up only where it takes itself to be on Lambda.
  process.env.AWS_LAMBDA_JS_RUNTIME = 'nodejs20.x';
  const { default: chromium } = await import('@sparticuz/chromium');
  return {
    executablePath: await chromium.executablePath(),
    headless: 'shell',
    // It comes with no sandbox helper.
    args: ['--no-sandbox', '--use-gl=angle', '--use-angle=swiftshader'],
  };
}
