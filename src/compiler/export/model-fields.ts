import type { AnyNode, Function as FunctionNode } from 'acorn';
import { BLEND_MODES, type RenderStyle } from '../../plan/plan.js';
import { ExportError } from './export-error.js';
import { keyOf } from './parse.js';
import { helpersFor } from './tracing/helpers.js';
import type { RandomSources } from './tracing/random-sources.js';
import type { Tracer } from './tracing/tracer.js';
import { asIndex, asItems, asStruct, Closure, Scope, Slot, Struct, Unreadable, type Value } from './tracing/values.js';

export interface ModelFields {
  textures: string[];
  styles: RenderStyle[];
  /** The model itself, on which `qd` stands. */
  model: Struct;
}

/** Reads what the constructor declares and what it puts on `this`. All else in it is the template, which we replace. */
export function readModelFields(node: FunctionNode, tracer: Tracer, random: RandomSources): ModelFields {
  const { variables } = tracer;
  const { graph } = variables;
  const struct = (members: Record<string, Value>): Struct => new Struct(variables.origin()).provide(members);
  const infinity = graph.constant(Infinity);
  const helpers = helpersFor(tracer, random.host);
  const globals = new Scope(undefined);
  const provide = (scope: Scope, name: string, value: Value): unknown =>
    scope.slots.set(name, new Slot(value, variables.origin(), true));
  // The editor writes a bare `inf` for a curve segment of no width.
  const known = { Math: struct(helpers.math), Infinity: infinity, inf: infinity, NaN: graph.constant(NaN), undefined };
  for (const [name, value] of Object.entries(known)) provide(globals, name, value);

  const model = struct({});
  const context = struct({ ...helpers.context, taus88: random.seeded });
  const scope = tracer.enter(new Closure(node, globals), model, [context]);
  const offsets = new Map<string, number>();

  /** What cannot be read matters only if something uses it. */
  function attempt(expression: AnyNode): Value {
    try {
      return tracer.evaluate(expression, scope);
    } catch (error) {
      if (!(error instanceof ExportError) || error.code === 'limit') throw error;
      return new Unreadable(new ExportError(error.message, error.code, error.offset ?? variables.offset));
    }
  }

  function skim(part: AnyNode): void {
    if (part.type === 'BlockStatement') part.body.forEach(skim);
    else if (part.type === 'ExpressionStatement') skim(part.expression);
    else if (part.type === 'SequenceExpression') part.expressions.forEach(skim);
    else if (part.type === 'VariableDeclaration') part.declarations.forEach(skim);
    else if (part.type === 'VariableDeclarator' && part.id.type === 'Identifier' && part.init)
      provide(scope, part.id.name, attempt(part.init));
    else if (
      part.type === 'AssignmentExpression' &&
      part.left.type === 'MemberExpression' &&
      // The template has dozens of `a.prototype.b = …`, and a refusal for each is costly.
      part.left.object.type !== 'MemberExpression' &&
      attempt(part.left.object) === model
    ) {
      const key = keyOf(part.left) ?? '';
      model.provide({ [key]: attempt(part.right) });
      offsets.set(key, part.start);
    }
  }
  skim(node.body);
  model.provide(helpers.curves);

  const itemsOf = (key: string): Value[] => {
    variables.offset = offsets.get(key) ?? node.start;
    return asItems(model.get(key), `this.${key}`);
  };
  // People replace the list of textures with code of their own. The effect still plays; its names are then unknown.
  const textureItems = model.get('textures') instanceof Unreadable ? undefined : itemsOf('textures');
  const named = textureItems?.map((name) => (typeof name === 'string' ? name : ''));
  const blends = itemsOf('materials').map((mode) => BLEND_MODES[asIndex(mode, 'a material', BLEND_MODES.length)]);
  const styleItems = itemsOf('renderStyles').map((style) => asStruct(style, 'a render style'));
  const textureLimit = named?.length ?? 256;
  const styles = styleItems.map((style) => ({
    texture: asIndex(asItems(style.get('textureIndices'), 'textureIndices')[0], 'a texture index', textureLimit),
    blend: blends[asIndex(style.get('materialIndex'), 'materialIndex', blends.length)],
  }));
  const textures =
    named ?? new Array<string>(styles.reduce((count, { texture }) => Math.max(count, texture + 1), 0)).fill('');
  return { textures, styles, model };
}
