// Real exports on both engines, beside neutrinoparticles.js.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileEffect } from '../../dist/core.js';
import { VIEW } from '../support/play.js';
import { readSample, referenceModel, skip } from '../support/reference.js';
import { checkSameWork, race, ratio, row, shown, table } from './measure.js';

const FRAME = 1 / 30 + 1e-4;
/** Longer than any sample's particles live, so that all runtimes are measured at the same, steady count. */
const WARM_UP_FRAMES = 180;

const hundredfold = (source) =>
  source.replace(/(\.(?:jd|Xe|zb) = )([\d.]+)/g, (_, field, value) => field + value * 100);
const WORKLOADS = [
  ...['water_stream', 'noise', 'stars', 'Campfire'].flatMap((name) => [
    { name, instances: 100, label: '100 instances' },
    { name, instances: 1, label: '100 × the rate', edit: hundredfold },
  ]),
  ...['win_box', 'Rain'].map((name) => ({ name, instances: 20, label: '20 instances' })),
];

/** Those with a capital are from a game, and are looked for in NEUTRINO_EXPORTS. */
function sourceOf(name) {
  if (/^[a-z]/.test(name)) return readSample(`${name}.js`);
  const path = join(process.env.NEUTRINO_EXPORTS ?? '', `${name}.js`);
  return existsSync(path) ? readFileSync(path, 'utf8') : undefined;
}

/** Each runtime gives a function that plays one frame of all its instances, and returns how many quads it drew. */
async function ours(source, instances, engine) {
  const model = await compileEffect(source, { engine });
  const effects = Array.from({ length: instances }, () => model.createInstance());
  return () => {
    let quads = 0;
    for (const fx of effects) {
      fx.update(FRAME);
      for (const { count } of fx.batches(VIEW)) quads += count;
    }
    return quads;
  };
}

function reference(source, instances) {
  const create = referenceModel(source);
  let vertices;
  const effects = Array.from({ length: instances }, () => create([0, 0, 0], [0, 0, 0, 1], () => vertices++));
  return () => {
    vertices = 0;
    for (const fx of effects) {
      fx.update(FRAME);
      fx.fillGeometryBuffers(VIEW.right, VIEW.up, VIEW.dir);
    }
    return vertices / 4;
  };
}

export async function run(only) {
  if (skip) return console.log(`\nSkipped the exports: ${skip}.`);
  table(
    'Exports: ns per quad per frame',
    'export',
    'workload',
    'quads',
    'SIMD',
    'portable',
    'neutrinoparticles.js',
    'SIMD gains',
    'portable gains',
  );
  for (const { name, instances, label, edit = (text) => text } of WORKLOADS.filter(
    (each) => !only || each.name === only,
  )) {
    if (!sourceOf(name)) {
      row(name, label, 'skipped: it is not in NEUTRINO_EXPORTS');
      continue;
    }
    const source = edit(sourceOf(name));
    const frames = [
      await ours(source, instances, 'simd'),
      await ours(source, instances, 'portable'),
      reference(source, instances),
    ];
    const counts = frames.map((frame) => Array.from({ length: WARM_UP_FRAMES }, frame).at(-1));
    checkSameWork(`the count of ${name}`, counts, 0.1);
    const [simd, portable, theirs] = await race(frames);
    row(
      name,
      label,
      counts[0],
      shown(simd),
      shown(portable),
      shown(theirs),
      ratio(theirs, simd),
      ratio(theirs, portable),
    );
  }
}
