import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { downloadsOf, PAGES, totalOf } from '../../scripts/download-sizes.mjs';

for (const [name, [markup, most]] of Object.entries(PAGES)) {
  it(`a page with ${name} downloads at most ${most} bytes, and acorn only for an export`, async () => {
    const downloads = await downloadsOf(markup);
    assert.ok(totalOf(downloads) > 0 && totalOf(downloads) <= most, `it downloads ${totalOf(downloads)}`);
    const sources = [...downloads.keys()].flatMap((path) => JSON.parse(readFileSync(`.${path}.map`, 'utf8')).sources);
    assert.equal(
      sources.some((source) => source.includes('/acorn/')),
      name === 'one export',
    );
  });
}
