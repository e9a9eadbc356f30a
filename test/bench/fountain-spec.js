export const FOUNTAIN = { rate: 4950, life: 2, speed: [200, 300], halfCone: 15, gravity: 200, drag: 0.5, step: 1 / 60 };

export function fountainSpec(rate) {
  const { life, speed, halfCone, gravity, drag } = FOUNTAIN;
  const overLife = { size: [1, 0.2], alpha: [1, 0] };
  return {
    version: 1,
    emitters: [
      { rate, max: 4_000_000, life, speed, direction: 0, spread: 2 * halfCone, gravity, drag, size: 1, overLife },
    ],
  };
}
