const ROUNDS = 7;
const ROUND_MILLISECONDS = 150;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Nanoseconds of CPU time per unit, where each call of `work` returns how many units it did. */
async function costOf(work) {
  const [start, before] = [performance.now(), process.cpuUsage()];
  let units = 0;
  do {
    const done = work();
    units += typeof done === 'number' ? done : await done;
  } while (performance.now() - start < ROUND_MILLISECONDS);
  const { user, system } = process.cpuUsage(before);
  return (1000 * (user + system)) / units;
}

/** Runs the contenders in turn, round after round. The first round only lets the compilers finish. */
export async function race(contenders, rounds = ROUNDS) {
  const costs = contenders.map(() => []);
  for (let round = -1; round < rounds; round++) {
    for (const [i, work] of contenders.entries()) {
      const cost = await costOf(work);
      if (round >= 0) costs[i].push(cost);
    }
  }
  return costs.map((all) => ({ cost: median(all), spread: (Math.max(...all) - Math.min(...all)) / 2 / median(all) }));
}

const figure = (value) => (value < 100 ? value.toFixed(1) : Math.round(value).toLocaleString('en-US'));

export const shown = ({ cost, spread }, unit = 1) => `${figure(cost / unit)} ±${Math.round(100 * spread)}%`;
export const ratio = (slow, fast) => `${figure(slow.cost / fast.cost)}×`;
export const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);

export function table(title, ...heads) {
  console.log(`\n${title}\n`);
  row(...heads);
  row(...heads.map(() => '---'));
}

export function checkSameWork(what, values, tolerance = 0.05) {
  if (!(Math.max(...values) - Math.min(...values) <= tolerance * Math.abs(values[0])))
    throw new Error(`${what} differs: ${values.join(', ')}`);
}
