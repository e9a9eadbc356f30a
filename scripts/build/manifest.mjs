// The Custom Elements Manifest, from the elements' JSDoc.
import { readFileSync } from 'node:fs';
import { create, ts as parser } from '@custom-elements-manifest/analyzer';
import ts from 'typescript';
import * as classes from '../../dist/lib/elements/classes.js';

const TAGS = ['neutrino-stage', 'neutrino-effect', 'gesture-zone'];

const sourceOf = (tag) => `elements/${tag}.ts`;
const program = ts.createProgram(TAGS.map(sourceOf), {
  strict: true,
  types: [],
});
const checker = program.getTypeChecker();

/** The words that a property's type allows, which its text may hide behind a name. */
function wordsOf(tag, name) {
  const element = program.getSourceFile(sourceOf(tag)).statements.find(ts.isClassDeclaration);
  const type = checker.getTypeOfSymbol(checker.getTypeAtLocation(element).getProperty(name));
  return (type.isUnion() ? type.types : [])
    .filter((part) => part.isStringLiteral() && part.value)
    .map(({ value }) => value);
}

/** Asks the class itself, since the analyzer's plugin for Lit fails on options that are spread. */
function attributesOf({ name, tagName, members }) {
  // Reading `observedAttributes` is what makes Lit fill in `elementProperties`.
  const { observedAttributes, elementProperties, defaults = {} } = classes[name];
  return [...elementProperties].flatMap(([fieldName, { attribute: option, reflect }]) => {
    const attribute = typeof option === 'string' ? option : fieldName.toLowerCase();
    if (!observedAttributes.includes(attribute)) return [];
    const member = members.find((each) => each.name === fieldName && !each.static);
    const words = wordsOf(tagName, fieldName);
    if (fieldName in defaults) member.default = JSON.stringify(defaults[fieldName]).replaceAll('"', "'");
    Object.assign(member, { attribute, reflects: reflect });
    const type = words.length ? { text: words.map((word) => `'${word}'`).join(' | ') } : member.type;
    return [{ name: attribute, fieldName, description: member.description, type, default: member.default }];
  });
}

function moduleFor(tag) {
  const source = parser.createSourceFile(
    sourceOf(tag),
    readFileSync(sourceOf(tag), 'utf8'),
    parser.ScriptTarget.Latest,
    true,
  );
  const element = create({ modules: [source] }).modules[0].declarations.find(({ tagName }) => tagName);
  // Lit's hooks and settings have no comment of ours, or one for contributors.
  element.members = element.members.filter(
    ({ name, privacy, description }) => description && !privacy && !name.endsWith('Callback'),
  );
  // The analyzer adds `undefined` to the type of an optional property, even if it is there.
  for (const { type } of element.members) if (type) type.text = type.text.replace(/( \| undefined)+$/, '$1');
  element.attributes = attributesOf(element);
  const declaration = { name: element.name, module: `dist/lib/elements/${tag}.js` };
  return [
    { path: declaration.module, declarations: [element], exports: [{ kind: 'js', name: element.name, declaration }] },
    {
      path: `dist/lib/elements/define/${tag}.js`,
      exports: [{ kind: 'custom-element-definition', name: tag, declaration }],
    },
  ].map((module) => ({ kind: 'javascript-module', ...module }));
}

export const manifest = { schemaVersion: '2.1.0', modules: TAGS.flatMap(moduleFor) };
export const elements = manifest.modules.flatMap(({ declarations = [] }) => declarations);
