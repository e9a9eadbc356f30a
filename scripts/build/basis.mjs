// Makes modules of the Basis transcoder that three.js packages. Its WebAssembly and the script of its worker go inside
// as text, so that no bundler or server has to find a second file.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { minify } from 'terser';

const SOURCE = 'node_modules/three/examples/jsm/libs/basis/basis_transcoder';
const CODECS = 'src/textures/files/codecs';
const NOTICE = '/*! Basis Universal: Copyright 2019-2024 Binomial LLC, Apache-2.0 */';

// Its branch for Node never runs, but a bundler would go looking for `fs` and `path`.
const glue = readFileSync(`${SOURCE}.js`, 'utf8').replaceAll(/\brequire\(/g, 'unreachable(');

// With these names hidden, it takes no environment for Node, and loads nothing by itself.
const start = `((process, unreachable, module, exports, define, __filename, __dirname) => {
${glue};
return BASIS;
})()`;

const job = readFileSync(`dist/lib/${CODECS}/basis-job.js`, 'utf8').replaceAll(/^export /gm, '');
const worker = await minify(`${job}\nanswerJobs(${start});`, { toplevel: true });

export const files = {
  [`lib/${CODECS}/basis-transcoder.js`]: `${NOTICE}\nexport const start = ${start};\n`,
  [`lib/${CODECS}/basis-code.js`]: `${NOTICE}
export const PACKED_CODE = '${gzipSync(readFileSync(`${SOURCE}.wasm`), { level: 9 }).toString('base64')}';
export const WORKER_SCRIPT = ${JSON.stringify(worker.code)};
`,
  [`lib/${CODECS}/basis-transcoder.d.ts`]: readFileSync(`${CODECS}/basis-transcoder.d.ts`),
  [`lib/${CODECS}/basis-code.d.ts`]: readFileSync(`${CODECS}/basis-code.d.ts`),
};
