import type { CameraSetting } from '../../render/camera.js';
import type { RendererName } from '../../render/renderer.js';
import { amountsOf, DEGREES, FACTOR, parseList, parseNumber, PIXELS } from '../../support/quantities.js';
import { oneOf, timeScale, type Rules } from './settings.js';

export interface StageSettings {
  renderer: 'auto' | RendererName;
  camera: CameraSetting;
  fov: number;
  /** Left, top, width and height. */
  viewbox?: number[];

  timeScale: number;
  maxPixelRatio: number;
}

const namedCamera = oneOf('flat', 'perspective');

const isMatrix = (value: unknown): boolean =>
  typeof value === 'object' && parseList(value, (parts) => amountsOf(parts))?.length === 16;

function parseCamera(value: unknown): CameraSetting | undefined {
  if (typeof value !== 'object') return namedCamera.parse(value);
  const { transform, view, projection } = value as Record<string, unknown>;
  const isValid = 'transform' in value! ? typeof transform === 'function' : isMatrix(view) && isMatrix(projection);
  return isValid ? (value as CameraSetting) : undefined;
}

const parseViewbox = (value: unknown): number[] | undefined =>
  parseList(value, (parts) => {
    const numbers = amountsOf(parts, PIXELS);
    return numbers?.length === 4 && numbers[2] > 0 && numbers[3] > 0 ? numbers : undefined;
  });

export const parsePixelRatio = (value: unknown): number | undefined =>
  parseNumber(value, (ratio) => ratio > 0, { ...FACTOR, dppx: 1 });

export const STAGE_RULES: Rules<StageSettings> = {
  renderer: oneOf('auto', 'webgl2', 'canvas2d'),
  camera: {
    default: 'flat',
    parse: parseCamera,
    takes: 'flat, perspective, { view, projection } with 16 numbers each, or { transform(position, size) }',
  },
  fov: {
    default: 60,
    parse: (value) => parseNumber(value, (degrees) => degrees > 0 && degrees < 180, DEGREES),
    takes: 'degrees, between 0 and 180',
  },
  viewbox: { default: undefined, parse: parseViewbox, takes: '"x y width height", with sides above 0' },

  timeScale,
  maxPixelRatio: {
    default: Infinity,
    parse: (value) => (value === Infinity ? value : parsePixelRatio(value)),
    takes: 'a number above 0',
  },
};
