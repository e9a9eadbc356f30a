import type { HTMLAttributes, PublicProps } from 'vue';
import type { Events, Exposed, Handler, Over, Properties, Tag } from './tags.js';

export * from '../dist/lib/elements/index.js';

/** `@tap` is checked as `onTap`. */
type Handlers<Target> = {
  [Type in keyof Events<Target> & string as `on${Capitalize<Type>}`]?: Handler<Target, Type>;
};

/** The props of an element's tag. Vue checks `time-scale` as `timeScale`, and `prop-color` as `propColor`. */
export type TagProps<Target> = Exposed<Target, `prop${Capitalize<string>}`> &
  Over<HTMLAttributes & PublicProps, Properties<Target> & Handlers<Target>>;

/** Vue's checker takes any tag that is not HTML for a component. Its instance is what a template ref holds. */
type Tags = {
  [Name in Tag]: new () => HTMLElementTagNameMap[Name] & { $props: TagProps<HTMLElementTagNameMap[Name]> };
};

declare module 'vue' {
  interface GlobalComponents extends Tags {}
}
