// A small page for effects that have a source, a target or obstacles.
import type { EffectSpec } from '../../../src/compiler/json/normal-types.js';
import type { Placement } from '../../shared/presets.js';

export const SAMPLE_KEYS = ['source', 'target', 'obstacles'] as const satisfies (keyof Placement)[];

/** By their names in the controls. */
export const SAMPLE_PARTS = { Heading: '#sample-heading', Card: '#sample-card', Button: '#sample-button' };
export const ALL_PARTS = Object.values(SAMPLE_PARTS).join(', ');

/** A link may name nothing else, or it could copy any part of the studio. */
export const isSamplePart = (selector?: string): boolean =>
  [...Object.values(SAMPLE_PARTS), ALL_PARTS].includes(selector!);

export const usesSample = (placement: Placement): boolean => SAMPLE_KEYS.some((key) => placement[key]);

/** Whether the particles draw the source, and are not just scattered over it. */
const standsInFor = (spec?: EffectSpec): boolean =>
  Boolean(spec?.emitters.some(({ shape }) => shape?.type === 'source' && shape.layout !== 'random'));

/** Its markup, which fills a positioned parent. */
export function samplePage({ source }: Placement, spec?: EffectSpec): string {
  const hiding = (selector: string): string => (selector === source && standsInFor(spec) ? '; opacity: 0' : '');
  const { Heading, Card, Button } = SAMPLE_PARTS;
  return `<div style="position: absolute; inset: 0; display: grid; gap: 1.5rem; place-content: center; justify-items: center; font-family: system-ui, sans-serif; color: white">
  <div id="sample-heading" style="font-size: 3rem; font-weight: 800; line-height: 1; color: #ff3d7f${hiding(Heading)}">Hello there</div>
  <div id="sample-card" style="width: 12rem; padding: 1rem; border-radius: 1rem; background: linear-gradient(135deg, #4f46e5, #be185d); box-shadow: 0 4px 12px #0006${hiding(Card)}"><b>Order 1042</b><br>Ships today</div>
  <div id="sample-button" style="margin-left: 9rem; padding: 0.6rem 1.5rem; border-radius: 2rem; background: #0f766e${hiding(Button)}">Buy now</div>
</div>`;
}
