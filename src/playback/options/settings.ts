import { almostEqual, FLT_EPSILON } from '../../support/almost-equal.js';
import { warningAboutBoolean } from '../../support/booleans.js';
import { describe } from '../../support/describe.js';
import { FACTOR, parseNumber, tidy } from '../../support/quantities.js';

export interface Rule<T> {
  default: T;
  /** Returns undefined for a bad value. */
  parse(value: unknown): T | undefined;
  /** Completes "it takes …". */
  takes: string;
  /** A warning about a value that is taken, but is probably not what was meant. */
  warning?(name: string, text: string): string | undefined;
  /** Set if even the least change of the value counts. */
  isExact?: boolean;
}

export type Rules<Values> = { [Name in keyof Values]-?: Rule<Values[Name]> };

export const flag: Rule<boolean> = {
  default: false,
  parse: Boolean,
  takes: 'true or false',
  warning: warningAboutBoolean,
};

export const timeScale: Rule<number> = {
  default: 1,
  parse: (value) => parseNumber(value, (number) => number >= 0, FACTOR),
  takes: 'a number, 0 or more',
};

/** The first is the default. As in HTML, case does not matter. */
export const oneOf = <Word extends string>(...words: Word[]): Rule<Word> => ({
  default: words[0],
  parse: (value) => words.find((word) => word === tidy(describe(value)).toLowerCase()),
  takes: words.join(', '),
});

/** Whether a value is the same as far as particles, which are float32, can tell. */
export function isSame(a: unknown, b: unknown): boolean {
  const isNumeric = (value: unknown): value is number | ArrayLike<number> =>
    typeof value === 'number' || Array.isArray(value) || ArrayBuffer.isView(value);
  return isNumeric(a) && isNumeric(b) ? almostEqual(a, b, FLT_EPSILON) : a === b;
}

/** An object's properties, parsed. No value means the default. After a bad one, the last good one stays. */
export class Settings<Values extends object> {
  readonly values = {} as Values;
  readonly #warned = new Map<string, string | undefined>();

  constructor(
    private readonly given: object,
    private readonly rules: Rules<Values>,
    /** Hears once of each bad or doubtful value. */
    private readonly warn: (name: string, text: string, problem: string) => void,
  ) {
    for (const name in rules) this.values[name] = rules[name].default;
  }

  /** Returns whether any value is different now. */
  read(): boolean {
    let differs = false;
    for (const name in this.rules) {
      const value = this.#parse(name);
      if (this.rules[name].isExact ? value === this.values[name] : isSame(value, this.values[name])) continue;
      this.values[name] = value;
      differs = true;
    }
    return differs;
  }

  #parse<Name extends keyof Values & string>(name: Name): Values[Name] {
    const rule: Rule<Values[Name]> = this.rules[name];
    const given: unknown = Reflect.get(this.given, name);
    const isAbsent = given == null || given === '';
    const parsed = isAbsent ? rule.default : rule.parse(given);
    const isRefused = !isAbsent && parsed === undefined;
    const problem = isRefused
      ? `is ignored; it takes ${rule.takes}`
      : typeof given !== 'object' && Boolean(given) && rule.warning?.(name, describe(given));
    const text = problem ? describe(given) : undefined;
    if (problem && this.#warned.get(name) !== text) this.warn(name, text!, problem);
    this.#warned.set(name, text);
    return isRefused ? (this.values[name] ?? rule.default) : (parsed as Values[Name]);
  }
}
