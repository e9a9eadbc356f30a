/** What a stage's last frame took, in one line. */
export function describeFrame(stage, effect) {
  const { particles, frameTime, drawCalls } = stage.stats;
  return [
    `${particles.toLocaleString()} particles`,
    `${frameTime.toFixed(1)} ms of script a frame`,
    `${drawCalls} draw ${drawCalls === 1 ? 'call' : 'calls'}`,
    `${effect.engine}, ${stage.activeRenderer}`,
  ].join(' · ');
}
