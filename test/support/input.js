import { executeServerCommand } from '@web/test-runner-commands';

const device = (name) =>
  new Proxy(
    {},
    {
      get:
        (_, method) =>
        (...args) =>
          executeServerCommand('input', { device: name, method, args }),
    },
  );

/** Real input in any browser, with the methods of Puppeteer's devices. */
export const input = { mouse: device('mouse'), keyboard: device('keyboard'), touchscreen: device('touchscreen') };
