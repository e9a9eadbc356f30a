// The build writes these. They are text, so that no bundler or server has to find a second file.

/** The transcoder's WebAssembly, gzipped and in base64. */
export const PACKED_CODE: string;

/** A classic script: the transcoder and basis-job.ts, which answers each `BasisJob` that it is sent. */
export const WORKER_SCRIPT: string;
