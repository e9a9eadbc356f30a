// The build also copies this into a worker's script, so it may import nothing but types.
import type { BasisFile, Ktx2File, Start, Transcoder } from './basis-transcoder.js';

export interface BasisJob {
  /** As `PACKED_CODE`. */
  code: string;
  bytes: Uint8Array;
  /** For a KTX2 file, how many mip levels to take. None for a .basis file. */
  ktx2Levels?: number;
  /** The transcoder's number for the format to make, by whether the file is UASTC and then by whether it has alpha. */
  targets: number[][];
}

export interface BasisResult {
  isUastc: boolean;
  hasAlpha: boolean;
  levels: Uint8Array<ArrayBuffer>[];
}

let transcoder: Promise<Transcoder> | undefined;

function unpackCode(code: string): Promise<ArrayBuffer> {
  const letters = atob(code);
  const packed = new Uint8Array(letters.length);
  for (let i = 0; i < packed.length; i++) packed[i] = letters.charCodeAt(i);
  return new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
}

async function startTranscoder(start: Start, code: string): Promise<Transcoder> {
  const binary = await unpackCode(code);
  const started = await new Promise<Transcoder>((resolve, reject) => {
    // Left to itself, it never settles if its start throws.
    start({
      instantiateWasm: (imports, done) =>
        WebAssembly.instantiate(binary, imports)
          .then(({ instance }) => done(instance))
          .catch(reject),
    }).then(resolve, reject);
  });
  started.initializeBasis();
  return started;
}

function transcodeLevel(file: BasisFile | Ktx2File, level: number, target: number): Uint8Array<ArrayBuffer> | null {
  if ('isValid' in file) {
    const out = new Uint8Array(file.getImageTranscodedSizeInBytes(level, 0, 0, target));
    return file.transcodeImage(out, level, 0, 0, target, 0, -1, -1) ? out : null;
  }
  const out = new Uint8Array(file.getImageTranscodedSizeInBytes(0, level, target));
  return file.transcodeImage(out, 0, level, target, 0, 0) ? out : null;
}

function transcodeFile(file: BasisFile | Ktx2File, { ktx2Levels, targets }: BasisJob): BasisResult | undefined {
  if (('isValid' in file && !file.isValid()) || !file.startTranscoding()) return undefined;
  const [isUastc, hasAlpha] = [Boolean(file.isUASTC()), Boolean(file.getHasAlpha())];
  const target = targets[Number(isUastc)][Number(hasAlpha)];
  const length = 'isValid' in file ? ktx2Levels! : file.getNumLevels(0);
  const levels = Array.from({ length }, (_, level) => transcodeLevel(file, level, target));
  return length && levels.every((level) => level !== null) ? { isUastc, hasAlpha, levels } : undefined;
}

/** Gives nothing for a file that the transcoder refuses, and throws if the transcoder cannot start. */
export async function runJob(start: Start, job: BasisJob): Promise<BasisResult | undefined> {
  const { BasisFile, KTX2File } = await (transcoder ??= startTranscoder(start, job.code));
  try {
    const file = job.ktx2Levels ? new KTX2File(job.bytes) : new BasisFile(job.bytes);
    const result = transcodeFile(file, job);
    file.close();
    file.delete();
    return result;
  } catch {
    // After a trap its memory cannot be trusted.
    transcoder = undefined;
    return undefined;
  }
}

/** Makes a worker answer each job with `{ result }`, or with `{ cannotStart: true }`. */
export function answerJobs(start: Start): void {
  onmessage = ({ data }: MessageEvent<BasisJob>) =>
    runJob(start, data).then(
      (result) => postMessage({ result }, { transfer: result?.levels.map(({ buffer }) => buffer) ?? [] }),
      () => postMessage({ cannotStart: true }),
    );
}
