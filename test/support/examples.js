// The examples in demo/frameworks, each in a folder of its own as a reader would install it.
import { cpSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { PNG } from 'pngjs';
import { serveFolder } from '../../scripts/static-site.mjs';
import { emptyFolder, madeOnce, pack, runIn } from './project.js';

/** For the `skip` option of a test. They download five frameworks. */
export const skip = !process.env.NEUTRINO_FRAMEWORKS && 'NEUTRINO_FRAMEWORKS is not set';

/** A copy of the example that a test may change. Its `node_modules` is a link to the one install of the run. */
export async function installExample(name) {
  const filter = (path) => !['node_modules', 'dist'].includes(basename(path));
  const copyTo = (folder) => cpSync(join('demo/frameworks', name), folder, { recursive: true, filter });
  const installed = await madeOnce(name, async (draft) => {
    copyTo(draft);
    const options = ['--no-save', '--include=dev', '--no-audit', '--no-fund', '--prefer-offline'];
    await runIn(draft, 'npm', 'install', ...options, await pack());
  });
  const folder = emptyFolder();
  copyTo(folder);
  symlinkSync(join(installed, 'node_modules'), join(folder, 'node_modules'), 'junction');
  return folder;
}

/** Serves a folder for the length of a test. */
export async function serve(test, folder, options) {
  const site = await serveFolder(folder, options);
  test.after(site.close);
  return site;
}

/** Plays a second of a stage on a dark page. Gives the strongest channel of what then shows, and its middle. */
export async function lookAt(stage) {
  await stage.evaluate(async (element) => {
    await Object.assign(element, { paused: true }).ready;
    element.advance(1);
  });
  const { data, width } = PNG.sync.read(Buffer.from(await stage.screenshot()));
  const sums = { red: 0, green: 0, blue: 0 };
  let [count, sumOfX] = [0, 0];
  for (let pixel = 0; pixel < data.length / 4; pixel++) {
    const channels = data.subarray(4 * pixel, 4 * pixel + 3);
    if (Math.max(...channels) < 64) continue;
    Object.keys(sums).forEach((name, i) => (sums[name] += channels[i]));
    sumOfX += pixel % width;
    count++;
  }
  const [strongest] = Object.keys(sums).sort((a, b) => sums[b] - sums[a]);
  return count > 50 ? { colour: strongest, x: sumOfX / count } : { colour: 'none' };
}
