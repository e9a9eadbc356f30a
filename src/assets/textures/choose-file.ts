import { hasPath, RESOLUTION, resolutionIn, splitUrl } from '../store/address.js';
import { detectFormats, type GpuFamily } from '../../textures/gpu-families.js';

export interface Choice {
  /** Endings to try in place of the file's own, such as `@2x.ktx2 .dds @2x.png`. */
  formats?: string | readonly string[];
  /** By default, the screen's. */
  pixelRatio?: number;
  /** By default, `detectFormats()`. */
  gpu?: readonly GpuFamily[];
}

/** What an ending tells of the file's format. The first that matches counts. */
const HINTS: [RegExp, GpuFamily[]][] = [
  [/astc/, ['astc']],
  [/bc7|bptc/, ['bptc']],
  [/etc1(?!s)/, ['etc1', 'etc2']],
  [/etc(?!1s)/, ['etc2']],
  [/atc/, ['atc']],
  [/dxt|s3tc|bc[1-3]|\.dds$|\.crn$/, ['s3tc']],
  [/pvr/, ['pvrtc']],
  [/\.(ktx2?|basis)$/, ['astc', 'bptc', 'etc1', 'etc2', 's3tc']],
];

export const withoutResolution = (name: string): string => name.replace(RESOLUTION, '');

export function endingsOf({ formats }: Choice): string[] {
  const endings = String(formats ?? '').match(/[^\s,]+/g) ?? [];
  return endings.map((ending) => (/[.@]/.test(ending) ? ending : `.${ending}`));
}

/** Best first: the least resolution that is sharp on this screen, then lower ones, then higher ones. */
export function byResolution(names: string[], { pixelRatio = globalThis.devicePixelRatio ?? 1 }: Choice): string[] {
  const resolutionOf = (name: string): number => resolutionIn(name) ?? 1;
  const sharp = Math.min(...names.map(resolutionOf).filter((resolution) => resolution >= pixelRatio));
  const rank = (name: string): number => (resolutionOf(name) > sharp ? resolutionOf(name) : -resolutionOf(name));
  return names.sort((a, b) => rank(a) - rank(b));
}

/** The addresses to try for a texture. What this GPU lacks comes last, since it would be decoded in software. */
export function candidatesFor(url: string, choice: Choice): string[] {
  const endings = endingsOf(choice);
  if (!endings.length || !hasPath(url)) return [url];
  const [folder, name, query] = splitUrl(url);
  const stem = name.replace(/\.\w+$/, '');
  const files = [
    ...endings.map((ending) => ({ ending, name: (resolutionIn(ending) ? withoutResolution(stem) : stem) + ending })),
    { ending: name.slice(stem.length), name },
  ];
  const isOnGpu = (family: GpuFamily): boolean => (choice.gpu ?? detectFormats()).includes(family);
  const suitsGpu = (ending: string): boolean =>
    HINTS.find(([hint]) => hint.test(ending.toLowerCase()))?.[1].some(isOnGpu) ?? true;
  const names = [true, false].flatMap((suits) => {
    const group = files.filter(({ ending }) => suitsGpu(ending) === suits).map((file) => file.name);
    return byResolution(group, choice);
  });
  return [...new Set(names.map((each) => folder + each + query))];
}
