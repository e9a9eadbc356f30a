import { BufferAttribute, BufferGeometry, DataTexture, Texture as ThreeTexture } from 'three';
import { FloatType, LinearFilter, LinearMipmapNearestFilter, RGBAFormat } from 'three';
import type { MeshBasicMaterial, ShaderMaterial } from 'three';
import type { Draw } from '../../render/sprites/draw-plan.js';
import type { Texture } from '../../textures/texture.js';
import { Holders } from '../holders.js';
import { hasLevels, type FrameReading } from '../drawing/frame-reading.js';
import { createQuads } from '../drawing/quads.js';
import { ROW_FLOATS, ROW_TEXELS, type Records } from '../drawing/records.js';
import { shaderKey, type Blend } from '../drawing/shader.js';
import { createMaterial } from './material.js';

interface Copy {
  readonly texture: ThreeTexture;
  readonly free: () => void;
  /** The version of the records that the texture holds. */
  version?: number;
}

let shared: Resources | undefined;

/** The three.js objects that effects are drawn with. Each renderer uploads them, and again after a lost context. */
export class Resources {
  readonly quads = new BufferGeometry();
  readonly #holders = new Holders(() => this.#dispose());
  readonly #materials = new Map<string, ShaderMaterial>();
  readonly #copies = new Map<Texture | Records, Copy>();

  private constructor() {
    const { vertices, indices } = createQuads();
    this.quads.setAttribute('quadVertex', new BufferAttribute(vertices, 3)).setIndex(new BufferAttribute(indices, 1));
    // An effect's own material draws nothing. `draw` sets a range for each of its calls.
    this.quads.setDrawRange(0, -1);
  }

  /** The resources are freed with the last of their holders. */
  static hold(holders: readonly AbortSignal[]): Resources {
    shared ??= new Resources();
    shared.#holders.add(holders);
    return shared;
  }

  /** @param style The effect's own material, of which two settings change the shader. */
  material(
    draw: Draw,
    reading: FrameReading | undefined,
    blend: Blend,
    keepsColour: boolean,
    { fog, toneMapped }: MeshBasicMaterial,
  ): ShaderMaterial {
    const key = `${blend} ${keepsColour} ${fog} ${toneMapped} ${shaderKey(draw, reading)}`;
    if (!this.#materials.has(key))
      this.#materials.set(key, Object.assign(createMaterial(draw, reading, blend, keepsColour), { fog, toneMapped }));
    return this.#materials.get(key)!;
  }

  image(image: Texture): ThreeTexture {
    if (this.#copies.has(image)) return this.#copies.get(image)!.texture;
    const texture = new ThreeTexture(image.bitmaps![0]);
    texture.flipY = false;
    texture.generateMipmaps = hasLevels(image);
    texture.minFilter = texture.generateMipmaps ? LinearMipmapNearestFilter : LinearFilter;
    texture.needsUpdate = true;
    return this.#keep(image, texture, image, 'close').texture;
  }

  records(records: Records, life: AbortSignal): ThreeTexture {
    const { plan, rows, version } = records;
    let copy = this.#copies.get(records);
    // A texture cannot change its size.
    if (!copy || copy.texture.height !== rows) {
      copy?.free();
      copy = this.#keep(records, new DataTexture(plan.records, ROW_TEXELS, rows, RGBAFormat, FloatType), life, 'abort');
    }
    const { texture } = copy;
    if (copy.version === version) return texture;
    copy.version = version;
    texture.needsUpdate = true;
    texture.clearUpdateRanges();
    // A range is at most one row, and takes a call of its own. So a texture that is mostly full goes up whole.
    if (2 * plan.used < plan.records.length)
      for (let at = 0; at <= plan.used; at += ROW_FLOATS)
        texture.addUpdateRange(at, Math.min(ROW_FLOATS, plan.used - at + 1));
    return texture;
  }

  /** The copy is freed when `owner` fires `end`. */
  #keep(key: Texture | Records, texture: ThreeTexture, owner: EventTarget, end: string): Copy {
    const free = (): void => {
      owner.removeEventListener(end, free);
      texture.dispose();
      this.#copies.delete(key);
    };
    owner.addEventListener(end, free);
    this.#copies.set(key, { texture, free });
    return this.#copies.get(key)!;
  }

  #dispose(): void {
    shared = undefined;
    this.quads.dispose();
    for (const material of this.#materials.values()) material.dispose();
    for (const { free } of this.#copies.values()) free();
  }
}
