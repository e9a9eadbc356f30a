// A worker that plays exports whose syntax trees it has changed, and throws if one ends in anything but a clear error.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { parse } from 'acorn';
import fc from 'fast-check';
import { compileEffect } from '../../dist/core.js';
import { exportSource, G6 } from './export-source.js';
import { ENGINES, seeded, VIEW } from './play.js';

const DRAG =
  'left = Qb; while (left > 0.001) { Xb.Ab[0] += left; left -= 0.05; } Xb.Od = Xb._ < 1 ? Db.nb(Bd._[0], Xb._) : 0;';
const FIXTURES = [
  readFileSync('demo/effects/fountain.js', 'utf8'),
  exportSource(
    {
      variables: 'left',
      setup: 'Bd._ = [[0, 1, 1]];',
      rate: 20,
      burst: 2,
      life: 1,
      sort: 2,
      step: DRAG,
      children: [{ spacing: 3, onDeath: true }],
    },
    { ...G6, seed: 5, presimulation: 0.5 },
  ),
];
const EXPRESSIONS = [
  '0',
  '-1',
  '1e30',
  '1e-30',
  'NaN',
  'Infinity',
  'null',
  'this',
  '[]',
  '[[]]',
  '{}',
  '"a"',
  'ctx',
  'function () {}',
  'globalThis',
  'arguments',
];

function nodesIn(node) {
  const children = Object.values(node)
    .flat()
    .filter((child) => typeof child?.type === 'string');
  return [node, ...children.flatMap(nodesIn)];
}

const isStatement = ({ type }) => /Statement|Declaration/.test(type);

/** Replaces one node: by another of its kind, by a bad value, by itself twice over, or by nothing. */
function mutate(text, [at, other, how]) {
  const nodes = nodesIn(parse(text, { ecmaVersion: 'latest' })).filter(({ type }) =>
    /Statement|Declaration|Expression|Literal|Identifier/.test(type),
  );
  const node = nodes[at % nodes.length];
  const sourceOf = ({ start, end }) => text.slice(start, end);
  const peers = nodes.filter((each) => isStatement(each) === isStatement(node));
  const [own, peer] = [node, peers[other % peers.length]].map(sourceOf);
  const choices = isStatement(node)
    ? [peer, ';', `{ ${own} ${own} }`, `while (Qb) ${own}`]
    : [peer, EXPRESSIONS[other % EXPRESSIONS.length], `${own} / 0`, `-${own}`].map((code) => `(${code})`);
  const changed = text.slice(0, node.start) + choices[how] + text.slice(node.end);
  try {
    return parse(changed, { ecmaVersion: 'latest' }) && changed;
  } catch {
    return text;
  }
}

const outcomes = { played: 0, refused: 0 };
const changes = fc.array(fc.noBias(fc.tuple(fc.nat(), fc.nat(), fc.nat(3))), { minLength: 1, maxLength: 3 });

async function holds(fixture, mutations, engine) {
  let model, fx;
  try {
    model = await compileEffect(mutations.reduce(mutate, fixture), { engine });
    fx = model.createInstance({ seed: 918273645 });
    fx.update(0.3, [20, 5, 0]);
    fx.batches(VIEW);
    outcomes.played++;
  } catch (error) {
    // One with a cause is an accident that was only wrapped.
    assert.deepEqual([error.name, error.cause], ['NeutrinoError', undefined]);
    outcomes.refused++;
  }
  fx?.dispose();
  model?.dispose();
}

await fc.assert(
  fc.asyncProperty(fc.constantFrom(...FIXTURES), changes, fc.constantFrom(...ENGINES), holds),
  seeded(workerData),
);
parentPort.postMessage(outcomes);
