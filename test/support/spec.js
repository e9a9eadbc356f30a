import { compileEffect } from '../../dist/core.js';
import { centres, VIEW } from './play.js';

export const PRESET_NAMES =
  `confetti fireworks fire smoke snow rain sparkles bubbles fountain explosion hearts starfield
  network trail logo dissolve assemble coins cannons confetti-rain dust emoji globe stars grid flow sparks`.split(
    /\s+/,
  );

export const specOf = (emitters, more = {}) => ({ version: 1, ...more, emitters: [emitters].flat() });

/** An instance of a JSON effect. Its `run` plays whole steps, and returns the particles' centres. */
export async function playSpec(emitters, { engine, instance, ...more } = {}) {
  const model = await compileEffect(specOf(emitters, more), { engine });
  const fx = model.createInstance({ seed: 918273645, ...instance });
  function run(seconds, position) {
    for (let step = 0; step < Math.round(60 * seconds); step++) fx.update(1 / 60, position);
    return centres(fx);
  }
  return Object.assign(fx, { run, model });
}

/** Each quad's sides, the way that its top points in degrees clockwise from up, its colour and its first uv. */
export function looks(fx, view = VIEW) {
  const { count, positions, colors, uvs } = fx.quads(view);
  return Array.from({ length: count }, (_, quad) => {
    const edge = (corner) =>
      [0, 1, 2].map((axis) => positions[12 * quad + 3 * corner + axis] - positions[12 * quad + axis]);
    const [up, right] = [edge(1), edge(3)];
    return {
      up,
      right,
      width: Math.hypot(...right),
      height: Math.hypot(...up),
      angle: (Math.atan2(up[0], -up[1]) * 180) / Math.PI,
      colour: [...colors.subarray(16 * quad, 16 * quad + 4)],
      uv: [...uvs.subarray(8 * quad, 8 * quad + 2)],
    };
  });
}

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const extent = (values) => [Math.min(...values), Math.max(...values)];
