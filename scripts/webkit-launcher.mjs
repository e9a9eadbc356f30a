// Runs @web/test-runner's files in WebKitGTK, through its WebDriver.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout } from 'node:timers/promises';

/** The window has a toolbar of 38 px. */
const WINDOW = { x: 0, y: 0, width: 800, height: 638 };
const KEYS = { Enter: '\uE006', Escape: '\uE00C', Tab: '\uE004', Space: ' ', Control: '\uE009', Shift: '\uE008' };
const ARROWS = { ArrowLeft: '\uE012', ArrowUp: '\uE013', ArrowRight: '\uE014', ArrowDown: '\uE015' };

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** As much of a Puppeteer page as the tests' server plugin uses. */
function pageOf(send) {
  const act = (source) => send('/actions', { actions: [source] });
  const mouse = (...actions) => act({ type: 'pointer', id: 'mouse', parameters: { pointerType: 'mouse' }, actions });
  const to = (x, y) => ({ type: 'pointerMove', x: Math.round(x), y: Math.round(y) });
  const [down, up] = ['pointerDown', 'pointerUp'].map((type) => ({ type, button: 0 }));
  const keys = (key, ...types) =>
    act({ type: 'key', id: 'keys', actions: types.map((type) => ({ type, value: KEYS[key] ?? ARROWS[key] ?? key })) });
  let last = [0, 0];
  return {
    screenshot: () => send('/screenshot'),
    mouse: {
      move(x, y, { steps = 1 } = {}) {
        const [fromX, fromY] = last;
        last = [x, y];
        const part = (i) => to(fromX + ((x - fromX) * (i + 1)) / steps, fromY + ((y - fromY) * (i + 1)) / steps);
        return mouse(...Array.from({ length: steps }, (_, i) => part(i)));
      },
      down: () => mouse(down),
      up: () => mouse(up),
      click: (x, y, { count = 1 } = {}) => mouse(to(...(last = [x, y])), ...Array(count).fill([down, up]).flat()),
      wheel: ({ deltaX = 0, deltaY = 0 }) =>
        act({ type: 'wheel', id: 'wheel', actions: [{ ...to(...last), type: 'scroll', deltaX, deltaY }] }),
      reset: () => send('/actions', undefined, 'DELETE'),
    },
    keyboard: {
      down: (key) => keys(key, 'keyDown'),
      up: (key) => keys(key, 'keyUp'),
      press: (key) => keys(key, 'keyDown', 'keyUp'),
    },
  };
}

export function webkitLauncher({ driverPath, browserPath }) {
  const sessions = new Map();
  let driver, origin;

  async function request(path, body, method = body ? 'POST' : 'GET', signal) {
    const response = await fetch(origin + path, { method, signal, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  }

  async function startDriver() {
    const port = await freePort();
    const env = { ...process.env, LIBGL_ALWAYS_SOFTWARE: '1', NO_AT_BRIDGE: '1' };
    driver = spawn(driverPath, ['--host=127.0.0.1', `--port=${port}`], { env, stdio: 'ignore' });
    origin = `http://127.0.0.1:${port}`;
    for (let tries = 0; !(await request('/status').catch(() => false)); tries++) {
      if (tries > 100) throw new Error(`${driverPath} does not answer`);
      await setTimeout(100);
    }
  }

  /** On a busy machine the driver now and then never answers a request for a browser. No test has begun by then. */
  async function openBrowser(tries = 3) {
    if (!driver) await startDriver();
    const options = { 'webkitgtk:browserOptions': { binary: browserPath, args: ['--automation'] } };
    try {
      return await request('/session', { capabilities: { alwaysMatch: options } }, 'POST', AbortSignal.timeout(20_000));
    } catch (error) {
      if (error.name !== 'TimeoutError' || tries === 1) throw error;
      driver.kill();
      driver = undefined;
      return openBrowser(tries - 1);
    }
  }

  return {
    name: 'WebKit',
    type: 'webdriver',
    concurrency: 1,
    async startSession(id, url) {
      const { sessionId } = await openBrowser();
      const send = (path, ...rest) => request(`/session/${sessionId}${path}`, ...rest);
      sessions.set(id, { send, page: pageOf(send), url });
      await send('/window/rect', WINDOW);
      await send('/url', { url });
    },
    async stopSession(id) {
      await sessions
        .get(id)
        ?.send('', undefined, 'DELETE')
        .catch(() => {});
      sessions.delete(id);
      return { errors: [] };
    },
    async stop() {
      await Promise.all([...sessions.keys()].map(this.stopSession));
      driver?.kill();
    },
    isActive: (id) => sessions.has(id),
    getBrowserUrl: (id) => sessions.get(id).url,
    getPage: (id) => sessions.get(id).page,
    startDebugSession: () => Promise.reject(new Error('Open the address in a browser of your own.')),
  };
}
