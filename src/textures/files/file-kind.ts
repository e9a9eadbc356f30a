import type { ContainerReader } from './containers/container.js';
import { startOf } from './file-start.js';

/** How each container starts, with bytes as letters. PVR version 2 has its mark at 44. */
const CONTAINERS: [RegExp, () => Promise<{ read: ContainerReader }>][] = [
  [/^DDS /, () => import('./containers/dds.js')],
  [/^«KTX 11»/, () => import('./containers/ktx.js')],
  [/^«KTX 20»/, () => import('./containers/ktx2.js')],
  [/^PVR\cC|^4\0{3}[^]{40}PVR!/, () => import('./containers/pvr.js')],
  [/^sB[^]\0/, () => import('./containers/basis.js')],
  [/^Hx\0/, () => import('./containers/crunch.js')],
  [/^\cS«¡\\/, () => import('./containers/astc.js')],
];

/** What loads the reader for a file, if it is a texture container. */
export function containerOf(bytes: Uint8Array): (() => Promise<{ read: ContainerReader }>) | undefined {
  return CONTAINERS.find(([mark]) => mark.test(startOf(bytes)))?.[1];
}
