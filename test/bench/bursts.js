// What a burst of confetti costs a page that keeps many alive, without the drawing.
import { compileEffect, loadPreset } from '../../dist/core.js';
import { Player } from '../../dist/lib/src/playback/player.js';
import { VIEW } from '../support/play.js';
import { race, row, shown, table } from './measure.js';

const TRANSFORM = {
  position: [400, 300, 0],
  rotation: [0, 0, 0, 1],
  scale: [1, 1, 1],
  stage: { x: 0, y: 0, width: 800, height: 600 },
};
const FRAME = { seconds: 1 / 60 };
const INTERPOLATED = { ...VIEW, interpolate: true };
/** No piece of confetti dies within this many seconds. */
const FULL_SECONDS = 2.5;

export async function runBursts() {
  const model = await compileEffect(await loadPreset('confetti'));
  let seed = 1000;
  function burst() {
    const player = new Player(model, (seed += 7919));
    player.simulation.isBurst = true;
    player.start(TRANSFORM);
    return player;
  }
  function frame(player) {
    player.play(FRAME);
    player.batches(INTERPOLATED);
  }

  table('Bursts of confetti: µs per burst', 'alive', 'particles each', 'new', 'restart', 'frame', 'frame when ended');
  for (const alive of [10, 1000]) {
    const [players, ended] = [0, 1].map(() => Array.from({ length: alive }, burst));
    for (const player of ended) player.play({ seconds: 5 });
    const inAll = (all, work) => () => (all.forEach(work), alive);
    const costs = await race(
      [
        inAll(players, (player, i) => (player.simulation.dispose(), (players[i] = burst()))),
        inAll(players, (player) => player.start(TRANSFORM)),
        inAll(players, (player) => (player.time > FULL_SECONDS ? player.start(TRANSFORM) : frame(player))),
        inAll(ended, frame),
      ],
      5,
    );
    row(alive, players[0].simulation.particleCount, ...costs.map((cost) => shown(cost, 1000)));
    for (const { instance } of [...players, ...ended]) instance.dispose();
  }
}
