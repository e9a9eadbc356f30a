// Makes a module of the Basis transcoder that three.js packages. Its WebAssembly goes inside, so that no bundler or
// server has to find a second file.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';

const FILES = 'node_modules/three/examples/jsm/libs/basis/basis_transcoder';
const ID = '\0basis-transcoder';

export const basisTranscoder = {
  name: 'basis-transcoder',
  resolveId: (id) => (id === 'basis-transcoder' ? ID : null),
  load: (id) =>
    id === ID
      ? `/*! Basis Universal: Copyright 2019-2024 Binomial LLC, Apache-2.0 */
        export const PACKED_CODE = '${gzipSync(readFileSync(`${FILES}.wasm`), { level: 9 }).toString('base64')}';
        // With these hidden, it takes no environment for Node, and loads nothing by itself.
        export const start = ((process, require, module, exports, define, __filename, __dirname) => {
          ${readFileSync(`${FILES}.js`, 'utf8')};
          return BASIS;
        })();`
      : null,
};
