import type { ErrorCode } from '../../support/errors.js';

/** Why a file cannot be compiled. `readExport` turns it into a `NeutrinoError` with a line and column. */
export class ExportError extends Error {
  constructor(
    reason: string,
    readonly code: ErrorCode = 'unsupported',
    /** Where in the text; by default wherever the tracer stands. */
    readonly offset?: number,
  ) {
    super(reason);
  }
}

export const unsupportedAt = (offset: number, reason: string): ExportError =>
  new ExportError(reason, 'unsupported', offset);
