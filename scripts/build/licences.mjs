// The licences of all that the bundles hold of others' work.
import { readdirSync, readFileSync } from 'node:fs';

const manifestOf = (folder) => JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));

function licenceOf(name) {
  const file = readdirSync(`node_modules/${name}`).find((each) => /^licen[cs]e/i.test(each));
  return readFileSync(`node_modules/${name}/${file}`, 'utf8').replaceAll('\r', '').trim();
}

// The DOM shim is only for servers, so no bundle holds it.
const bundled = [...Object.keys(manifestOf('.').dependencies), '@floating-ui/utils'].filter(
  (name) => name !== '@lit-labs/ssr-dom-shim',
);

const sections = [
  ...bundled.map((name) => [`${name} ${manifestOf(`node_modules/${name}`).version}`, licenceOf(name)]),
  // The transcoder comes with no licence files, so these two standard texts are taken from packages that share them.
  ['Basis Universal', `Copyright 2019-2024 Binomial LLC\n\n${licenceOf('typescript')}`],
  [
    'Zstandard, within Basis Universal',
    licenceOf('@lit/reactive-element').replace(
      /^Copyright .*/m,
      'Copyright (c) 2016-present, Facebook, Inc. All rights reserved.',
    ),
  ],
];

export const files = {
  'THIRD-PARTY-LICENSES.txt': sections
    .map(([title, text]) => `${title}\n${'='.repeat(title.length)}\n\n${text}\n`)
    .join('\n\n'),
};
