import { NeutrinoError } from '../../support/errors.js';
import { SPECIAL_NUMBERS } from './format.js';

/** A part of a parsed file, which is read only through checks that name its path. */
export class JsonPart {
  constructor(
    readonly value: unknown,
    private readonly parent?: JsonPart,
    private readonly key?: string | number,
  ) {}

  get path(): string {
    const { parent, key } = this;
    if (!parent) return '';
    return typeof key === 'number' ? `${parent.path}[${key}]` : `${parent.path}${parent.parent ? '.' : ''}${key}`;
  }

  refuse(expected: string): never {
    throw new NeutrinoError('invalid', `${this.path} must be ${expected}. Compile the export again`);
  }

  get(key: string): JsonPart {
    if (typeof this.value !== 'object' || !this.value) this.refuse('an object');
    return new JsonPart((this.value as Record<string, unknown>)[key], this, key);
  }

  /** Reads the part, or gives undefined if its key is left out. */
  optional<Result>(read: (part: JsonPart) => Result): Result | undefined {
    return this.value === undefined ? undefined : read(this);
  }

  items(least: number = 0, most: number = Infinity): JsonPart[] {
    const { value } = this;
    const length =
      least === most ? ` of ${least}` : most < Infinity ? ` of ${least} to ${most}` : ` of ${least} or more`;
    if (!Array.isArray(value) || value.length < least || value.length > most) this.refuse(`a list${length}`);
    return value.map((item, index) => new JsonPart(item, this, index));
  }

  /** The items of the list at a key. */
  list(key: string, least?: number, most?: number): JsonPart[] {
    return this.get(key).items(least, most);
  }

  text(): string {
    return typeof this.value === 'string' ? this.value : this.refuse('text');
  }

  oneOf<const Choice>(choices: readonly Choice[]): Choice {
    return choices.includes(this.value as Choice) ? (this.value as Choice) : this.refuse(choices.join(' or '));
  }

  flag(): boolean {
    return this.oneOf([true, false]);
  }

  number(expected: string = 'a number', accepts: (value: number) => boolean = () => true): number {
    const value = SPECIAL_NUMBERS.includes(this.value) ? Number(this.value) : this.value;
    return typeof value === 'number' && accepts(value) ? value : this.refuse(expected);
  }

  index(count: number): number {
    return this.number(`a whole number below ${count}`, (n) => Number.isInteger(n) && n >= 0 && n < count);
  }
}
