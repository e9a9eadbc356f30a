import { fetchFile } from '../assets/store/fetch-file.js';
import { GEOMETRY_HELPERS } from './geometry-helpers.js';
import { Model } from './model.js';
import { initializeNoise, NoiseGenerator, writeNoiseAt } from './noise.js';
import { Camera2D, Camera3D, GeometryBuffers, ImageDesc, RenderCall, SubRect } from './records.js';
import { Tinting } from './tinting.js';
import { vectorHelpers } from './vector-helpers.js';

/** The context of neutrinoparticles.js: `Neutrino.Context` in version 2, and `NeutrinoParticles` in version 1. */
export class Context extends Tinting {
  readonly ImageDesc = ImageDesc;
  readonly SubRect = SubRect;
  readonly RenderCall = RenderCall;
  readonly GeometryBuffers = GeometryBuffers;
  readonly Camera2D = Camera2D;
  readonly Camera3D = Camera3D;
  readonly NoiseGenerator = NoiseGenerator;
  readonly initializeNoise = initializeNoise;
  readonly axisangle2quat_ = GEOMETRY_HELPERS.axisangle2quat_;
  readonly #effects = new Map<string, { loading: Promise<Model>; model?: Model }>();

  constructor() {
    super();
    Object.assign(this, vectorHelpers(), GEOMETRY_HELPERS, { xb: writeNoiseAt });
  }

  /** Compiles the export, and runs none of its code. One that is loaded already is handed over at once. */
  loadEffect(path: string, onLoad?: (model: Model) => void, onError?: (error: Error) => void): void {
    const entry = this.#effects.get(path) ?? this.#start(path);
    if (entry.model) onLoad?.(entry.model);
    else entry.loading.then(onLoad, onError ?? (() => {}));
  }

  /** The next `loadEffect` fetches it anew. Instances play on. */
  removeEffect(path: string): void {
    this.#effects.delete(path);
  }

  #start(path: string): { loading: Promise<Model>; model?: Model } {
    const entry: { loading: Promise<Model>; model?: Model } = {
      loading: fetchFile(path).then(
        async ({ blob }) => (entry.model = await Model.compile(await blob.arrayBuffer(), path)),
      ),
    };
    entry.loading.catch((error: unknown) => {
      if (this.#effects.get(path) === entry) this.#effects.delete(path);
      // Old callbacks take no argument, so the cause would go unseen.
      console.error(error);
    });
    this.#effects.set(path, entry);
    return entry;
  }
}
