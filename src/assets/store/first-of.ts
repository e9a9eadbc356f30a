import { messageOf, NeutrinoError } from '../../support/errors.js';

/** The result of the first address that loads. If none does, the error lists each with its cause. */
export async function firstOf<Result>(
  addresses: readonly string[],
  load: (address: string) => Promise<Result>,
): Promise<Result> {
  const failures: unknown[] = [];
  for (const address of addresses) {
    try {
      return await load(address);
    } catch (error) {
      failures.push(error);
    }
  }
  if (failures.length === 1) throw failures[0];
  const error = new NeutrinoError('texture-failed', failures.map(messageOf).join('; '), { cause: failures[0] });
  throw Object.assign(error, { url: addresses[0] });
}
