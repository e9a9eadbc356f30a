const allowed = new Set([location.origin]);

/** Every `url` in a JSON effect. */
export function urlsIn(value) {
  return Object.entries(typeof value === 'object' ? value : {}).flatMap(([key, item]) =>
    key === 'url' ? [String(item)] : urlsIn(item),
  );
}

function originOf(url) {
  const address = URL.canParse(url, location) && new URL(url, location);
  return !address || address.protocol === 'data:' ? location.origin : `${address.protocol}//${address.host}`;
}

/** Whether these addresses may be fetched. If not, it asks, and calls `onAllowed` when the user agrees. */
export function mayFetch(urls, onAllowed) {
  const unknown = [...new Set(urls.map(originOf))].filter((origin) => !allowed.has(origin));
  document.querySelector('#consent').hidden = !unknown.length;
  document.querySelector('#origins').textContent = unknown.join(', ');
  document.querySelector('#allow').onclick = () => {
    for (const origin of unknown) allowed.add(origin);
    onAllowed();
  };
  return !unknown.length;
}
