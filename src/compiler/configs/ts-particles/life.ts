// How long particles live: by `life`, or until an animation of their size or opacity destroys them.
import type { Random } from '../../json/normal-types.js';
import { spanOf, type Config } from '../particles-js/groups.js';
import { pulseOf, type Pulse } from '../particles-js/pulse.js';
import { oneOrChoice, range, tidy } from '../values.js';

/** A leg is one rise or one fall. More of them than this stay unread, and the animation repeats. */
const MOST_LEGS = 32;
/** Our curves repeat, so one that is to stop takes only this share of its period for a leg. */
const LEG = 1e-5;
/** Lives that are not spread evenly are drawn from this many ranges. */
const RANGES = 8;
/** An animation that is out of step has a share of its speed from 0 to 1. None counts as slower than this. */
const SLOWEST = 1 / 50;

/** Gives the seconds of a life by its rank, from 0 for the shortest to 1 for the longest. */
type Lives = (rank: number) => number;

interface Run {
  pulse: Pulse;
  /** For an animation that destroys: when it does, and the same animation as one curve over that life. */
  end?: { lives: Lives; pulse: Pulse };
}

/** A pulse that stops after its `count` of legs, or at the end that destroys its particle. */
function runOf(pulse: Pulse): Run {
  const { animation, curve, frequency, phase } = pulse;
  if (!animation) return { pulse };
  const [destroy, count] = [animation.get('destroy'), animation.get('count')];
  const fatal = destroy.word('none');
  const destroys = fatal === 'min' || fatal === 'max';
  const isRandom = Array.isArray(phase);
  if (isRandom && !destroys) return { pulse };
  if (isRandom) destroy.warn(`is played as if "startValue" were "${fatal === 'min' ? 'max' : 'min'}"`);
  const startsLow = isRandom ? fatal === 'max' : phase === 0.5;
  const legsToEnd = !destroys ? Infinity : startsLow === (fatal === 'max') ? 1 : 2;
  const counted = count.type === 'number' && (count.node!.value as number) <= MOST_LEGS ? count.number() : 0;
  const legs = Math.min(legsToEnd, counted > 0 ? Math.ceil(counted) : Infinity);
  if (legs === Infinity) return { pulse };

  const values = Array.from({ length: legs + 1 }, (_, i) => (curve as number[])[(i + Number(startsLow)) % 2]);
  // A period is two legs.
  const rates = [frequency as number | number[]].flat().map((each) => 2 * each);
  const [slowest, fastest] = [rates[0], rates.at(-1)!];
  const stopping: Pulse = {
    ...pulse,
    curve: Object.fromEntries(values.map((value, i) => [`${tidy(100 * LEG * i)}%`, value])),
    frequency: range(slowest * LEG, fastest * LEG),
    phase: undefined,
  };
  if (legs < legsToEnd || !fastest) return { pulse: stopping };
  const lives: Lives = (rank) => legs / Math.max(fastest + (slowest - fastest) * rank, SLOWEST * fastest);
  return { pulse: stopping, end: { lives, pulse: { ...stopping, curve: values, frequency: undefined } } };
}

function randomOf(lives: Lives): Random {
  const [least, middle, most] = [0, 0.5, 1].map(lives);
  if (Math.abs(least + most - 2 * middle) < 1e-6) return range(least, most);
  return oneOrChoice(Array.from({ length: RANGES }, (_, i) => range(lives(i / RANGES), lives((i + 1) / RANGES))));
}

export interface Life {
  life: Random;
  /** Whether a particle that dies is born again elsewhere. */
  returns: boolean;
  size: Pulse;
  opacity: Pulse;
}

export function lifeOf(config: Config, isEmitted: boolean): Life {
  const runs = (['size', 'opacity'] as const).map((key) => runOf(pulseOf(key, config, false)));
  const ends = runs.flatMap(({ end }) => end?.lives ?? []);
  const life = config.particles.get('life');
  const [duration, count] = [life.get('duration'), life.get('count')];
  const [shortest, longest] = spanOf(duration.unwrap('value'), 0);
  const isInStep = duration.type === 'object' && duration.get('sync').flag();
  const times = count.number(0);
  const returns = longest > 0 && times !== 1 && !ends.length;
  if (returns && (isEmitted || times > 1)) count.warn(`is played as ${isEmitted ? 1 : 0}`);
  if (longest > 0) ends.push((rank) => Math.max(0, shortest + (longest - shortest) * rank) * (isInStep ? 1 : rank));

  const lives: Lives = (rank) => Math.min(...ends.map((each) => each(rank)));
  // The animation that ends most lives keeps in step with them. The other has its own pace.
  const [size, opacity] = runs.map(({ pulse, end }) => (end?.lives(0.5) === lives(0.5) ? end.pulse : pulse));
  return { life: ends.length ? randomOf(lives) : 'forever', returns, size, opacity };
}
