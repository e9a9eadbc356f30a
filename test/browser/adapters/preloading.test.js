import { expect } from '@open-wc/testing';
import { HOSTS, useHost } from '../../support/hosts/open.js';
import { BLACK, litBounds, screenshot } from '../../support/page.js';

/** Counts the programs that a context links from now on. */
function countLinks(gl) {
  const { linkProgram } = gl;
  let count = 0;
  gl.linkProgram = (program) => (count++, linkProgram.call(gl, program));
  return () => count;
}

for (const hostName of Object.keys(HOSTS)) {
  describe(`a model that ${hostName} has loaded`, () => {
    const start = useHost(hostName);

    for (const preset of ['confetti', 'emoji', 'fire', 'network']) {
      it(`plays ${preset} in its first frame, as it would later`, async () => {
        const host = await start();
        const model = await host.preload(preset);
        const atOnce = host.addNow(model, 100, 100, { seed: 5 });
        host.update(atOnce, 0.4);
        host.render();
        const first = await screenshot();
        host.destroy(atOnce);
        host.update(await host.add(preset, 100, 100, { seed: 5 }), 0.4);
        host.render();
        expect(first.differenceFrom(await screenshot(), BLACK)).to.be.below(1);
        await host.unload(model, preset);
      });

      it(`compiles no shader for the first burst of ${preset}`, async () => {
        const host = await start();
        const model = await host.preload(preset);
        // A three.js loader knows no renderer, so there the effect has to wait in the scene.
        const waiting = hostName === 'three.js' && host.addNow(model, 100, 100, { trigger: true });
        host.render();
        const links = countLinks(host.gl);
        const effect = waiting || host.addNow(model, 100, 100, { trigger: true });
        effect.burst();
        for (let frame = 0; frame < 4; frame++) (host.update(effect, 0.1), host.render());
        expect([links(), Boolean(await litBounds())]).to.eql([0, true]);
        await host.unload(model, preset);
      });
    }

    it('waits for text of its own, and does not show the default', async () => {
      const host = await start();
      const options = { seed: 5, properties: { text: 'W' } };
      const model = await host.preload('emoji');
      const early = host.addNow(model, 100, 100, options);
      early.restart();
      await early.ready;
      host.update(early, 0.4);
      host.render();
      const first = await screenshot();
      host.destroy(early);
      host.update(await host.add('emoji', 100, 100, options), 0.4);
      host.render();
      expect(first.differenceFrom(await screenshot(), BLACK)).to.be.below(1);
      await host.unload(model, 'emoji');
    });
  });
}
