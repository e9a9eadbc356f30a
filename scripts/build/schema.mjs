// The JSON effect format's schema and types.
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { DEFINITIONS, EFFECT } from '../../dist/lib/src/compiler/json/validate/schema.js';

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

const types = readFileSync('src/compiler/json/types.ts', 'utf8');
const commentsOf = commentsIn(types);

function described({ title, properties }) {
  const comments = commentsOf(title);
  return Object.fromEntries(
    Object.entries(properties).map(([name, member]) => [name, { description: comments[name], ...member }]),
  );
}

const TEXT = { type: 'string' };

function inAnyCase(words) {
  const letters = (word) => word.replace(/./g, (letter) => `[${letter}${letter.toUpperCase()}]`);
  return { ...TEXT, pattern: `^\\s*(${words.map(letters).join('|')})\\s*$` };
}

/** The other ways to write a value, which validation takes. */
function otherFormsOf({ type, enum: words, items, quantity, role, shorthand }) {
  if (quantity) return [{ ...TEXT, pattern: '\\S' }];
  if (shorthand) return [{ ...TEXT, pattern: shorthand.source }];
  if (type === 'boolean') return [inAnyCase(['true', 'false'])];
  if (words) return [inAnyCase(words)];
  if (role !== 'point') return [];
  const part = published(items);
  return [
    { type: 'object', properties: { x: part, y: part }, required: ['x', 'y'], additionalProperties: false },
    TEXT,
  ];
}

const eachOf = (schemas) => Object.fromEntries(Object.entries(schemas).map(([name, each]) => [name, published(each)]));

/** In plain JSON Schema. Strict validators refuse keywords and formats that they do not know. */
function published({ description, ...schema }) {
  const plain = { ...schema };
  for (const ours of [
    'format',
    'quantity',
    'isConstant',
    'role',
    'shorthand',
    'scope',
    'local',
    'requiresAny',
    'kinds',
  ])
    delete plain[ours];
  if (schema.anyOf) plain.anyOf = schema.anyOf.map(published);
  if (schema.requiresAny)
    plain.anyOf = schema.requiresAny.map((key) => ({ properties: { [key]: {} }, required: [key] }));
  if (schema.items) plain.items = published(schema.items);
  if (schema.properties) plain.properties = eachOf(described(schema));
  if (schema.patternProperties) plain.patternProperties = eachOf(schema.patternProperties);
  const others = otherFormsOf(schema);
  return { description, ...(others.length ? { anyOf: [plain, ...others] } : plain) };
}

const schema = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  ...published(EFFECT),
  definitions: eachOf(DEFINITIONS),
};

export const files = {
  'effect.schema.json': JSON.stringify(schema, null, 2),
  'effect.d.ts': ts.transpileDeclaration(types, {}).outputText,
};
