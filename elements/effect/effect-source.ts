import { isObject, type EffectSource } from '../../src/formats/source.js';
import type { TextureOptions, TextureSources } from '../../src/loading/effect-textures.js';
import type { EffectModel } from '../../src/sim/model.js';

/** Whatever `compileEffect` takes or returns. */
export type ModelSource = EffectSource | EffectModel | Promise<EffectModel>;

/** Which effect to play. Equal values of one kind are the same effect. An `object` is a JSON effect, as text. */
export type Origin =
  { kind: 'src' | 'preset' | 'script' | 'object'; value: string } | { kind: 'model'; value: ModelSource };

/** What an element asks to play. */
export interface Source {
  origin: Origin;
  textureBase?: string;
  formats?: string;
  atlas?: TextureOptions['atlas'];
  textures: TextureSources;
}

export interface SourceHost extends Element {
  model?: ModelSource | null;
  src?: string | null;
  preset?: string | null;
  textureBase?: string | null;
  textureFormats?: string | readonly string[] | null;
  atlas?: TextureOptions['atlas'] | null;
  textures?: TextureSources | null;
}

/** Goes by shape, because a model may come from another of the library's bundles. */
export const isModel = (value: unknown): value is EffectModel => 'createInstance' in Object(value);

/** What errors call it. */
export function nameOf({ kind, value }: Origin): string | undefined {
  return kind === 'src' ? value : kind === 'script' ? 'the inline <script>' : undefined;
}

export function sourceOf(element: SourceHost): Source | undefined {
  const origin = originOf(element);
  // The textures are copied, so that a change in place shows when the object is bound again.
  return (
    origin && {
      origin,
      textureBase: element.textureBase ?? undefined,
      formats: element.textureFormats?.toString(),
      atlas: element.atlas || undefined,
      textures: { ...element.textures },
    }
  );
}

/** Whether the page's parser may still be in the middle of the element's script. */
export function isBeingParsed(element: Element): boolean {
  if (element.ownerDocument.readyState !== 'loading') return false;
  for (let node: Node | null = element; node; node = node.parentNode) if (node.nextSibling) return false;
  return true;
}

function originOf(element: SourceHost): Origin | undefined {
  const { model, src, preset } = element;
  if (model) return asText(model) ?? { kind: 'model', value: model };
  if (src) return { kind: 'src', value: src };
  if (preset) return { kind: 'preset', value: preset };
  const text = element.querySelector(':scope > script[type="application/json" i]')?.textContent;
  return text?.trim() && !isBeingParsed(element) ? { kind: 'script', value: text } : undefined;
}

/** Frameworks make an object literal anew at every render, and that should not restart the effect. */
function asText(model: ModelSource): Origin | undefined {
  try {
    return isObject(model) && !isModel(model) ? { kind: 'object', value: JSON.stringify(model) } : undefined;
  } catch {
    // Compiling it says what is wrong.
    return undefined;
  }
}

export const isSameEffect = (a?: Source, b?: Source): boolean =>
  a?.origin.kind === b?.origin.kind && a?.origin.value === b?.origin.value;

export function hasSameTextures(a?: Source, b?: Source): boolean {
  const [first, second] = [a?.textures ?? {}, b?.textures ?? {}];
  const comparable = (value: unknown): unknown => (value instanceof URL ? value.href : value);
  const isSameEntry = (key: string): boolean => comparable(first[key]) === comparable(second[key]);
  const isSameOption = (name: keyof Source): boolean => comparable(a?.[name]) === comparable(b?.[name]);
  return (
    (['textureBase', 'formats', 'atlas'] as const).every(isSameOption) &&
    Object.keys({ ...first, ...second }).every(isSameEntry)
  );
}
