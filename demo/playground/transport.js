const READOUT_INTERVAL = 200;

/** The pause and restart buttons, the seek bar and the figures under the stage. */
export function wireTransport(stage, effect) {
  const [pause, restart, seek, time, stats] = ['pause', 'restart', 'seek', 'time', 'stats'].map((id) =>
    document.getElementById(id),
  );

  function show() {
    const { particles, frameTime, drawCalls } = stage.stats;
    pause.textContent = stage.paused ? 'Play' : 'Pause';
    seek.value = effect.currentTime;
    time.textContent = `${effect.currentTime.toFixed(1)} s`;
    const figures = [
      `${particles.toLocaleString()} particles`,
      `${frameTime.toFixed(1)} ms of script a frame`,
      `${drawCalls} draw calls`,
    ];
    stats.textContent = effect.engine ? [...figures, `${effect.engine}, ${stage.activeRenderer}`].join(' · ') : '';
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
