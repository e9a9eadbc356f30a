import type { HTMLAttributes } from 'svelte/elements';
import type { Attributes, Exposed, LowerCaseHandlers, Over, Properties, Tag } from './tags.js';

export * from '../dist/lib/elements/index.js';

/** Svelte would write `false` into the attribute, and any text there means true. */
type Flag = true | '';

/** The attributes of an element's tag, as in `TagProps<NeutrinoEffect>`. */
export type TagProps<Target extends EventTarget> = Exposed<Target> &
  Over<HTMLAttributes<Target>, Properties<Target> & Attributes<Target, Flag> & LowerCaseHandlers<Target>>;

type Tags = { [Name in Tag]: TagProps<HTMLElementTagNameMap[Name]> };

declare module 'svelte/elements' {
  interface SvelteHTMLElements extends Tags {}
}
