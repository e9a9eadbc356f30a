// The JSON effect format's schema and types.
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { DEFINITIONS, EFFECT } from '../../dist/lib/src/formats/spec/schema.js';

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

const types = readFileSync('src/formats/spec/types.ts', 'utf8');
const commentsOf = commentsIn(types);

function described(key, schema) {
  // Our formats are unknown to other validators, and strict ones refuse what they do not know.
  if (key === 'format') return undefined;
  if (!schema?.title) return schema;
  const comments = commentsOf(schema.title);
  const members = Object.entries(schema.properties).map(([name, member]) => [
    name,
    { description: comments[name], ...member },
  ]);
  return { ...schema, properties: Object.fromEntries(members) };
}

const schema = { $schema: 'http://json-schema.org/draft-07/schema#', ...EFFECT, definitions: DEFINITIONS };

export const files = {
  'effect.schema.json': JSON.stringify(schema, described, 2),
  'effect.d.ts': ts.transpileDeclaration(types, {}).outputText,
};
