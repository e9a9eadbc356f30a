// ESLint rules for the shape of the source. They count `import type` and `import()` too, which published rules pass over.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';

const IMPORTS = ':matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration) > .source';

/** The source file that an import names. None for a package. */
function resolve(importer, specifier) {
  const stem = String(specifier).startsWith('.') && join(dirname(importer), specifier).replace(/\.js$/, '');
  return stem ? [`${stem}.ts`, `${stem}.d.ts`].find(existsSync) : undefined;
}

const known = new Map();

function importsOf(file) {
  const { mtimeMs } = statSync(file);
  if (known.get(file)?.mtimeMs !== mtimeMs) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
    known.set(file, { mtimeMs, files: importedFiles.flatMap(({ fileName }) => resolve(file, fileName) ?? []) });
  }
  return known.get(file).files;
}

/** The shortest chain of imports from one file to another, if there is any. */
function chainOfImports(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, chain] of chains) {
    if (file === to) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
}

/** `complaintAbout` gets the two files, the rule's option and the import, and returns a message if the import is wrong. */
const importRule = (complaintAbout) => ({
  meta: { schema: false },
  create: (context) => ({
    [IMPORTS](node) {
      const target = resolve(context.filename, node.value);
      const nameOf = (file) => relative(context.cwd, file).replaceAll('\\', '/');
      const message = target && complaintAbout(context.filename, target, nameOf, context.options[0], node.parent);
      if (message) context.report({ node, message });
    },
  }),
});

export default {
  rules: {
    'no-circle': importRule((file, target, nameOf) => {
      const chain = chainOfImports(target, file);
      return chain && `These import each other in a circle: ${[file, ...chain].map(nameOf).join(' → ')}.`;
    }),

    /** The option lists, for each folder of src/, the folders and files that it may import besides its own. One
     * that ends in `()` it may load only by `import()`, or take types from. */
    layers: importRule((file, target, nameOf, layers, { type, importKind }) => {
      const [, layer] = /^src\/([^/]+)\//.exec(nameOf(file)) ?? [];
      if (!layer) return nameOf(target).startsWith('src/') ? undefined : 'src/ knows nothing of its users.';
      const allowed = [...new Set([layer, 'support', ...(layers[layer] ?? [])])];
      const costsNoBytes = type === 'ImportExpression' || importKind === 'type';
      const paths = allowed.map((path) => (costsNoBytes ? path.replace('()', '') : path.replace(/.*\(\)/, layer)));
      const isAllowed = paths.some((path) => new RegExp(`^src/${path}(/|\\.ts$)`).test(nameOf(target)));
      return isAllowed ? undefined : `src/${layer} may import only from: ${allowed.join(', ')}.`;
    }),
  },
};
