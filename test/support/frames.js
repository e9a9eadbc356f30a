import { aTimeout } from '@open-wc/testing';

/** Puts the test in charge of animation frames and their time, until it ends. Call it in a `describe`. */
export function useOwnFrames() {
  const { requestAnimationFrame, cancelAnimationFrame } = window;
  const waiting = new Map();
  let [time, lastId] = [1000, 1e6];
  beforeEach(() => {
    window.requestAnimationFrame = (callback) => (waiting.set(++lastId, callback), lastId);
    window.cancelAnimationFrame = (id) => waiting.delete(id);
  });
  afterEach(() => (waiting.clear(), Object.assign(window, { requestAnimationFrame, cancelAnimationFrame })));

  return {
    get requested() {
      return waiting.size;
    },
    run(count = 1, milliseconds = 1000 / 60) {
      for (let frame = 0; frame < count; frame++) {
        const callbacks = [...waiting.values()];
        waiting.clear();
        time += milliseconds;
        for (const callback of callbacks) callback(time);
      }
    },
    /** Lets the browser's observers report, then runs the frame that shows any change. */
    async settle() {
      for (let i = 0; i < 3; i++) await new Promise((resume) => requestAnimationFrame.call(window, resume));
      await aTimeout(0);
      this.run();
    },
  };
}
