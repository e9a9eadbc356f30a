// CPU time per particle per frame (stepping and draw data) on the reference's samples, beside the reference itself.
import { cpus } from 'node:os';
import { compileEffect } from '../../dist/core.js';
import { VIEW } from '../support/play.js';
import { readSample, referenceModel, skip } from '../support/reference.js';

const FRAME = 1 / 30 + 1e-4;
/** Longer than any sample's particles live, so that all runtimes are measured at the same, steady count. */
const WARM_UP_FRAMES = 180;
const ROUNDS = 5;
const ROUND_MILLISECONDS = 200;

const hundredfold = (source) =>
  source.replace(/(\.(?:jd|Xe|zb) = )([\d.]+)/g, (_, field, value) => field + value * 100);
const WORKLOADS = [
  ...['water_stream', 'noise', 'stars'].flatMap((name) => [
    { name, instances: 100, label: '100 instances' },
    { name, instances: 1, label: '100 × the rate', edit: hundredfold },
  ]),
  { name: 'win_box', instances: 20, label: '20 instances' },
];

/** Each runtime gives a function that plays one frame of one instance, and returns how many quads it drew. */
async function ours(source, engine) {
  const model = await compileEffect(source, { engine });
  return (fx = model.createInstance()) =>
    () => {
      fx.update(FRAME);
      return fx.batches(VIEW).reduce((quads, batch) => quads + batch.count, 0);
    };
}

function reference(source) {
  const create = referenceModel(source);
  return () => {
    let vertices = 0;
    const fx = create([0, 0, 0], [0, 0, 0, 1], () => vertices++);
    return () => {
      vertices = 0;
      fx.update(FRAME);
      fx.fillGeometryBuffers(VIEW.right, VIEW.up, VIEW.dir);
      return vertices / 4;
    };
  };
}

function nanosecondsPerQuad(frame) {
  const [start, cpuBefore] = [performance.now(), process.cpuUsage()];
  let quads = 0;
  while (performance.now() - start < ROUND_MILLISECONDS) quads += frame();
  const { user, system } = process.cpuUsage(cpuBefore);
  return (1000 * (user + system)) / quads;
}

async function measure({ name, instances, label, edit = (source) => source }) {
  const source = edit(readSample(`${name}.js`));
  const frames = [await ours(source, 'simd'), await ours(source, 'portable'), reference(source)].map((create) => {
    const players = Array.from({ length: instances }, () => create());
    return () => players.reduce((quads, play) => quads + play(), 0);
  });
  const counts = frames.map((frame) => Array.from({ length: WARM_UP_FRAMES }, frame).at(-1));
  if (Math.max(...counts) > 1.05 * Math.min(...counts)) throw new Error(`${name}: the runtimes drew ${counts} quads`);

  const rounds = Array.from({ length: ROUNDS }, () => frames.map(nanosecondsPerQuad));
  const [simd, portable, theirs] = frames.map(
    (_, i) => rounds.map((round) => round[i]).sort((a, b) => a - b)[ROUNDS >> 1],
  );
  const cells = [
    name,
    label,
    counts[0],
    simd.toFixed(1),
    portable.toFixed(0),
    theirs.toFixed(0),
    `${(theirs / simd).toFixed(0)}×`,
  ];
  console.log(`| ${cells.join(' | ')} |`);
}

if (skip) {
  console.log(`Skipped: ${skip}.`);
} else {
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
  console.log('| export | workload | quads | SIMD, ns | portable, ns | neutrinoparticles.js, ns | SIMD is faster by |');
  for (const workload of WORKLOADS) await measure(workload);
}
