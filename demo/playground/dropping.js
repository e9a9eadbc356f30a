/** Calls `onFiles` with what the user drops on the page, folders unpacked, or picks in a file field. */
export function acceptFiles(field, onFiles) {
  const { classList } = document.body;
  field.addEventListener('change', () => {
    onFiles([...field.files]);
    field.value = '';
  });
  document.addEventListener('dragover', (event) => {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    classList.add('dragging');
  });
  document.addEventListener('dragleave', () => classList.remove('dragging'));
  document.addEventListener('drop', async (event) => {
    classList.remove('dragging');
    const items = [...event.dataTransfer.items].filter(({ kind }) => kind === 'file');
    if (!items.length) return;
    event.preventDefault();
    const found = items.map((item) =>
      item.webkitGetAsEntry()?.isDirectory ? filesIn(item.webkitGetAsEntry()) : item.getAsFile(),
    );
    onFiles((await Promise.all(found)).flat());
  });
}

async function filesIn(entry) {
  if (entry.isFile) return [await new Promise(entry.file.bind(entry))];
  const reader = entry.createReader();
  const files = [];
  // A reader gives a folder's entries a hundred at a time.
  for (let some; (some = await new Promise(reader.readEntries.bind(reader))).length;)
    files.push(...(await Promise.all(some.map(filesIn))).flat());
  return files;
}
