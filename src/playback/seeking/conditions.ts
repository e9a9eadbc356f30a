import { HostInput } from '../../plan/layouts.js';
import { Row } from '../../runtime/sim/pools/row.js';
import type { EffectTransform, Player } from '../player.js';

/** These follow from the others, or from the time played. */
const followsFromPlay = (input: HostInput): boolean =>
  (input >= HostInput.OldLeft && input <= HostInput.Jumps) || input >= HostInput.ClickX;

/** Rounds away what carrying a player to and fro leaves in its places. */
const coarse = (length: number): number => Math.round(1024 * length);

/** All that decides how a player plays from its start. While these stay the same, so do its past and its future. */
export function conditionsOf(player: Player, { position, rotation, scale }: EffectTransform): unknown[] {
  const { pools, generatorsPaused } = player.simulation;
  const conditions: unknown[] = [player.duration, player.mostPlays, generatorsPaused];
  conditions.push(pools.context.pixels, pools.obstacles?.list, ...Array.from(rotation), ...Array.from(scale));
  for (let axis = 0; axis < 3; axis++) conditions.push(coarse(position[axis] - player.offset[axis]));
  for (const { kind, rows } of pools.all) {
    for (const { hostInput, index, initial, hasAlpha } of kind.plan.properties) {
      const end = Row.Properties + index + (hasAlpha ? 4 : initial.length);
      if (hostInput === undefined) for (let at = Row.Properties + index; at < end; at++) conditions.push(rows[at]);
      else if (!followsFromPlay(hostInput)) conditions.push(coarse(pools.inputs.values[hostInput]));
    }
  }
  return conditions;
}
