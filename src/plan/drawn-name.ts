/** The name of a texture that is drawn, and not loaded, starts with this. */
export const DRAWN = 'drawn:';

export const isDrawn = (name: string): boolean => name.startsWith(DRAWN);

/** The name of the built-in shape that a texture is, if it is one. */
export const drawnShapeIn = (name: string): string | undefined => /^drawn:(\w+)$/.exec(name)?.[1];
