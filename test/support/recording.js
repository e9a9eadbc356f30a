// Plays the recorded cases in one way on both runtimes, and notes what each draws.
import { compileEffect } from '../../dist/core.js';
import { exportSource } from './export-source.js';
import { VIEW } from './play.js';
import { onRealTemplate, referenceModel } from './reference.js';

export const RECORDINGS = 'test/fixtures/reference-frames.json';

const SEED = 20240229;
const TURN = [0, 0, Math.sin(0.2), Math.cos(0.2)];
/** The name in a template by which each generation is recognised. */
const MARKS = { G3: 'prevRotation', G5: 'generatorsPaused_' };

/**
 * Moves an effect along a winding path, in uneven frames. Gives its count of particles after each frame, and its quads
 * after every twentieth. A quad is the xyz of four corners, RGBA, and the uv of two opposite corners.
 */
function record(host, { generation, calls = {} }) {
  const [counts, frames] = [[], []];
  for (let frame = 1; frame <= 60; frame++) {
    const [method, ...args] = calls[frame] ?? [];
    if (method) host[method](...args);
    host.update(0.01 + 0.007 * (frame % 5), [150 * Math.sin(frame / 13), 2 * frame, 0]);
    // The template of G3 has no way to count particles.
    counts.push(generation === 'G3' ? host.quads().length : host.countParticles());
    if (frame % 20 === 0) frames.push(host.quads());
  }
  return { counts, frames };
}

/** A case's export, with nothing of a template but its mark. */
export const sourceOf = ({ emitters, options, generation }) =>
  exportSource(emitters, options).replace(
    'var Db = this;',
    `$& function Template() { this.${MARKS[generation]} = 0; }`,
  );

export async function recordOurs(recordedCase, source, engine) {
  const fx = (await compileEffect(source, { engine })).createInstance({ rotation: TURN, seed: SEED });
  const host = {
    update: (dt, position) => fx.update(dt, position, TURN),
    countParticles: () => fx.particleCount,
    restart: (position) => fx.restart(position, TURN),
    resetPosition: (position) => fx.resetPosition(position, TURN),
    setProperty: (name, value) => fx.setProperty(name, value),
    pause: (paused) => (fx.paused = paused),
    pauseGenerators: (paused) => (fx.generatorsPaused = paused),
    quads() {
      const { count, positions, colors, uvs } = fx.quads(VIEW);
      return Array.from({ length: count }, (_, quad) => [
        ...positions.subarray(12 * quad, 12 * quad + 12),
        ...colors.subarray(16 * quad, 16 * quad + 4),
        ...[0, 1, 4, 5].map((i) => uvs[8 * quad + i]),
      ]);
    },
  };
  return record(host, recordedCase);
}

/** Needs NEUTRINO_REFERENCE. The numbers are rounded, so that the fixture stays small. */
export function recordReference(recordedCase) {
  const { emitters, options, generation } = recordedCase;
  const corners = [];
  const fx = referenceModel(onRealTemplate(emitters, options, generation), SEED)([0, 0, 0], TURN, (corner) =>
    corners.push(structuredClone(corner)),
  );
  const host = {
    update: (dt, position) => fx.update(dt, position, TURN),
    countParticles: () => fx.getNumParticles(),
    restart: (position) => fx.restart(position, TURN),
    resetPosition: (position) => fx.resetPosition(position, TURN),
    setProperty: (name, value) => fx.setPropertyInAllEmitters(name, value),
    pause: (paused) => (paused ? fx.pauseAllEmitters() : fx.unpauseAllEmitters()),
    pauseGenerators: (paused) => (paused ? fx.pauseGeneratorsInAllEmitters() : fx.unpauseGeneratorsInAllEmitters()),
    quads() {
      fx.fillGeometryBuffers(VIEW.right, VIEW.up, VIEW.dir);
      return Array.from({ length: corners.length / 4 }, () => {
        const quad = corners.splice(0, 4);
        const uvs = [quad[0], quad[2]].flatMap(({ texCoords }) => texCoords[0]);
        const numbers = [...quad.flatMap(({ position }) => position), ...quad[0].color, ...uvs];
        return numbers.map((value) => Math.round(100 * value) / 100 + 0);
      });
    },
  };
  return record(host, recordedCase);
}
