import { asOtherKind } from '../other-files.js';
import { readPieces, type Export } from './read-export.js';

/** As `readExportInSlices`, for a caller that cannot wait. */
export function readExport(text: string, url?: string): Export {
  try {
    for (const pieces = readPieces(text, url); ;) {
      const { done, value } = pieces.next();
      if (done) return value;
    }
  } catch (error) {
    throw asOtherKind(text, url) ?? error;
  }
}
