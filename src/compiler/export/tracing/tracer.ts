import type * as ast from 'acorn';
import { Expr } from '../../ir/expr.js';
import { searchInsteadOfBranching } from './search.js';
import type { Stopwatch } from '../../../support/stopwatch.js';
import { element, slotOf, type Key } from './members.js';
import { keyOf } from '../parse.js';
import { ExportError, unsupportedAt } from '../export-error.js';
import type { Variables } from './variables.js';
import { hoistedIn, literalNumbers, OPERATORS } from './syntax.js';
import { asNumber, Closure, List, Native, Scope, Slot, Struct, Table, Unreadable, type Value } from './values.js';

const MAX_CALL_DEPTH = 32;
const WORK_PER_TIME_CHECK = 64;
/** Calls are inlined, so a short file can ask for endless work. Real ones stay far below this. */
const workAllowedFor = (text: string): number => 500_000 + 4 * text.length;

const skip = (): void => {};

/** One call in progress. A `return` may depend on a condition, so whether it has happened is an expression too. */
interface Frame {
  hasReturned: Slot;
  result: Slot;
}

/**
 * Follows an export's code with expressions in place of numbers, and so finds what it computes without running it.
 * It knows only what the scope hands it; any other name or construct is refused.
 */
export class Tracer {
  readonly #text: string;
  #workLeft: number;
  #callDepth = 0;

  constructor(
    readonly variables: Variables,
    text: string,
    private readonly stopwatch: Stopwatch,
  ) {
    this.#text = text;
    this.#workLeft = workAllowedFor(text);
  }

  call(callee: Value, self: Value, args: readonly Value[]): Value {
    if (callee instanceof Native) return callee.call(...args) as Value;
    if (!(callee instanceof Closure))
      throw callee instanceof Unreadable ? callee.failure : new ExportError('a function is needed here');
    if (this.#callDepth >= MAX_CALL_DEPTH)
      throw new ExportError(`calls are nested deeper than the limit of ${MAX_CALL_DEPTH}`, 'limit');
    this.#callDepth++;
    try {
      return this.#run(callee.node, this.enter(callee, self, args));
    } finally {
      this.#callDepth--;
    }
  }

  /** The scope of a call, as it is before the first statement. */
  enter({ node, scope: outer }: Closure, self: Value, args: readonly Value[]): Scope {
    if (node.async || node.generator) throw this.#unsupported(node as ast.AnyNode);
    const scope = new Scope(outer, node.type === 'ArrowFunctionExpression' ? outer.self : self);
    for (const [name, declared] of hoistedIn(node))
      this.#declare(scope, name, declared && new Closure(declared, scope));
    for (const [i, parameter] of node.params.entries()) this.#declare(scope, this.#nameOf(parameter), args[i]);
    return scope;
  }

  evaluate(node: ast.AnyNode, scope: Scope): Value {
    const { variables } = this;
    const { graph } = variables;
    variables.offset = node.start;
    if (this.#workLeft-- < 0)
      throw new ExportError('the code expands to more operations than the limit for a file of its size', 'limit');

    if (this.#workLeft % WORK_PER_TIME_CHECK === 0) this.stopwatch.check();

    switch (node.type) {
      case 'Literal':
        if (typeof node.value === 'number') return graph.constant(node.value);
        if (typeof node.value === 'boolean') return graph.boolean(node.value);
        if (typeof node.value === 'string' || node.raw === 'null') return (node.value as string | null) ?? undefined;
        break;
      case 'TemplateLiteral':
        if (!node.expressions.length) return node.quasis[0].value.cooked ?? '';
        break;
      case 'Identifier':
        return variables.read(this.#slotFor(node, scope));
      case 'ThisExpression':
        return scope.self;
      case 'MemberExpression':
        return this.#member(node, this.evaluate(node.object, scope), scope);
      case 'ArrayExpression':
        return this.#array(node, scope);
      case 'ObjectExpression':
        return this.#object(node, scope);
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        return new Closure(node, scope);
      case 'UnaryExpression':
        return this.#unary(node, scope);
      case 'BinaryExpression':
        return this.#operate(node, node.operator, this.evaluate(node.left, scope), this.evaluate(node.right, scope));
      case 'LogicalExpression':
        return this.#logical(node, scope);
      case 'ConditionalExpression':
        return variables.branch(
          this.#test(node.test, scope),
          () => this.evaluate(node.consequent, scope),
          () => this.evaluate(node.alternate, scope),
        );
      case 'SequenceExpression':
        return node.expressions.map((expression) => this.evaluate(expression, scope)).at(-1);
      case 'AssignmentExpression':
      case 'UpdateExpression':
        return this.#assign(node, scope);
      case 'CallExpression':
      case 'NewExpression':
        return this.#invoke(node, scope);
    }
    throw this.#unsupported(node);
  }

  #run({ body }: ast.Function, scope: Scope): Value {
    const { variables } = this;
    if (body.type !== 'BlockStatement') return this.evaluate(body, scope);
    const frame = {
      hasReturned: new Slot(variables.graph.boolean(false), variables.origin()),
      result: new Slot(undefined, variables.origin()),
    };
    this.#executeAll(body.body, scope, frame);

    const { value } = frame.result;
    if (!(value instanceof List)) return value;
    // This is how an area tree returns its cell.
    for (const slot of value.slots) if (slot.value instanceof Expr) slot.value = searchInsteadOfBranching(slot.value);
    return value;
  }

  #executeAll(statements: readonly ast.AnyNode[], scope: Scope, frame: Frame): void {
    for (const statement of statements)
      this.variables.branch(frame.hasReturned.value as Expr, skip, () => this.#execute(statement, scope, frame));
  }

  #execute(node: ast.AnyNode | null | undefined, scope: Scope, frame: Frame): void {
    const { variables } = this;
    if (!node || node.type === 'EmptyStatement' || node.type === 'FunctionDeclaration') return;
    switch (node.type) {
      case 'ExpressionStatement':
        this.evaluate(node.expression, scope);
        return;
      case 'VariableDeclaration':
        for (const { id, init } of node.declarations) {
          if (node.kind !== 'var') this.#declare(scope, this.#nameOf(id), undefined);
          if (init) variables.write(this.#slotFor(id, scope), this.evaluate(init, scope));
        }
        return;
      case 'BlockStatement':
        return this.#executeAll(node.body, new Scope(scope), frame);
      case 'IfStatement':
        variables.branch(
          this.#test(node.test, scope),
          () => this.#execute(node.consequent, scope, frame),
          () => this.#execute(node.alternate, scope, frame),
        );
        return;
      case 'WhileStatement':
      case 'ForStatement':
        return this.#loop(node, new Scope(scope), frame);
      case 'ReturnStatement':
        variables.write(frame.result, node.argument ? this.evaluate(node.argument, scope) : undefined);
        variables.write(frame.hasReturned, variables.graph.boolean(true));
        return;
    }
    throw this.#unsupported(node);
  }

  #loop(node: ast.WhileStatement | ast.ForStatement, scope: Scope, frame: Frame): void {
    const { init, update } = node as Partial<ast.ForStatement>;
    if (init?.type === 'VariableDeclaration') this.#execute(init, scope, frame);
    else if (init) this.evaluate(init, scope);
    this.variables.offset = node.start;
    this.variables.loop(
      () => (node.test ? this.#test(node.test, scope) : this.variables.graph.boolean(true)),
      () => {
        const before = frame.hasReturned.value;
        this.#execute(node.body, scope, frame);
        if (frame.hasReturned.value !== before) throw new ExportError('a return from inside a loop cannot be compiled');
        if (update) this.evaluate(update, scope);
      },
    );
  }

  #test(node: ast.AnyNode, scope: Scope): Expr {
    return this.truthOf(this.evaluate(node, scope));
  }

  truthOf(value: Value): Expr {
    if (value instanceof Unreadable) throw value.failure;
    return value instanceof Expr ? value.toBoolean() : this.variables.graph.boolean(Boolean(value));
  }

  #unary(node: ast.UnaryExpression, scope: Scope): Value {
    const value = this.evaluate(node.argument, scope);
    if (node.operator === '-') return asNumber(value).neg();
    if (node.operator === '+') return asNumber(value);
    if (node.operator === '!') return this.truthOf(value).not();
    if (node.operator === 'void') return undefined;
    throw this.#unsupported(node);
  }

  #operate(node: ast.AnyNode, operator: string, a: Value, b: Value): Value {
    if (operator === '+' && typeof a === 'string' && typeof b === 'string' && a.length + b.length <= this.#text.length)
      return a + b;
    const operation = OPERATORS[operator as ast.BinaryOperator];
    if (!operation) throw this.#unsupported(node);
    this.variables.offset = node.start;
    return operation(asNumber(a), asNumber(b));
  }

  #logical(node: ast.LogicalExpression, scope: Scope): Value {
    const value = this.evaluate(node.left, scope);
    const [left, right] = [(): Value => value, (): Value => this.evaluate(node.right, scope)];
    if (node.operator === '??') return value ?? right();
    return node.operator === '&&'
      ? this.variables.branch(this.truthOf(value), right, left)
      : this.variables.branch(this.truthOf(value), left, right);
  }

  #assign(node: ast.AssignmentExpression | ast.UpdateExpression, scope: Scope): Value {
    const { variables } = this;
    const isUpdate = node.type === 'UpdateExpression';
    const slot = this.#slotFor(isUpdate ? node.argument : node.left, scope);
    const before = node.operator === '=' ? undefined : variables.read(slot);
    const operand = isUpdate ? variables.graph.constant(1) : this.evaluate(node.right, scope);
    const after = node.operator === '=' ? operand : this.#operate(node, node.operator.slice(0, -1), before, operand);
    variables.offset = node.start;
    variables.write(slot, after);
    return isUpdate && !node.prefix ? before : after;
  }

  #invoke(node: ast.CallExpression | ast.NewExpression, scope: Scope): Value {
    const { callee } = node;
    const receiver = callee.type === 'MemberExpression' ? this.evaluate(callee.object, scope) : undefined;
    const target =
      callee.type === 'MemberExpression' ? this.#member(callee, receiver, scope) : this.evaluate(callee, scope);
    const args = node.arguments.map((argument) => this.evaluate(argument, scope));
    const constructs = node.type === 'NewExpression' && target instanceof Closure;
    const made = constructs ? new Struct(this.variables.origin(), () => true) : undefined;
    this.variables.offset = node.start;
    const result = this.call(target, made ?? receiver, args);
    return made ?? result;
  }

  #array(node: ast.ArrayExpression, scope: Scope): Value {
    const numbers = literalNumbers(node);
    const isTable = typeof numbers === 'object' && (numbers.length > 4 || typeof numbers[0] === 'object');
    if (isTable) return new Table([numbers], this.variables.graph.constant(0));
    return this.variables.list(node.elements.map((item) => (item ? this.evaluate(item, scope) : undefined)));
  }

  #object(node: ast.ObjectExpression, scope: Scope): Struct {
    const struct = new Struct(this.variables.origin(), () => true);
    for (const property of node.properties) {
      if (property.type !== 'Property' || property.computed || property.kind !== 'init')
        throw this.#unsupported(property);
      const name = property.key.type === 'Literal' ? property.key.value : undefined;
      const key = typeof name === 'string' ? name : this.#nameOf(property.key);
      this.variables.write(slotOf(struct, key)!, this.evaluate(property.value, scope));
    }
    return struct;
  }

  #member(node: ast.MemberExpression, target: Value, scope: Scope): Value {
    const key = this.#key(node, scope);
    if (key instanceof Expr) return element(this.variables, target, key);
    const slot = target instanceof Struct && !target.slots.has(key) ? undefined : slotOf(target, key);
    if (!slot) throw this.#unknown(node);
    return this.variables.read(slot);
  }

  #key(node: ast.MemberExpression, scope: Scope): Key {
    const key = keyOf(node) ?? asNumber(this.evaluate(node.property, scope));
    this.variables.offset = node.start;
    return key;
  }

  #slotFor(node: ast.AnyNode, scope: Scope): Slot {
    const slot =
      node.type === 'MemberExpression'
        ? slotOf(this.evaluate(node.object, scope), this.#key(node, scope))
        : scope.find(this.#nameOf(node));
    if (!slot) throw this.#unknown(node);
    return slot;
  }

  #declare(scope: Scope, name: string, value: Value): void {
    scope.slots.set(name, new Slot(value, this.variables.origin()));
  }

  #nameOf(node: ast.AnyNode): string {
    if (node.type !== 'Identifier') throw this.#unsupported(node);
    return node.name;
  }

  #unknown(node: ast.AnyNode): ExportError {
    const source = this.#quote(node);
    return unsupportedAt(node.start, `${source} is not part of the export format, or is not set at this point`);
  }

  #unsupported(node: ast.AnyNode): ExportError {
    const kind = node.type.replace(/\B[A-Z]/g, ' $&').toLowerCase();
    return unsupportedAt(node.start, `the ${kind} ${this.#quote(node)} cannot be compiled`);
  }

  #quote({ start, end }: ast.AnyNode): string {
    const source = this.#text.slice(start, Math.min(end, start + 60)).replace(/\s+/g, ' ');
    return `\`${source}${end > start + 60 ? '…' : ''}\``;
  }
}
