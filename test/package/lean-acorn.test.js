import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { fileURLToPath } from 'node:url';
import * as stock from 'acorn';
import fc from 'fast-check';
import { leanAcorn } from '../../scripts/build/lean-acorn.mjs';

const path = fileURLToPath(import.meta.resolve('acorn'));
const { code } = await leanAcorn.transform(readFileSync(path, 'utf8'), path);
const lean = await import(`data:text/javascript,${encodeURIComponent(code)}`);

/** Syntax that our own code has little or none of. */
const SNIPPETS = [
  'a: for (var i in o) { if (i) continue a; else break a } do x--; while (x) with (o) debugger',
  'switch (a) { case 1: default: } try { throw 010 } catch { } finally { } <!-- an old comment',
  'class A extends B { static #a = 1; static { } constructor() { super(); new.target } get b() { return #a in this } }',
  'async function* f({ a = 1, ...b }, [c, , d] = []) { for await (const e of a) yield* e?.[0] ?? 1_000n }',
  'import a, * as b from "c" with { type: "json" }; export { a as "d" }; export * as e from "f"; export default 1',
  'var größe = tag`a${b}\\u{1F600}`, 火 = "\\x41\\n", \\u0061𠮷 = { __proto__: 1, set a(b) { } }; a **= b ||= c',
  '#!/usr/bin/env node\n{ using a = b; }',
];

function outcome(acorn, text, sourceType) {
  try {
    const tree = acorn.parse(text, { ecmaVersion: 'latest', sourceType });
    return JSON.stringify(tree, (_, value) => (typeof value === 'bigint' ? `${value}n` : value));
  } catch ({ name, message, pos, raisedAt }) {
    return { name, message, pos, raisedAt };
  }
}

function assertSameAsStock(text) {
  return ['script', 'module'].map((sourceType) => {
    const expected = outcome(stock, text, sourceType);
    // The insides of regular expressions are left unchecked on purpose.
    if (!/^Invalid regular expression|^Duplicate regular/.test(expected.message))
      assert.deepEqual(outcome(lean, text, sourceType), expected);
    return typeof expected === 'string';
  });
}

it('the acorn in the bundles gives the same trees as the stock one', () => {
  const files = ['dist/lib', 'demo/effects'].flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((name) => name.endsWith('.js'))
      .map((name) => readFileSync(join(folder, name), 'utf8')),
  );
  for (const text of [...SNIPPETS, ...files]) assert.ok(assertSameAsStock(text).includes(true), text);
});

it('and the same errors, at the same places', () => {
  const pieces = fc.constantFrom('', ...'(){}[]"`\\,;=.#*\n', ...'let await yield return super /* =>'.split(' '));
  const mutants = fc
    .tuple(fc.constantFrom(...SNIPPETS), fc.nat(120), fc.nat(8), pieces)
    .map(([text, at, length, piece]) => text.slice(0, at) + piece + text.slice(at + length));
  fc.assert(
    fc.property(mutants, (text) => void assertSameAsStock(text)),
    { seed: 1, numRuns: 5000 },
  );
});
