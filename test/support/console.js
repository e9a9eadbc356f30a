/** What `console[level]` is given during `action`. */
export async function logged(level, action) {
  const original = console[level];
  const messages = [];
  console[level] = (...args) => messages.push(args.join(' '));
  try {
    await action();
  } finally {
    console[level] = original;
  }
  return messages;
}
