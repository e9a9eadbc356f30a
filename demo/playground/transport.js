import { describeFrame } from '../stats.js';

const READOUT_INTERVAL = 200;

/** The pause and restart buttons, the seek bar and the figures under the stage. */
export function wireTransport(stage, effect) {
  const [pause, restart, seek, time, stats] = ['pause', 'restart', 'seek', 'time', 'stats'].map((id) =>
    document.getElementById(id),
  );

  function show() {
    pause.textContent = stage.paused ? 'Play' : 'Pause';
    seek.value = effect.currentTime;
    time.textContent = `${effect.currentTime.toFixed(1)} s`;
    stats.textContent = effect.engine ? describeFrame(stage, effect) : '';
  }

  function on(control, type, action) {
    control.addEventListener(type, () => {
      action();
      stage.advance(0);
      show();
    });
  }

  on(pause, 'click', () => (stage.paused = !stage.paused));
  on(restart, 'click', () => effect.restart());
  on(seek, 'input', () => {
    stage.paused = true;
    effect.seek(seek.valueAsNumber);
  });
  setInterval(show, READOUT_INTERVAL);
}
