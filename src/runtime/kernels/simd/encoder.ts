import { Opcode, Simd, ValueType } from './opcodes.js';

/** The index of a parameter or local variable. */
export type Local = number;

/** Every function has the signature of a `Kernel`. */
const PARAMETERS = 6;
const NO_RESULT = 0x40;

function pushUnsigned(bytes: number[], value: number): number[] {
  for (; value > 0x7f; value >>>= 7) bytes.push((value & 0x7f) | 0x80);
  bytes.push(value);
  return bytes;
}

function pushSigned(bytes: number[], value: number): void {
  for (; value < -0x40 || value > 0x3f; value >>= 7) bytes.push((value & 0x7f) | 0x80);
  bytes.push(value & 0x7f);
}

const sized = (bytes: number[]): number[] => pushUnsigned([], bytes.length).concat(bytes);
const list = (items: number[][]): number[] => pushUnsigned([], items.length).concat(...items);
const section = (id: number, items: number[][]): number[] => [id].concat(sized(list(items)));
const name = (text: string): number[] => sized([...text].map((letter) => letter.charCodeAt(0)));

/** The body of one function, written instruction by instruction. */
export class Code {
  readonly #bytes: number[] = [];
  readonly #locals: ValueType[] = [];
  /** The local that holds the vector at each address. */
  readonly #constants = new Map<number, Local>();

  op(opcode: Opcode): this {
    this.#bytes.push(opcode);
    return this;
  }

  simd(opcode: Simd, ...immediates: number[]): this {
    pushUnsigned(this.op(Opcode.SimdPrefix).#bytes, opcode).push(...immediates);
    return this;
  }

  /** A load or store at the address on the stack plus `offset`. */
  memory(opcode: Simd, offset: number, ...lane: number[]): this {
    pushUnsigned(this.simd(opcode, 0).#bytes, offset).push(...lane);
    return this;
  }

  int(value: number): this {
    pushSigned(this.op(Opcode.I32Const).#bytes, value);
    return this;
  }

  get(...locals: Local[]): this {
    for (const local of locals) pushUnsigned(this.op(Opcode.LocalGet).#bytes, local);
    return this;
  }

  set(local: Local): this {
    pushUnsigned(this.op(Opcode.LocalSet).#bytes, local);
    return this;
  }

  /** Pushes the vector at an address. It is loaded once per call: at each use, V8 would load it early and spill it. */
  constant(address: number): this {
    if (!this.#constants.has(address)) this.#constants.set(address, this.#newLocal(ValueType.V128));
    return this.get(this.#constants.get(address)!);
  }

  /** Moves the top of the stack to a new local. */
  keep(type: ValueType = ValueType.V128): Local {
    const local = this.#newLocal(type);
    this.set(local);
    return local;
  }

  increase(local: Local, amount: number): this {
    return this.get(local).int(amount).op(Opcode.I32Add).set(local);
  }

  /** Picks four 32-bit lanes from two vectors; those of the second are numbered 4 to 7. */
  shuffle(a: Local, b: Local, lanes: readonly number[]): this {
    return this.get(a, b).simd(Simd.Shuffle, ...lanes.flatMap((lane) => [0, 1, 2, 3].map((byte) => 4 * lane + byte)));
  }

  /** Runs `body` again as long as it ends with a true value on the stack. It may call `leaveUnless`. */
  repeat(body: () => void): this {
    this.#bytes.push(Opcode.Block, NO_RESULT, Opcode.Loop, NO_RESULT);
    body();
    this.#bytes.push(Opcode.BranchIf, 0, Opcode.End, Opcode.End);
    return this;
  }

  /** Takes one of two ways, by whether the top of the stack is other than zero. */
  choose(whenTrue: () => void, whenFalse: () => void): this {
    this.#bytes.push(Opcode.If, NO_RESULT);
    whenTrue();
    this.op(Opcode.Else);
    whenFalse();
    return this.op(Opcode.End);
  }

  /** Leaves the innermost `repeat` if the top of the stack is zero. */
  leaveUnless(): this {
    this.#bytes.push(Opcode.I32IsZero, Opcode.BranchIf, 1);
    return this;
  }

  encode(): number[] {
    const start = new Code();
    for (const [address, local] of this.#constants) start.int(0).memory(Simd.Load, address).set(local);
    return sized(list(this.#locals.map((type) => [1, type])).concat(start.#bytes, this.#bytes, Opcode.End));
  }

  #newLocal(type: ValueType): Local {
    return PARAMETERS + this.#locals.push(type) - 1;
  }
}

/** A module that imports `heap.memory` and exports each function under its index. */
export function encodeModule(functions: readonly Code[]): Uint8Array<ArrayBuffer> {
  const header = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const signature = [0x60, ...sized(new Array<number>(PARAMETERS).fill(ValueType.I32)), ...sized([ValueType.I32])];
  const types = section(1, [signature]);
  const imports = section(2, [[...name('heap'), ...name('memory'), 0x02, 0, 0]]);
  const declarations = section(
    3,
    functions.map(() => [0]),
  );
  const exports = section(
    7,
    functions.map((_, index) => pushUnsigned([...name(String(index)), 0x00], index)),
  );
  const bodies = section(
    10,
    functions.map((code) => code.encode()),
  );
  return new Uint8Array(header.concat(types, imports, declarations, exports, bodies));
}
