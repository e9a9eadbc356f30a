import { messageOf, missingChunk } from '../../../support/errors.js';
import { repeatInSlices, pauseIfDue } from '../../../support/slices.js';
import { damaged, FileView } from './container.js';

/** A browser inflates all that it is given in one task, and this much can come to 4 MB. */
const ZLIB_BYTES_AT_ONCE = 4096;

type Write = (part: Uint8Array) => void;

/** Collects the parts that `unpack` writes, which must come to `length` bytes. */
async function collect(length: number, unpack: (write: Write) => Promise<void>): Promise<Uint8Array> {
  const unpacked = new Uint8Array(length);
  let filled = 0;
  try {
    await unpack((part) => {
      // This throws on more than the header promised.
      unpacked.set(part, filled);
      filled += part.length;
    });
  } catch (error) {
    throw damaged(`a level does not unpack (${messageOf(error)})`);
  }
  if (filled !== length) throw damaged('a level unpacks to too few bytes');
  return unpacked;
}

export function unpackZlib(data: Uint8Array, length: number): Promise<Uint8Array> {
  let at = 0;
  const packed = new ReadableStream<BufferSource>({
    async pull(controller) {
      await pauseIfDue();
      if (at >= data.length) controller.close();
      else controller.enqueue(new Uint8Array(data.subarray(at, (at += ZLIB_BYTES_AT_ONCE))));
    },
  });
  return collect(length, (write) =>
    packed.pipeThrough(new DecompressionStream('deflate')).pipeTo(new WritableStream({ write })),
  );
}

export async function unpackZstandard(data: Uint8Array, length: number): Promise<Uint8Array> {
  const { Decompress } = await import('fzstd').catch(missingChunk('Zstandard reader'));
  return collect(length, (write) => {
    const blocks = blocksOfFrame(new FileView(data), length);
    const unpacker = new Decompress(write);
    return repeatInSlices(blocks.length, (i) => void unpacker.push(blocks[i], i === blocks.length - 1));
  });
}

/**
 * The first frame, cut after each block. The unpacker allocates whatever window each frame asks for, so there may be
 * only one, of a fitting size.
 */
function blocksOfFrame(frame: FileView, length: number): Uint8Array[] {
  const flags = frame.uint(4, 1);
  const isOneSegment = Boolean(flags & 0x20);
  const sizeAt = (isOneSegment ? 5 : 6) + [0, 1, 2, 4][flags & 3];
  const sizeLength = flags >> 6 || isOneSegment ? 2 ** (flags >> 6) : 0;
  const window = isOneSegment ? frame.uint(sizeAt, sizeLength) : 2 ** (10 + (frame.uint(5, 1) >> 3));
  if (window > Math.max(2 * length, 2 ** 23)) throw new RangeError('its window is too large');
  const blocks = [];
  for (let start = 0, end = sizeAt + sizeLength, isLast = false; !isLast; start = end) {
    const block = frame.uint(end, 3);
    isLast = Boolean(block & 1);
    const checksumLength = isLast ? flags & 4 : 0;
    end += 3 + ((block & 6) === 2 ? 1 : block >> 3) + checksumLength;
    blocks.push(frame.slice(start, end - start));
  }
  return blocks;
}
