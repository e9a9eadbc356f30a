const LINE_WIDTH = 64;

/** JSON as a person would lay it out: what fits on a line stays on one. */
export function formatJson(value, indent = '') {
  if (typeof value !== 'object') return JSON.stringify(value);
  const isList = Array.isArray(value);
  const parts = Object.entries(value).map(
    ([key, item]) => (isList ? '' : `${JSON.stringify(key)}: `) + formatJson(item, `${indent}  `),
  );
  const oneLine = isList ? `[${parts.join(', ')}]` : `{ ${parts.join(', ')} }`;
  if (indent.length + oneLine.length <= LINE_WIDTH) return oneLine;
  return `${isList ? '[' : '{'}\n${parts.map((part) => `${indent}  ${part}`).join(',\n')}\n${indent}${isList ? ']' : '}'}`;
}

/** A text field that can point at a line. */
export class Editor {
  #field;
  #mirror;

  constructor(root, onEdit) {
    this.#field = root.querySelector('textarea');
    this.#mirror = root.querySelector('pre');
    this.#field.addEventListener('input', () => {
      this.mark();
      onEdit();
    });
  }

  get text() {
    return this.#field.value;
  }

  set text(text) {
    this.#field.value = text;
    this.mark();
  }

  /** With no error, it clears the mark. */
  mark({ line, reason } = {}) {
    this.#field.setAttribute('aria-invalid', Boolean(line));
    const lines = `${this.text}\n`.split(/(?<=\n)/);
    if (!line) return this.#mirror.replaceChildren(lines.join(''));
    const mark = Object.assign(document.createElement('mark'), { textContent: lines[line - 1] });
    mark.dataset.reason = reason;
    this.#mirror.replaceChildren(lines.slice(0, line - 1).join(''), mark, lines.slice(line).join(''));
  }
}
