/** A file's first bytes as letters, which is how its kind is told. */
export const startOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 64));
