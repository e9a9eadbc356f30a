// Plays our own test exports on neutrinoparticles.js, and keeps what it draws for test/core/recorded.test.js.
import { writeFileSync } from 'node:fs';
import { CASES } from '../test/support/recorded-cases.js';
import { RECORDINGS, recordReference } from '../test/support/recording.js';
import { skip } from '../test/support/reference.js';

if (skip) throw new Error(`${skip}. It names a checkout of neutrinoparticles.js.`);

// One line for each case, so that a diff shows which have changed.
const lines = Object.entries(CASES).map(([name, each]) => `"${name}": ${JSON.stringify(recordReference(each))}`);
writeFileSync(RECORDINGS, `{\n${lines.join(',\n')}\n}\n`);
console.log(`Recorded ${lines.length} cases in ${RECORDINGS}.`);
