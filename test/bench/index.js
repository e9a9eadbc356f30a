// Usage: npm run bench [part [export or workload]]
import { cpus } from 'node:os';

const PARTS = [
  'fountain',
  'surroundings',
  'elements',
  'memory',
  'exports',
  'loading',
  'textures',
  'browser',
  'frame',
  'presets',
  'configs',
  'adapters',
];
const [part, only] = process.argv.slice(2);
if (part && !PARTS.includes(part)) throw new Error(`The parts are ${PARTS.join(', ')}`);

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}. Medians, ± half the range.`);
for (const name of part ? [part] : PARTS) await (await import(`./${name}.js`)).run(only);
