import { readExport } from '../compiler/export/read-at-once.js';
import type { Export } from '../compiler/export/read-export.js';
import type { Emitter } from '../compiler/ir/effect.js';
import { planEffect } from '../compiler/planner/plan-effect.js';
import { isJson, readSource } from '../compiler/source.js';
import { BLEND_MODES } from '../plan/plan.js';
import { withInstances } from '../runtime/extras/instances.js';
import { createModel, type EffectModel } from '../runtime/sim/model.js';
import { inFile, NeutrinoError } from '../support/errors.js';
import { CanvasEffect } from './canvas-effect.js';
import type { OptionalVector, StartOptions } from './effect.js';
import type { ModelMembers } from './model-members.js';
import { keepNoiseOn, noiseSoFar } from './noise.js';
import { WebGLEffect, type RenderBuffer } from './webgl-effect.js';
import * as depthSort from '../runtime/extras/depth-sort.js';
import * as noise from '../runtime/extras/noise.js';
import * as trails from '../runtime/extras/trails.js';
import * as subEmitters from '../runtime/extras/sub-emitters.js';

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

      const getNoise = (): Promise<Int32Array> => Promise.resolve(noiseSoFar());
      const extras = { subEmitters, trails, depthSort, noise };
      const plan = await planEffect(effect);
      const model = await createModel(plan, extras, { url, getNoise });
      await model.whenCompiled();
      if (plan.extras.includes('noise')) keepNoiseOn(model.shared.arena.heap);
      return new Model(withInstances(model), effect);
    } catch (error) {
      throw inFile(error, url);
    }
  }

  createCanvas2DInstance(position?: OptionalVector, rotation?: OptionalVector, options?: StartOptions): CanvasEffect {
    return new CanvasEffect(this, position, rotation, options);
  }

  /** Programs from before effects could turn give the render buffer second, and the oldest give none. */
  createWGLInstance(
    position?: OptionalVector,
    rotation?: OptionalVector | RenderBuffer,
    renderBuffer?: RenderBuffer,
    options?: StartOptions,
  ): WebGLEffect {
    if (rotation && 'pushVertex' in rotation) return new WebGLEffect(this, position, undefined, rotation);
    return new WebGLEffect(this, position, rotation, renderBuffer, options);
  }
}
