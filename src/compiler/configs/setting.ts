import type { Node } from 'jsonc-parser';
import { quoted } from '../json/read/nearest.js';
import { entriesOf, nameOf, ValidationError } from '../json/read/nodes.js';
import { plainText } from '../json/read/pasted-text.js';
import type { TranslationOptions } from './translation.js';

/** No effect needs a larger number, and products of a few such still fit a float32. */
export const LARGEST = 1e7;

/** What the reading of one file shares. */
export interface Reading {
  /** Each warning starts with a path in the file. */
  readonly warnings: Set<string>;
  /** Whether a wrong value is a warning, and takes its default. */
  readonly isLenient?: boolean;
  readonly toHex: TranslationOptions['toHex'];
  /** The values that have been read or skipped, if the rest are to be named. */
  readonly used?: Set<Node>;
}

/** A value in another library's file, which may be missing. Its errors and warnings name its place there. */
export class Setting {
  /** @param owner The nearest value around it that is there, and the keys from that to it. */
  constructor(
    readonly reading: Reading,
    readonly node?: Node,
    private readonly owner: [Node, ...string[]] = [node!],
  ) {}

  /** A script leaves `null` where it had `undefined` or `NaN`, so that counts as missing. */
  get isGiven(): boolean {
    return Boolean(this.node) && this.node!.type !== 'null';
  }

  get type(): Node['type'] | undefined {
    return this.isGiven ? this.node!.type : undefined;
  }

  get keys(): string[] {
    return [...new Set(entriesOf(this.node).map(([key]) => nameOf(key)))];
  }

  /** The first of these keys that it has. Of one that is given twice, the last counts, as in JavaScript. */
  get(...names: string[]): Setting {
    // People switch a group of keys off with `false`.
    if (this.isGiven && this.type !== 'object' && this.node!.value !== false) this.#wrong('an object');
    const entries = entriesOf(this.node).reverse();
    const [found] = names.flatMap((name) => entries.find(([key]) => nameOf(key) === name)?.[1] ?? []);
    return found ? new Setting(this.reading, found) : new Setting(this.reading, undefined, [...this.owner, names[0]]);
  }

  /** This key if it is an object, and else itself: for values that may stand alone. */
  unwrap(...names: string[]): Setting {
    return this.type === 'object' && names.some((name) => this.keys.includes(name)) ? this.get(...names) : this;
  }

  /** A value that is missing, and has no members. */
  get nothing(): Setting {
    return new Setting(this.reading, undefined, this.owner);
  }

  or(other: Setting): Setting {
    return this.isGiven ? this : other;
  }

  /** The items of a list. Any other value counts as a list of one, since both libraries take either. */
  items(most: number = Infinity): Setting[] {
    if (this.type !== 'array') return this.isGiven ? [this] : [];
    const { children = [] } = this.node!;
    if (children.length > most) this.fail(`must have at most ${most} items`);
    return children.slice(0, most).map((child) => new Setting(this.reading, child));
  }

  /** The value as a number. Without a `fallback` it must be given. */
  number(fallback?: number, least: number = -LARGEST, most: number = LARGEST): number {
    if (!this.isGiven && fallback !== undefined) return fallback;
    const given: unknown = this.skip().node?.value;
    const written = typeof given === 'string' ? plainText(given) : '';
    const text = written.replace(/^(-?\d+),(\d\d?)$/, '$1.$2').replace(/(?<=\d)px$/, '');
    const value = typeof given === 'number' ? given : text ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    this.#wrong(Number.isNaN(value) ? 'a number' : value < least ? `${least} or more` : `${most} or less`);
    return fallback ?? 0;
  }

  flag(fallback: boolean = false): boolean {
    if (!this.isGiven) return fallback;
    const word = this.skip().node!.children ? '' : plainText(String(this.node!.value)).toLowerCase();
    if (/^(false|no|off|0)$/.test(word)) return false;
    if (/^(true|yes|on|-?[\d.]+)$/.test(word)) return true;
    this.#wrong('true or false');
    return fallback;
  }

  /** Without a `fallback` it must be given, and not be empty. */
  text(fallback?: string): string {
    if (!this.isGiven && fallback !== undefined) return fallback;
    const text = this.skip().type === 'string' ? (this.node!.value as string).trim() : undefined;
    if (text || (text === '' && fallback !== undefined)) return text;
    this.#wrong('text');
    return fallback ?? '';
  }

  /** The text in lower case, with nothing but letters and digits: `Top-Left` and `topLeft` are `topleft`. */
  word(fallback?: string): string {
    return this.text(fallback)
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[^\p{L}\d]/gu, '');
  }

  /** As `#rrggbb` or `#rrggbbaa`. @param css What it comes to, if that is not its text. */
  colour(fallback: string, css: string = this.text(fallback)): string {
    try {
      return this.reading.toHex(css);
    } catch (error) {
      this.fail((error as Error).message);
      return fallback;
    }
  }

  /** Throws a `ValidationError`, or only warns if the reading is lenient. */
  fail(reason: string): void {
    const error = this.#remark(reason);
    if (!this.reading.isLenient) throw error;
    this.reading.warnings.add(error.message);
  }

  warn(reason: string): void {
    this.reading.warnings.add(this.#remark(reason).message);
  }

  /** Counts it as read, with all that it holds. That is for a value of which the other library makes no use either. */
  skip(): this {
    if (this.node) this.reading.used?.add(this.node);
    return this;
  }

  /** The value as an error message shows it. */
  toString(): string {
    const { type, node } = this;
    return type === 'array' ? 'a list' : type === 'object' ? 'an object' : quoted(node?.value ?? null);
  }

  #wrong(wanted: string): void {
    this.fail(this.node ? `must be ${wanted}, not ${this.toString()}` : `is missing; it must be ${wanted}`);
  }

  #remark(reason: string): ValidationError {
    // A remark on a group does not speak for the keys in it.
    if (this.type !== 'object') this.skip();
    const [node, ...keys] = this.owner;
    return new ValidationError(node, reason, keys);
  }
}
