import { WORKER_SCRIPT } from './basis-code.js';
import type { BasisJob, BasisResult } from './basis-job.js';

/** The transcoder never gives memory back, so a worker with nothing to do is ended after this. */
const IDLE_MILLISECONDS = 3000;

interface Answer {
  result?: BasisResult;
  cannotStart?: true;
}

let scriptUrl: string | undefined;
let worker: Worker | undefined;
let idleTimer: ReturnType<typeof setTimeout> | undefined;
let lastJob: Promise<unknown> = Promise.resolve();

function stop(): void {
  worker?.terminate();
  worker = undefined;
}

async function ask(job: BasisJob): Promise<BasisResult | undefined> {
  clearTimeout(idleTimer);
  // A blob has the page's origin, wherever the library comes from.
  scriptUrl ??= URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: 'text/javascript' }));
  const asked = (worker ??= new Worker(scriptUrl));
  const { result, cannotStart } = await new Promise<Answer>((resolve) => {
    asked.onmessage = ({ data }: MessageEvent<Answer>) => resolve(data);
    asked.onerror = (event) => {
      event.preventDefault();
      resolve({ cannotStart: true });
    };
    // A copy of the file alone, since it may be a small part of a large buffer.
    const bytes = new Uint8Array(job.bytes);
    asked.postMessage({ ...job, bytes }, [bytes.buffer]);
  });
  if (cannotStart) throw new Error('the worker cannot run');
  idleTimer = setTimeout(stop, IDLE_MILLISECONDS);
  return result;
}

/** Runs jobs one after another. It rejects where there are no workers, or the page's policy forbids them. */
export function runInWorker(job: BasisJob): Promise<BasisResult | undefined> {
  const result = lastJob.then(() => ask(job));
  // A policy's refusal is logged each time, so all later jobs share the failure.
  lastJob = result;
  result.catch(stop);
  return result;
}
