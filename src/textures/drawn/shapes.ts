// The built-in shapes that load only for the effects that use them.
import { HaloSheet } from '../../plan/layouts.js';
import { BASIC_SHADERS, clamp, inside, smooth, type Shader } from './basic-shapes.js';

const bell = (distance: number, width: number): number => Math.exp(-((distance / width) ** 2));

function star(x: number, y: number, radius: number): number {
  const fifth = (2 * Math.PI) / 5;
  const angle = Math.abs(((Math.atan2(x, -y) + 2.5 * fifth + 2 * Math.PI) % fifth) - fifth / 2);
  // The line from a tip at 0.97 to the notch beside it.
  return inside(0.42 * (0.97 - radius * Math.cos(angle)) - 0.907 * radius * Math.sin(angle));
}

function heart(x: number, y: number): [number, number] {
  const across = Math.abs(x);
  const lobe = 0.52 - Math.hypot(across - 0.43, y + 0.34);
  const tip = Math.min(0.652 - 0.701 * y - 0.713 * across - 0.06, 0.713 * y - 0.701 * across + 0.544, y + 0.34);
  return [inside(Math.max(lobe, tip)), 0.86 + 0.14 * bell(Math.hypot(x + 0.4, y + 0.45), 0.8)];
}

function bubble(x: number, y: number, radius: number): number {
  const shine = bell(Math.hypot((x + y + 0.85) / 0.55, x - y), 0.3);
  const reflection = 0.45 * bell(radius - 0.76, 0.06) * smooth((x + y - 0.7) / 0.4);
  const film = 0.07 + 0.5 * radius ** 6 + 0.55 * bell(radius - 0.945, 0.035);
  return inside(0.96 - radius) * clamp(film + shine + reflection);
}

function flame(x: number, y: number): number {
  const rise = (1 - y) / 2;
  const reach = 2.1 * Math.sqrt(rise) * (1 - rise) ** 1.15;
  const fromMiddle = Math.abs(x - 0.3 * rise * Math.sin(5.5 * rise));
  return smooth(1.2 * (1 - fromMiddle / (reach + 1e-6))) * smooth(rise / 0.3) * smooth((1 - rise) / 0.15);
}

/** Value noise from 0 to 1. */
function lumps(x: number, y: number): number {
  const corner = (i: number, j: number): number =>
    Math.abs(Math.sin(127.1 * (Math.floor(x) + i) + 311.7 * (Math.floor(y) + j)) * 43758.5453) % 1;
  const mix = (a: number, b: number, at: number): number => a + (b - a) * smooth(at - Math.floor(at));
  return mix(mix(corner(0, 0), corner(1, 0), x), mix(corner(0, 1), corner(1, 1), x), y);
}

function smoke(x: number, y: number, radius: number): [number, number] {
  const octave = (scale: number): number => lumps(2.1 * scale * x + 9 + scale, 2.1 * scale * y + 17) / scale;
  const cloud = (octave(1) + octave(2) + octave(4) + octave(8)) / 1.875;
  return [smooth((1 - radius) * 1.5 * (0.25 + 1.3 * cloud) - 0.08) * (0.55 + 0.45 * cloud), 0.72 + 0.36 * cloud];
}

/** The middle, and the radius, of each lobe of a cloud. Later ones lie in front. */
const LOBES = [
  [-0.02, -0.42, 0.42],
  [0.42, -0.22, 0.38],
  [-0.44, -0.16, 0.4],
  [0.44, 0.26, 0.36],
  [-0.32, 0.36, 0.4],
  [0.1, 0.46, 0.36],
  [0, 0, 0.46],
];

/** Round lobes that are lit from above, with ragged rims. */
function cloud(x: number, y: number, radius: number): [number, number] {
  const rough = (scale: number, shift: number): number => lumps(scale * x + shift, scale * y + 2 * shift) - 0.5;
  const [across, down] = [x + 0.12 * rough(4, 7) + 0.06 * rough(9, 3), y + 0.12 * rough(4, 19) + 0.06 * rough(9, 11)];
  let [alpha, light] = [0, 0.8];
  for (const [lobeX, lobeY, size] of LOBES) {
    const [right, below] = [(across - lobeX) / size, (down - lobeY) / size];
    const cover = smooth((1.12 - Math.hypot(right, below)) / 0.5);
    light += (0.87 - 0.17 * below - 0.06 * right - 0.07 * lobeY - light) * cover;
    alpha += (1 - alpha) * cover;
  }
  return [alpha * smooth((1 - radius) / 0.12), clamp(light + 0.07 * rough(7, 5))];
}

/** A rim, a sunken face and a raised star, lit from the top left. */
function coin(x: number, y: number, radius: number): [number, number] {
  const towardsLight = -(x + y) / (Math.SQRT2 * radius + 1e-6);
  const starAt = (shift: number): number =>
    star((x - shift) / 0.52, (y - shift) / 0.52, Math.hypot(x - shift, y - shift) / 0.52);
  const face = 0.91 - 0.03 * (x + y) - 0.2 * starAt(0.04);
  const rim = 0.97 + 0.03 * towardsLight - 0.22 * smooth((radius - 0.86) / 0.1);
  const groove = bell(radius - 0.72, 0.04) * (0.15 + 0.1 * towardsLight);
  return [inside(0.96 - radius), radius > 0.72 ? rim - groove : face + (1 - face) * starAt(0) - groove];
}

/** A round head at the top and a thin tail, for `stretch`. */
function drop(x: number, y: number): number {
  const reach = y < -0.6 ? Math.sqrt(clamp(1 - ((y + 0.6) / 0.38) ** 2)) : ((1 - y) / 1.6) ** 0.6;
  return smooth((reach - Math.abs(x)) / 0.45) * smooth((1 - y) / 1.3);
}

/** Six arms, each with two pairs of twigs. */
function snowflake(x: number, y: number, radius: number): number {
  const sixth = Math.PI / 3;
  const angle = Math.abs(((Math.atan2(x, y) + 6.5 * sixth) % sixth) - sixth / 2);
  const [along, across] = [radius * Math.cos(angle), radius * Math.sin(angle)];
  const fromLine = (start: number, length: number, turn: number): number => {
    const at = Math.min(Math.max((along - start) * Math.cos(turn) + across * Math.sin(turn), 0), length);
    return Math.hypot(along - start - at * Math.cos(turn), across - at * Math.sin(turn));
  };
  return inside(0.06 - Math.min(fromLine(0, 0.9, 0), fromLine(0.32, 0.24, 0.9), fromLine(0.6, 0.24, 0.9)));
}

const ray = (along: number, across: number): number =>
  clamp(1 - Math.abs(along)) ** 1.2 * smooth(1.25 - Math.abs(across) / (0.02 + 0.24 * clamp(1 - Math.abs(along)) ** 3));

/** See `HaloSheet`. Each fades out a texel short of its cell's edge. */
function halo(x: number, y: number): number {
  const [column, row] = [x, y].map((part) => Math.floor(2 * part + 2));
  const [across, down] = [x, y].map((part) => Math.abs(2 * ((2 * part + 2) % 1) - 1) / 0.97);
  const core = ((4 * row + column) % HaloSheet.Levels) / HaloSheet.Levels;
  const beyond = row < 2 ? Math.hypot(across, down) - core : Math.hypot(clamp(across - core), clamp(down - core));
  return 0.6 * clamp(1 - beyond / (1 - core)) ** 2.2;
}

export const SHADERS: Record<string, Shader> = {
  ...BASIC_SHADERS,
  glint: (x, y, radius) => clamp(1.5 * Math.max(ray(x, y), ray(y, x)) + 0.5 * clamp(1 - radius / 0.6) ** 2),
  star,
  heart,
  ring: (_x, _y, radius) => inside(0.03 - Math.abs(radius - 0.93)),
  bubble,
  flame,
  smoke,
  cloud,
  coin,
  drop,
  snowflake,
  halo,
  twinkle: (x, y) => inside(0.6 * (0.98 - Math.abs(x) ** 0.55 - Math.abs(y) ** 0.55)),
};
