import { loadPreset } from 'neutrino-elements';
import { placementOf, type Placement } from '../../shared/presets.js';
import { formatJson, tidyJson } from '../json/format.js';
import { objectIn, type Json } from '../json/value.js';

/** One state of the user's work: what undo steps through, and what a reload brings back. */
export interface Project {
  /** The JSON effect as the user has it, comments and errors included. Empty for an export. */
  text: string;
  /** The preset or the file that it started from. */
  name: string;
  placement: Placement;
  /** The indices of the emitters that are switched off. */
  hidden: number[];
  /** The user's files by name, each as its key in the file store. */
  files: Record<string, string>;
  /** The file among them that is an editor export. */
  exportName?: string;
  /** Values for an export's properties. A JSON effect has its own in the text. */
  values: Record<string, string>;
}

export const projectOf = (text: string, name: string, more?: Partial<Project>): Project => ({
  text,
  name,
  placement: {},
  hidden: [],
  files: {},
  values: {},
  ...more,
});

export const presetProject = async (name: string, space?: '3d'): Promise<Project> =>
  projectOf(tidyJson(await loadPreset(name, { space })), name, { placement: placementOf(name) });

export function nameOf(emitter: Json, index: number): string {
  const { name } = objectIn(emitter);
  return typeof name === 'string' && name ? name : `emitter ${index + 1}`;
}

export const NEW_EMITTER = {
  rate: 60,
  life: [1, 2],
  speed: [120, 220],
  direction: 0,
  spread: 50,
  size: [14, 28],
  color: '#ff7a45',
  overLife: { alpha: [1, 1, 0] },
};

export const blankProject = (): Project =>
  projectOf(formatJson({ version: 1, emitters: [{ name: 'particles', ...NEW_EMITTER }] }), 'effect', {
    placement: { position: '50% 70%' },
  });

/** A picture made of particles, which flee the pointer and spring back. */
export function pictureProject(url: string, files: Project['files']): Project {
  const emitter = {
    name: 'pixels',
    shape: { type: 'image', url, size: 300 },
    count: 12_000,
    life: 'forever',
    texture: 'circle',
    size: 4,
    color: 'source',
    home: { spring: [14, 60], damping: [4.5, 8] },
    attractor: { position: 'pointer', strength: -5000, radius: 80 },
  };
  return projectOf(formatJson({ version: 1, unit: 'min($width, $height) / 400', emitters: [emitter] }), 'picture', {
    files,
  });
}
