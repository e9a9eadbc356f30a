/** A short link can unpack to gigabytes, so reading stops here. */
const MOST_BYTES = 2 ** 20;

const through = (bytes, stream) => new Blob([bytes]).stream().pipeThrough(stream);

/**
 * This page's address, with an effect and the values of its properties after the `#`, which no server sees.
 * The preset that it started from gives it its place on the stage. */
export async function linkTo(text, values, preset = '') {
  const packed = await new Response(through(text, new CompressionStream('deflate'))).arrayBuffer();
  const effect = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(''));
  const properties = Object.entries(values).map(([name, value]) => [`prop-${name}`, value]);
  return new URL(
    `#${new URLSearchParams([['effect', effect], ...(preset ? [['preset', preset]] : []), ...properties])}`,
    location,
  ).href;
}

/** The `text` or the `preset` that this page's address carries, and the `values` of its properties. */
export async function readLink() {
  const parts = new URLSearchParams(location.hash.slice(1));
  const values = Object.fromEntries(
    [...parts].filter(([key]) => key.startsWith('prop-')).map(([key, value]) => [key.slice(5), value]),
  );
  try {
    return {
      values,
      preset: parts.get('preset'),
      text: parts.has('effect') ? await unpack(parts.get('effect')) : undefined,
    };
  } catch (cause) {
    throw new Error('The link is cut off, damaged or too large.', { cause });
  }
}

function unpack(encoded) {
  let size = 0;
  const limit = new TransformStream({
    transform: (chunk, next) =>
      (size += chunk.length) > MOST_BYTES ? next.error(new RangeError()) : next.enqueue(chunk),
  });
  const packed = Uint8Array.from(atob(encoded), (letter) => letter.charCodeAt(0));
  return new Response(through(packed, new DecompressionStream('deflate')).pipeThrough(limit)).text();
}
