// Where and when an emitter of tsParticles makes its particles.
import type { EmitterSpec, Random, Scalar } from '../../json/normal-types.js';
import { FRAMES, meanOf, spanOf } from '../particles-js/groups.js';
import type { Setting } from '../setting.js';
import { tidy } from '../values.js';

const SIDES = ['$width', '$height'];
const CORNER = { type: 'stage', edge: 'top-left' } as const;
/** A round of an emitter that never pauses takes about this many seconds. With each, it follows the stage's size. */
const ROUND = 1;

interface Area {
  /** For each axis, the least and the most share of the stage at which its middle may be. */
  middle: number[][];
  /** For each axis, a share of the stage and pixels, which add up to its side. */
  sides: [share: number, pixels: number][];
  isRound: boolean;
  isFilled: boolean;
}

function lengthOf(axis: number, share: number, pixels: number): Scalar {
  return share ? `${tidy(share)} * ${SIDES[axis]}${pixels ? ` + ${tidy(pixels)}` : ''}` : tidy(pixels);
}

function areaOf(emitter: Setting): Area {
  const [position, size, shape] = ['position', 'size', 'shape'].map((key) => emitter.get(key));
  const middle = ['x', 'y'].map((key) => position.get(key)).map((at) => (at.isGiven ? spanOf(at, 0) : [0, 100]));
  const isPrecise = size.get('mode').word('percent') === 'precise';
  const sides = ['width', 'height'].map((key) => size.get(key).number(0, 0));
  const type = shape.type === 'object' ? shape.get('type') : shape;
  const name = type.word('square');
  if (name !== 'square' && name !== 'circle') type.warn(`${type.toString()} is played as "square"`);
  const isPoint = !sides.some(Boolean);
  const isRound = name === 'circle' && !isPoint;
  if (isRound && !(isPrecise && sides[0] === sides[1])) size.warn('is played as a true circle of the mean width');
  return {
    middle: middle.map((span) => span.map((percent) => percent / 100)),
    sides: sides.map((side) => (isPrecise ? [0, side] : [side / 100, 0])),
    isRound,
    isFilled: isRound || isPoint ? emitter.get('fill').flag(true) : true,
  };
}

/** From the stage's corner. `reach` is how much of the area's sides it adds either way. */
function offsetOf({ middle, sides }: Area, reach: number): EmitterSpec['offset'] {
  const [x, y] = sides.map(([share, pixels], axis): Random => {
    const [from, to] = [-reach, reach].map((way, end) => lengthOf(axis, middle[axis][end] + way * share, way * pixels));
    return from === to ? from : [from, to];
  });
  return [x, y];
}

function shapeOf({ sides, isRound, isFilled }: Area): EmitterSpec['shape'] {
  const [width, height] = sides.map((side, axis) => lengthOf(axis, ...side));
  if (isRound) return { type: isFilled ? 'disc' : 'ring', radius: `(${width} + ${height}) / 4` };
  return width || height ? { type: 'rectangle', width, height } : undefined;
}

/** tsParticles rounds each shot's quantity up, and fires once a frame at most. */
function rateOf(rate: Setting): { burst: number; every: number } {
  const [least, most] = spanOf(rate.get('quantity'), 1, 0);
  const burst = least === most ? Math.ceil(most) : Math.round((least + most + 1) / 2);
  return { burst, every: tidy(Math.max(meanOf(rate.get('delay'), 0.1), 1 / FRAMES)) };
}

/** The JSON emitters for one of tsParticles. @param particle All that they have but their place and their timing. */
export function emittersOf(emitter: Setting, particle: EmitterSpec): EmitterSpec[] {
  const [area, rate, life] = [areaOf(emitter), rateOf(emitter.get('rate')), emitter.get('life')];
  const [lasts, pause] = ['duration', 'delay'].map((key) => tidy(Math.max(meanOf(life.get(key), 0), 0)));
  const count = Math.ceil(life.get('count').number(0));
  const delay = (life.get('wait').flag() && tidy(pause + rate.every)) || undefined;
  const repeats = lasts > 0 && count !== 1;
  const isFixed = area.middle.every(([least, most]) => least === most);
  const isRadial = particle.direction === 'outward' || particle.direction === 'inward';
  if (isRadial && area.middle.flat().some((share) => share !== 0.5))
    emitter.warn("aims its particles from its own middle, not from the stage's");
  const needsMiddle = !isFixed || area.isRound || isRadial;

  const placed = (timing: EmitterSpec): EmitterSpec => ({
    ...timing,
    shape: CORNER,
    offset: offsetOf(area, 0.5),
    ...particle,
  });
  /** An unseen particle stands for the emitter during each round, at a place of its own. */
  const carried = (rounds: EmitterSpec, seconds: number, timing: EmitterSpec): EmitterSpec => ({
    burst: 1,
    ...rounds,
    life: seconds,
    size: 0,
    shape: CORNER,
    offset: offsetOf(area, 0),
    trail: { ...timing, shape: shapeOf(area), ...particle },
  });

  function stream(): EmitterSpec {
    const timing = { ...rate, duration: lasts || undefined };
    if (!repeats && !needsMiddle) return placed({ ...timing, delay });
    if (lasts) {
      const every = tidy(Math.max(lasts + pause, 1 / FRAMES));
      const rounds = repeats ? { every, duration: count > 0 ? tidy((count - 0.5) * every) : undefined } : {};
      if (!needsMiddle && lasts <= rate.every) return placed({ burst: rate.burst, ...rounds, delay });
      return carried({ ...rounds, delay }, lasts, timing);
    }
    if (!isFixed) return { ...carried({ delay }, 0, timing), life: 'forever' };
    const every = tidy(rate.every * Math.ceil(ROUND / rate.every));
    return carried({ every, delay }, every, { ...rate, duration: tidy(every - rate.every / 2) });
  }

  const burst = Math.ceil(emitter.get('startCount').number(0, 0));
  const start = needsMiddle ? carried({}, 0.1, { burst }) : placed({ burst });
  return [...(burst ? [start] : []), ...(rate.burst ? [stream()] : [])];
}
