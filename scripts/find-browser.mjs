import { accessSync, constants, existsSync, readdirSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { Launcher } from 'chrome-launcher';
import { installChromium } from './install-browser.mjs';

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

const libraryFolders = () => [
  '/usr/libexec',
  '/usr/lib',
  ...readdirSync('/usr/lib').map((name) => join('/usr/lib', name)),
];

function chosenBy(variable) {
  const path = process.env[variable];
  if (path && !isProgram(path)) throw new Error(`${variable} is ${path}, which is not a program`);
  return path;
}

function installedChromium() {
  try {
    return Launcher.getFirstInstallation();
  } catch {
    // On Linux it throws where there is none.
    return undefined;
  }
}

/** Launch options for Chrome or Chromium. On a machine with neither, one is installed. */
export async function findChromium(drawing = ['--enable-unsafe-swiftshader', '--force-color-profile=srgb']) {
  const executablePath = chosenBy('CHROME_PATH') || installedChromium() || (await installChromium(installedChromium));
  // Looking takes seconds on some systems, and the test files that start from here need not do it again.
  process.env.CHROME_PATH = executablePath;
  const sandbox = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  return { executablePath, args: [...sandbox, ...drawing, '--disable-background-networking'] };
}

/**
 * Launch options for Chromium on Mesa's OpenGL ES, whose `mediump` has 16 bits, as on a phone. That takes Linux, a
 * display and libgles2.
 *
 * @param profile The screen's colour profile.
 */
export async function findChromiumOnGles(profile) {
  const hasGles = (folder) => existsSync(join(folder, 'libGLESv2.so.2'));
  if (process.platform !== 'linux' || !process.env.DISPLAY || !libraryFolders().some(hasGles)) return undefined;
  const launchOptions = await findChromium([
    '--enable-gpu',
    '--use-angle=gles-egl',
    '--ignore-gpu-blocklist',
    `--force-color-profile=${profile}`,
  ]);
  // With Puppeteer's own profile beside ours, the screen stays sRGB.
  return { ...launchOptions, ignoreDefaultArgs: ['--force-color-profile=srgb'] };
}

/** Launch options for an installed Firefox, if there is one that has WebGL2. On Linux that takes a display. */
export function findFirefox() {
  const { PATH = '', ProgramFiles = '', DISPLAY } = process.env;
  const folders = [
    ...PATH.split(delimiter),
    '/Applications/Firefox.app/Contents/MacOS',
    join(ProgramFiles, 'Mozilla Firefox'),
  ];
  const paths = folders.flatMap((folder) =>
    ['firefox', 'firefox-esr', 'firefox.exe'].map((name) => join(folder, name)),
  );
  const executablePath = chosenBy('FIREFOX_PATH') || paths.find(isProgram);
  const hasDisplay = process.platform !== 'linux' || DISPLAY;
  return executablePath && hasDisplay ? { browser: 'firefox', executablePath } : undefined;
}

/** WebKitGTK's driver and browser, as Linux distributions package them. They need a display. */
export function findWebKit() {
  const { PATH = '', DISPLAY } = process.env;
  if (process.platform !== 'linux' || !DISPLAY) return undefined;
  const driverPath = PATH.split(delimiter)
    .map((folder) => join(folder, 'WebKitWebDriver'))
    .find(isProgram);
  const browserPath = libraryFolders()
    .flatMap((folder) => ['webkit2gtk-4.1', 'webkitgtk-6.0'].map((name) => join(folder, name, 'MiniBrowser')))
    .find(isProgram);
  return driverPath && browserPath ? { driverPath, browserPath } : undefined;
}
