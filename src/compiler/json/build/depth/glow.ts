// A glow is a second sprite under each particle, and a soft margin of its lines. It blends as the particle does.
import { Channel, HaloSheet, LinePoint, RibbonPoint } from '../../../../plan/layouts.js';
import { textureName } from '../../../../plan/texture-name.js';
import type { Emitter, Lines } from '../../../ir/effect.js';
import type { Expr } from '../../../ir/expr.js';
import { rewrite } from '../../../ir/rewrite.js';
import type { EmitterSpec } from '../../normal-types.js';
import { variantsOf } from '../look/particle-texture.js';
import type { Particle } from '../particle.js';
import { changeChannel, channelOf } from '../passes/look-channels.js';
import type { Pass } from '../passes/pass.js';
import { optionsOf } from '../scope.js';

/** The share of a texture's side that looks solid. Any other is taken to be mostly filled. */
const SOLID: Partial<Record<string, number>> = { circle: 0.96, rectangle: 1, paper: 0.88, heart: 0.75, coin: 0.96 };
const SOFT = /^(dot|spark|glint|twinkle|flame|drop|snowflake|smoke)$/;

const reachOf = ({ glow = 0 }: EmitterSpec, { scope }: Particle): Expr => scope.length(glow).max(0);

export const glow: Pass = (behaviour, spec, particle) => {
  if (!spec.glow) return;
  const { sprite, links } = behaviour;
  const { styles } = particle.scope;
  const [reach] = particle.forLater([reachOf(spec, particle)]);
  if (links) widen(links, reach);
  if (!sprite) return;

  const { texture } = variantsOf(spec)[0];
  const name = typeof texture === 'string' ? texture : '';
  const solid = SOLID[name] ?? (SOFT.test(name) ? 0.4 : 0.6);
  const [width, height] = [Channel.Width, Channel.Height].map((side) => channelOf(sprite, side).abs());
  // A particle that shrinks takes its glow along.
  const [size] = particle.forLater([particle.size]);
  const margin = reach.mul(height.div(size.max(1e-6)).min(1)).mul(2);
  const [across, down] = [width, height].map((side) => side.mul(solid).add(margin));
  const core = width.min(height).mul(solid).div(across.min(down).max(1e-6));
  const level = core
    .mul(HaloSheet.Levels)
    .floor()
    .min(HaloSheet.Levels - 1);

  const style = styles.styleIndex(styles.textureIndex(textureName('halo')), spec.blend);
  const halo = (behaviour.glow = {
    ...sprite,
    style,
    choice: undefined,
    columns: HaloSheet.Side,
    rows: HaloSheet.Side,
    look: [...sprite.look],
  });
  changeChannel(halo, Channel.Width, () => across);
  changeChannel(halo, Channel.Height, () => down);
  changeChannel(halo, Channel.OriginY, (own) => own.sub(0.5).mul(height).div(down.max(1e-6)).add(0.5));
  changeChannel(halo, Channel.Alpha, (own) => own.min(1).mul(margin.min(1)));
  changeChannel(halo, Channel.Cell, () => level.add(/^(rectangle|paper)$/.test(name) ? HaloSheet.Levels : 0));
};

/** A ribbon is an emitter of its own: the first of all if it is behind the effect, and else each one's first child. */
export function glowOnRibbons([first, second]: Emitter[], spec: EmitterSpec, particle: Particle): void {
  if (!spec.glow || !optionsOf(spec.ribbon)) return;
  const ribbon = first.ribbon ?? (second ?? first).children[0].emitter.ribbon!;
  const fromTail = ribbon.values[RibbonPoint.Share - LinePoint.Width].clamp(0, 1).subFrom(1);
  const reach = reachOf(spec, particle).mul(fromTail.sqrt());
  // Its points are born on no pixel.
  widen(ribbon, rewrite([reach], ({ op, graph }) => (op === 'pixel' ? graph.constant(0) : undefined))[0]);
}

function widen({ values }: Lines, reach: Expr): void {
  values[0] = values[0].add(reach.mul(2));
  values[LinePoint.Halo - LinePoint.Width] = reach.mul(2).div(values[0].max(1e-6));
}
