/** The drawn texture of a `glow`: a sheet of 4 × 4 halos, first the round ones and then the square ones. */
export const HALO = 'halo';

/** The halo at each place of either kind has a solid middle of so many eighths of its side. */
export const HALO_LEVELS = 8;
