const clients = new WeakMap();

/** Input has state, such as which fingers are down, so each page keeps one client. */
async function sendToDevtools(page, { method, params }) {
  if (!clients.has(page)) clients.set(page, await page.createCDPSession());
  return clients.get(page).send(method, params);
}

/** Lets browser tests put files on the test server, see the page as a user does, and give it real input. */
export function testServerPlugin() {
  const files = new Map();
  return {
    name: 'test-server',

    serverStart({ app }) {
      // Ahead of the server's own handlers, which would parse and rewrite a script.
      app.middleware.unshift(async (context, next) => {
        if (!context.path.startsWith('/files/')) return next();
        const file = files.get(decodeURIComponent(context.path));
        context.set('cache-control', 'no-store');
        if (!file) return;
        await new Promise((resolve) => setTimeout(resolve, file.delay));
        context.set(file.headers ?? {});
        context.type = file.type;
        context.body = Buffer.from(file.body, file.encoding);
      });
    },

    async executeCommand({ command, payload, session }) {
      const page = session.browser.getPage(session.id);
      if (command === 'devtools') return sendToDevtools(page, payload);
      if (command === 'put-file') return Boolean(files.set(payload.path, payload));
      if (command === 'screenshot') return page.screenshot({ encoding: 'base64', captureBeyondViewport: false });
      if (command === 'pixel-ratio')
        return page.setViewport({ width: 800, height: 600, deviceScaleFactor: payload }).then(() => true);
    },
  };
}
