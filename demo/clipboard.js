/** Resolves to whether it could: a page that is not served over HTTPS or from this machine has no clipboard. */
export async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
