import { BLEND_MODES, type Emitter } from '../compiler/ir/effect.js';
import { inFile, NeutrinoError } from '../support/errors.js';
import { readExport, type Export } from '../compiler/export/read-export.js';
import { isJson, readSource } from '../compiler/source.js';
import { getEngine } from '../runtime/kernels/engines.js';
import { EffectModel } from '../runtime/sim/model.js';
import { CanvasEffect } from './canvas-effect.js';
import type { Pose, StartOptions } from './effect.js';
import type { ModelMembers } from './model-members.js';
import { noiseFor } from './noise.js';
import { WebGLEffect, type RenderBuffer } from './webgl-effect.js';

/** A program allocates its buffers for `Xe` quads, so a file may not ask for more than this. */
const MOST_QUADS = 2 ** 19;

const quadsOf = (emitters: Emitter[]): number =>
  emitters.reduce(
    (sum, { capacity, sprite, children }) =>
      sum + capacity * (Number(Boolean(sprite)) + quadsOf(children.map(({ emitter }) => emitter))),
    0,
  );

/** An export that has been read, with the members of one that has been run. */
export class Model implements ModelMembers {
  readonly textures: string[];
  readonly materials: number[];
  readonly renderStyles: ModelMembers['renderStyles'];
  readonly Xe: number;
  readonly angleSign: number;

  private constructor(
    readonly compiled: EffectModel,
    { textures, styles, emitters, template }: Export,
  ) {
    const blends = [...new Set(styles.map(({ blend }) => blend))];
    this.textures = [...textures];
    this.materials = blends.map((blend) => BLEND_MODES.indexOf(blend === 'screen' ? 'additive' : blend));
    this.renderStyles = styles.map(({ texture, blend }) => ({
      materialIndex: blends.indexOf(blend),
      textureIndices: [texture],
    }));
    this.Xe = Math.min(quadsOf(emitters) || 0, MOST_QUADS);
    this.angleSign = template.angleSign;
  }

  static async compile(bytes: ArrayBuffer, url: string): Promise<Model> {
    try {
      const text = readSource(bytes);
      if (isJson(text)) throw new NeutrinoError('not-an-effect', 'this is JSON, and loadEffect takes only exports');
      const effect = readExport(text, url);
      const engine = await getEngine();
      return new Model(
        await EffectModel.compile(effect, engine, () => Promise.resolve(noiseFor(engine.heap)), url),
        effect,
      );
    } catch (error) {
      throw inFile(error, url);
    }
  }

  createCanvas2DInstance(position?: Pose, rotation?: Pose, options?: StartOptions): CanvasEffect {
    return new CanvasEffect(this, position, rotation, options);
  }

  /** Programs from before effects could turn give the render buffer second, and the oldest give none. */
  createWGLInstance(
    position?: Pose,
    rotation?: Pose | RenderBuffer,
    renderBuffer?: RenderBuffer,
    options?: StartOptions,
  ): WebGLEffect {
    if (rotation && 'pushVertex' in rotation) return new WebGLEffect(this, position, undefined, rotation);
    return new WebGLEffect(this, position, rotation, renderBuffer, options);
  }
}
