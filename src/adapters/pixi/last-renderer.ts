// Neither a container nor `Assets` knows its renderer, so until an effect is drawn it takes the one that was seen last.
import type { Renderer, WebGLRenderer } from 'pixi.js';
import type { Size } from '../../render/camera.js';
import { prepare } from '../drawing/painter.js';

type Loaded = Parameters<typeof prepare>[1];

export let lastScreen: Size | undefined;
let lastRenderer: WeakRef<Renderer> | undefined;
/** What has loaded while there was no renderer. */
const waiting = new Set<Loaded>();

export function noteRenderer(renderer: Renderer): void {
  lastScreen = renderer.screen;
  if (renderer === lastRenderer?.deref()) return;
  lastRenderer = new WeakRef(renderer);
  for (const loaded of waiting) prepare((renderer as WebGLRenderer).gl, loaded);
  waiting.clear();
}

export function prepareInLastRenderer(loaded: Loaded): void {
  const gl = (lastRenderer?.deref() as WebGLRenderer | undefined)?.gl;
  if (gl && !gl.isContextLost()) return prepare(gl, loaded);
  waiting.add(loaded);
  loaded.holders[0].addEventListener('abort', () => waiting.delete(loaded));
}
