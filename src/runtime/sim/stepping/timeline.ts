import { checkStepCount, LIMITS } from '../../../support/limits.js';
import { workMeter } from '../../kernels/work-meter.js';
import { FREE_STEPS } from './duration.js';
import { EmitterStep, Pose } from './pose.js';

// All timelines share these, as one advances at a time.
const target = new Pose();
const between = new Pose();
const move = new EmitterStep();

/**
 * Cuts the host's time into steps, and gives each its pose and clock.
 * Its numbers are plain fields, because V8 boxes a fraction anew each time that it is stored in a `#private` one, or passed to a function.
 */
export class Timeline {
  /** Where the host last put the effect. */
  readonly pose = new Pose();
  /** What `advance` is to play, and in steps of what length. With a `step` of 0, all of `dt` is one step. */
  dt = 0;
  step = 0;
  /** By `performance.now()`. Time that `advance` has not played by then is left over. */
  deadline = Infinity;
  /** Time that no step has used yet. */
  leftOver = 0;
  clock = 0;
  /** The length of the last step that moved particles, and how far before its end an interpolated frame lies. */
  lastStep = 0;
  lag = 0;
  /** Whether the last step may have left the emitters short of `pose`. */
  #trails = false;
  readonly #takeStep: (move: EmitterStep) => void;

  /** @param startsLate Whether a step waits until its time has passed, not just come. */
  constructor(
    takeStep: (move: EmitterStep) => void,
    private readonly startsLate: boolean,
  ) {
    this.#takeStep = takeStep;
  }

  rewind(): void {
    this.clock = this.leftOver = 0;
  }

  advance(position?: ArrayLike<number> | null, rotation?: ArrayLike<number> | null): void {
    const { pose, dt, step } = this;
    if (dt > step * LIMITS.stepsPerCall) checkStepCount(dt, step);
    let moves = false;
    if (position || rotation) {
      target.readFrom(pose.values, 0);
      target.set(position, rotation);
      moves = !target.isAt(pose.values, 0);
      this.#trails ||= moves;
    }

    if (step > 0) {
      let used = 0;
      move.to = moves ? between : pose;
      for (
        let steps = 0;
        this.startsLate ? dt - used + this.leftOver > step : dt - used + this.leftOver >= step;
        steps++
      ) {
        if (steps > FREE_STEPS) workMeter.check();
        if (steps && this.deadline < Infinity && performance.now() > this.deadline) break;
        if (moves) {
          // Each step gets the pose at its start, so emitters trail the host as they do in the editor.
          between.fraction = dt > 0 ? used / dt : 0;
          between.interpolate(pose, target);
        }
        move.dt = step;
        this.#step(moves);
        used += step - this.leftOver;
        this.leftOver = 0;
      }
      this.leftOver += dt - used;
    } else {
      move.to = moves ? target : pose;
      move.dt = dt;
      this.#step(moves);
    }
    if (moves) pose.readFrom(target.values, 0);
  }

  #step(moves: boolean): void {
    move.mayMove = this.#trails;
    this.#trails = moves;
    move.effectClock = this.clock;
    this.#takeStep(move);
    this.clock += move.dt;
  }
}
