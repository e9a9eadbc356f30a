// Runs exports on neutrinoparticles.js itself. NEUTRINO_REFERENCE names a checkout of it.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileFunction } from 'node:vm';
import { modelFields } from './export-source.js';

const checkout = process.env.NEUTRINO_REFERENCE;
const SAMPLES = 'samples/PIXI/export_js';

/** For the `skip` option of a test. */
export const skip = !checkout && 'NEUTRINO_REFERENCE is not set';

export const readSample = (name) => readFileSync(join(checkout, SAMPLES, name), 'utf8');
export const sampleNames = () => readdirSync(join(checkout, SAMPLES));

/** An export of each generation that the checkout has. */
const TEMPLATES = { G3: 'samples/reference.webgl/export_js/water_stream.js', G5: `${SAMPLES}/water_stream.js` };

/** Puts our own emitters behind the engine template of a real export, so that the reference can play them. */
export function onRealTemplate(emitters, options, generation = 'G5') {
  const [template] = readFileSync(join(checkout, TEMPLATES[generation]), 'utf8').split('this.textures =');
  return `${template} this.Xe = 0; ${modelFields(emitters, options)} }`;
}

class FileRequest {
  readyState = 4;
  status = 200;
  open(_method, path) {
    this.response = new Uint8Array(readFileSync(path)).buffer;
  }
  send() {
    this.onreadystatechange();
  }
}

/** The reference's helper library, with its noise loaded. */
export function referenceContext(math = Math) {
  const document = { createElement: () => ({ getContext() {} }) };
  const code = `${readFileSync(join(checkout, 'dist/neutrinoparticles.js'), 'utf8')}; return new NeutrinoParticles();`;
  const ctx = compileFunction(code, ['document', 'XMLHttpRequest', 'Math'])(document, FileRequest, math);
  ctx.initializeNoise(join(checkout, 'dist/'));
  return ctx;
}

/** Returns a function that makes instances. With a seed, they share one random stream. */
export function referenceModel(source, seed) {
  const math = seed === undefined ? Math : Object.create(Math);
  const ctx = referenceContext(math);
  if (seed !== undefined) math.random = new ctx.taus88(seed).rand;
  // Some exports use the first two names without declaring them.
  const made = /function NeutrinoEffect/.test(source) ? 'NeutrinoEffect' : 'module.exports';
  const code = `var currentEmitterRot = [], inf = Infinity, exports = {}, module = { exports }; ${source}; return new ${made}(ctx);`;
  const model = compileFunction(code, ['ctx', 'Math'])(ctx, math);

  return (position, rotation, onVertex) =>
    model.createWGLInstance(position, rotation, {
      initialize() {},
      cleanup() {},
      pushRenderCall() {},
      pushVertex: onVertex,
    });
}
