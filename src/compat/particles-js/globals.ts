// The classic script that stands in for particles.js.
import { plainJson } from '../../compiler/json/read/pasted-text.js';
import { decodeText } from '../../support/decode-text.js';
import { inFile, NeutrinoError } from '../../support/errors.js';
import { deepExtend, hexToRgb } from './config.js';
import { createInstance, type Instance } from './instance.js';

const CANVAS_CLASS = 'particles-js-canvas-el';
const DEFAULT_ID = 'particles-js';

const page = globalThis as { pJSDom?: Pick<Instance, 'pJS'>[] | null };
/** The instances that play, by their canvases. */
const instances = new Map<Element, Instance>();

function particlesJS(id?: string | object, config?: object): void {
  if (typeof id !== 'string') return particlesJS(DEFAULT_ID, id ?? config);
  const parent = document.getElementById(id || DEFAULT_ID);
  if (!parent) {
    const reason = `particlesJS() finds no element with the id "${id || DEFAULT_ID}"; call it after that is in the page`;
    throw new NeutrinoError('bad-argument', reason);
  }
  for (const old of [...parent.getElementsByClassName(CANVAS_CLASS)]) old.remove();
  // Pages that change their content call it again and again, and never say that they are done with the last.
  for (const [canvas, instance] of instances) if (!canvas.isConnected && instances.delete(canvas)) instance.dispose();

  const canvas = Object.assign(document.createElement('canvas'), { className: CANVAS_CLASS });
  Object.assign(canvas.style, { width: '100%', height: '100%' });
  const instance = createInstance(parent.appendChild(canvas), config, () => (page.pJSDom = null));
  instances.set(canvas, instance);
  (page.pJSDom ??= []).push({ pJS: instance.pJS });
}

/** JSON with comments, trailing commas and the marks of pasting. A full parser would add 4 kB to this script. */
function parseLooseJson(text: string): unknown {
  // Strings are matched too, and kept, so that nothing within them is taken for syntax.
  const without = (json: string, pattern: RegExp): string =>
    json.replace(new RegExp(`("(?:[^"\\\\]|\\\\.)*")|${pattern.source}`, 'g'), '$1');
  return JSON.parse(without(without(plainJson(text), /\/\/.*|\/\*[^]*?\*\//), /,(?=\s*[\]}])/));
}

async function fetchConfig(url: string): Promise<object> {
  const response = await fetch(url);
  if (!response.ok) throw new NeutrinoError('fetch-failed', `the server answered ${response.status}`);
  return parseLooseJson(decodeText(new Uint8Array(await response.arrayBuffer()))) as object;
}

particlesJS.load = (id: string, url: string, callback?: () => void): void => {
  fetchConfig(url).then(
    (config) => {
      particlesJS(id, config);
      callback?.();
    },
    (error: unknown) => console.error('%s', `particlesJS: ${inFile(error, url).message}`),
  );
};

// particles.js also leaves these helpers behind, and pages have come to use them.
Object.assign(globalThis, {
  particlesJS,
  pJSDom: [],
  hexToRgb,
  clamp: (number: number, min: number, max: number) => Math.min(Math.max(number, min), max),
  isInArray: (value: string, list: string | string[]) => list.includes(value),
  requestAnimFrame: (callback: FrameRequestCallback) => requestAnimationFrame(callback),
  cancelRequestAnimFrame: (frame: number) => cancelAnimationFrame(frame),
});
Object.assign(Object, { deepExtend });
