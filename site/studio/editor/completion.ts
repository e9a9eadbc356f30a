import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { findNodeAtLocation, getLocation, getNodeValue, parseTree, type Node } from 'jsonc-parser';
import { EFFECT } from '../../../src/compiler/json/validate/schema.js';
import { formsOf } from '../controls/forms.js';
import { describe, optionsOf, type Schema } from '../controls/schema.js';
import { starter, type Surroundings } from '../controls/starters.js';
import { formatJson } from '../json/format.js';
import { objectIn, type JsonObject, type Path } from '../json/value.js';

const SURROUNDINGS: Surroundings = { image: 'image.png', textureLists: ['text'], places: ['markers'] };

function objectAt(tree: Node | undefined, path: Path): JsonObject {
  const node = tree && findNodeAtLocation(tree, path);
  return objectIn(node && getNodeValue(node));
}

/** What the schema allows at a path. A shape's `type` tells which of the shapes it is. */
function optionsAt(path: Path, tree?: Node): Schema[] {
  return path.reduce((options, step, depth) => {
    const { type } = objectAt(tree, path.slice(0, depth + 1));
    const inner = options.flatMap(({ items, properties = {}, patternProperties = {} }) => {
      if (typeof step === 'number') return items ?? [];
      return Object.hasOwn(properties, step) ? properties[step] : Object.values(patternProperties);
    });
    const all = inner.flatMap(optionsOf);
    const typed = all.filter(({ properties }) => properties?.type?.enum?.includes(type as string));
    return typed.length ? typed : all;
  }, optionsOf(EFFECT));
}

function keysFor(path: Path, tree: Node | undefined, hasValue: boolean, comma: string): Completion[] {
  const present = objectAt(tree, path);
  return optionsAt(path, tree).flatMap((owner) =>
    Object.keys(owner.properties ?? {})
      .filter((key) => !(key in present))
      .map((key) => ({
        label: `"${key}"`,
        type: 'property',
        info: describe(owner, key) || undefined,
        apply: hasValue
          ? undefined
          : `"${key}": ${formatJson(starter({ owner, key, surroundings: SURROUNDINGS })).replace(/\s+/g, ' ')}${comma}`,
      })),
  );
}

function valuesFor(path: Path, tree?: Node): Completion[] {
  const forms = optionsAt(path).flatMap(formsOf);
  const words = forms.flatMap(({ kind, schema }): unknown[] =>
    kind === 'flag' ? [true, false] : [...(schema.enum ?? [])],
  );
  const takesNames = forms.some(({ kind }) => kind === 'number' || kind === 'colour');
  const names = takesNames ? Object.keys(objectAt(tree, ['properties'])).map((name) => `$${name}`) : [];
  return [...words, ...names].map((value) => ({ label: JSON.stringify(value), type: 'constant' }));
}

/** Offers the keys and the words that the schema allows where the cursor is. */
export function complete(context: CompletionContext): CompletionResult | null {
  const word = context.matchBefore(/"[\w$-]*|\w+/);
  if (!word && !context.explicit) return null;
  const text = context.state.doc.toString();
  const from = word?.from ?? context.pos;
  // After a closing quote or amid a formula, there is nothing to offer.
  if (!/(^|[{[,:]|\/\/.*\n|\*\/|["\d\]}el]\s*\n)\s*$/.test(text.slice(Math.max(0, from - 400), from))) return null;
  const rest = /^[\w$-]*"?/.exec(text.slice(context.pos))![0];
  const after = text.slice(context.pos + rest.length);
  // The half-typed word is left out, since it would upset the parser.
  const { path, isAtPropertyKey } = getLocation(`${text.slice(0, from)}""${after}`, from + 1);
  const hasValue = /^\s*:/.test(after);
  const tree = parseTree(text.slice(0, from) + (hasValue || !isAtPropertyKey ? '""' : '') + after, [], {
    allowTrailingComma: true,
  });
  const options = isAtPropertyKey
    ? keysFor(path.slice(0, -1), tree, hasValue, /^\s*["/]/.test(after) ? ',' : '')
    : valuesFor(path, tree);
  const unique = [...new Map(options.map((option) => [option.label, option])).values()];
  return {
    from,
    options: unique.map((option) => ({
      ...option,
      // It replaces the closing quote too, which the editor has typed ahead.
      apply(view, _, start, end) {
        const insert = typeof option.apply === 'string' ? option.apply : option.label;
        view.dispatch({
          changes: { from: start, to: end + rest.length, insert },
          selection: { anchor: start + insert.length },
          userEvent: 'input.complete',
        });
      },
    })),
  };
}
