import type { PropertyDeclaration } from 'lit';
import { looksFalse } from '../src/support/booleans.js';
import { parseAmount } from '../src/support/quantities.js';

/** A number where the attribute is one, else its text, which may have a unit or be wrong. */
const numberOrText = (text: string | null): number | string | undefined =>
  text === null ? undefined : (parseAmount(text) ?? text);

export const NUMBER: PropertyDeclaration = { converter: numberOrText };
export const FLAG: PropertyDeclaration = { type: Boolean, reflect: true };
/** Vue and Svelte find no property for a name with a dash, so they write `false` into the attribute as text. */
export const DASHED_FLAG: PropertyDeclaration = { ...FLAG, converter: (text) => !looksFalse(String(text)) };
/** An array that was changed in place and bound again is looked at too. */
export const BY_VALUE: PropertyDeclaration = { hasChanged: () => true };
