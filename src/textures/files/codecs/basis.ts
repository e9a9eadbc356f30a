import { messageOf, missingChunk, NeutrinoError } from '../../../support/errors.js';
import { damaged, type StoredTexture } from '../containers/container.js';
import type { GpuFamily } from '../../gpu-families.js';
import { ASTC, BC7, DXT1, DXT5, ETC1, ETC2_ALPHA, RGBA8, type PixelFormat } from '../pixel-formats.js';
import { PACKED_CODE } from './basis-code.js';
import { runJob, type BasisJob, type BasisResult } from './basis-job.js';
import { runInWorker } from './basis-worker.js';

/** A format, and the transcoder's number for it. */
type Target = [PixelFormat, number];

/** The best first. Desktop drivers that offer ETC or ASTC often unpack them, so their own formats lead. */
function targetFor(isUastc: boolean, hasAlpha: boolean, gpu: readonly GpuFamily[]): Target {
  const targets: Target[] = [
    isUastc || hasAlpha ? [BC7, 6] : [DXT1, 2],
    ...(isUastc ? [[ASTC[0], 10] as Target] : []),
    hasAlpha ? [ETC2_ALPHA, 1] : [ETC1, 0],
    hasAlpha ? [DXT5, 3] : [DXT1, 2],
  ];
  return targets.find(([{ uploads }]) => gpu.some((family) => uploads[family])) ?? [RGBA8, 13];
}

/** A level is one call into the transcoder, so this blocks for as long as the file takes. */
async function runHere(job: BasisJob): Promise<BasisResult | undefined> {
  const { start } = await import('./basis-transcoder.js').catch(missingChunk('Basis transcoder'));
  return runJob(start, job).catch((cause: unknown) => {
    const reason = `the Basis transcoder cannot run here; a Content-Security-Policy must allow 'unsafe-eval' for it (${messageOf(cause)})`;
    throw new NeutrinoError('unsupported', reason, { cause });
  });
}

/** Turns a .basis file, or that many levels of a KTX2 file, into the best format that the GPU has. */
export async function transcode(
  bytes: Uint8Array,
  gpu: readonly GpuFamily[],
  ktx2Levels?: number,
): Promise<Pick<StoredTexture, 'format' | 'levels'>> {
  const targets = [false, true].map((isUastc) => [false, true].map((hasAlpha) => targetFor(isUastc, hasAlpha, gpu)[1]));
  const job = { code: PACKED_CODE, bytes, ktx2Levels, targets };
  const result = await runInWorker(job).catch(() => runHere(job));
  if (!result) throw damaged('the Basis transcoder refuses it');
  const { isUastc, hasAlpha, levels } = result;
  return { format: { ...targetFor(isUastc, hasAlpha, gpu)[0], hasAlpha }, levels };
}
