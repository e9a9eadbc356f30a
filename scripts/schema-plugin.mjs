// Writes the JSON effect format's schema and types beside the bundles.
import { readFileSync } from 'node:fs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { rollup } from 'rollup';
import ts from 'typescript';

const FOLDER = 'src/formats/spec';

async function importSchema() {
  const stripTypes = {
    resolveId: (id) => (id.startsWith('./') ? `${FOLDER}/${id.slice(2, -3)}.ts` : null),
    transform: (code) => ts.transpile(code, { target: 'es2022', module: 'esnext' }),
  };
  const bundle = await rollup({ input: `${FOLDER}/schema.ts`, plugins: [stripTypes, nodeResolve()] });
  const [{ code }] = (await bundle.generate({})).output;
  return import(`data:text/javascript,${encodeURIComponent(code)}`);
}

/** The comment on each member of each interface, inherited ones included. */
function commentsIn(text) {
  const interfaces = ts.createSourceFile('types.ts', text, 'es2022').statements.filter(ts.isInterfaceDeclaration);
  const commentsOf = (name) => {
    const { members = [], heritageClauses } = interfaces.find((each) => each.name.text === name) ?? {};
    const inherited = heritageClauses?.[0].types.map(({ expression }) => commentsOf(expression.text)) ?? [];
    return Object.assign(
      {},
      ...inherited,
      ...members.map((member) => ({ [member.name.text]: member.jsDoc?.[0].comment })),
    );
  };
  return commentsOf;
}

export const schemaAndTypes = {
  name: 'schema-and-types',
  async generateBundle() {
    const types = readFileSync(`${FOLDER}/types.ts`, 'utf8');
    const { EFFECT, DEFINITIONS } = await importSchema();
    const commentsOf = commentsIn(types);
    const described = (key, schema) => {
      // Our formats are unknown to other validators, and strict ones refuse what they do not know.
      if (key === 'format') return undefined;
      if (!schema?.title) return schema;
      const comments = commentsOf(schema.title);
      const members = Object.entries(schema.properties).map(([name, member]) => [
        name,
        { description: comments[name], ...member },
      ]);
      return { ...schema, properties: Object.fromEntries(members) };
    };
    const schema = { $schema: 'http://json-schema.org/draft-07/schema#', ...EFFECT, definitions: DEFINITIONS };
    this.emitFile({ type: 'asset', fileName: 'effect.schema.json', source: JSON.stringify(schema, described, 2) });
    this.emitFile({ type: 'asset', fileName: 'effect.d.ts', source: ts.transpileDeclaration(types, {}).outputText });
  },
};
