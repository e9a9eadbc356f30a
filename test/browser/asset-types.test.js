import { expect } from '@open-wc/testing';
import { loader } from '../../dist/assets.js';
import { newFolder, putBytes, putFile, putImage } from '../support/page.js';

function pixelsOf(bitmap) {
  const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d');
  context.drawImage(bitmap, 0, 0);
  return [...context.getImageData(0, 0, bitmap.width, bitmap.height).data];
}

/** A hundredth of a second at half of full scale. */
function wave() {
  const text = (word) => new Uint32Array(new TextEncoder().encode(word).buffer)[0];
  const header = Uint32Array.of(
    text('RIFF'),
    996,
    text('WAVE'),
    text('fmt '),
    16,
    0x10001,
    48_000,
    96_000,
    0x100002,
    text('data'),
    960,
  );
  return Uint8Array.of(...new Uint8Array(header.buffer), ...new Uint8Array(new Int16Array(480).fill(16_384).buffer));
}

describe('asset types in a browser', () => {
  const messageOf = (asset) => loader.load(asset).catch(({ message }) => message);

  it('give documents and style sheets, and run no script', async () => {
    const folder = newFolder();
    const files = {
      'a.HTML': '<p>é<script>window.hasRun = true</script><img src="x" onerror="window.hasRun = true">',
      'a.xml': '<level name="one"/>',
      'a.svg': '<svg xmlns="http://www.w3.org/2000/svg"><circle r="3"/></svg>',
      'a.css': 'p { color: red }',
      'bad.xml': '<a><b></a>',
    };
    for (const [name, text] of Object.entries(files)) await putFile(folder + name, text);
    const [html, xml, svg, css] = await loader.load(Object.keys(files).slice(0, 4), {
      base: new URL(folder, location).href,
    });
    expect([
      html.querySelector('p').firstChild.data,
      xml.documentElement.getAttribute('name'),
      svg.querySelector('circle').r.baseVal.value,
      css.cssRules[0].style.color,
      window.hasRun,
    ]).to.eql(['é', 'one', 3, 'red', undefined]);
    expect(await messageOf(`${folder}bad.xml`)).to.match(/bad\.xml: this is not well-formed XML/);
  });

  for (const [kind, mask] of Object.entries({ brightness: ['white', '#333'], alpha: ['black', '#0003'] })) {
    it(`join a colour image with the ${kind} of another`, async () => {
      const folder = newFolder();
      await Promise.all([
        putImage(`${folder}colour.jpg`, [['red', 'blue']], 1),
        putImage(`${folder}alpha.png`, [mask], 1),
      ]);
      expect(pixelsOf(await loader.load({ src: `${folder}colour.jpg`, alpha: 'alpha.png' }))).to.eql([
        255, 0, 0, 255, 0, 0, 255, 51,
      ]);
    });
  }

  it('refuse a PNG that is cut off or too large, before it is decoded', async () => {
    const folder = newFolder();
    const png = new Uint8Array(await (await fetch(await putImage(`${folder}a.png`))).arrayBuffer());
    expect(await messageOf(await putBytes(`${folder}cut.png`, png.slice(0, -20)))).to.match(
      /cut\.png: the PNG is cut off/,
    );
    png[18] = png[22] = 0x30;
    expect(await messageOf(await putBytes(`${folder}thin.png`, png))).to.match(
      /thin\.png: .*cannot hold 12296 × 12296/,
    );
    png[18] = png[22] = 0;
    png[17] = 1;
    expect(await messageOf(await putBytes(`${folder}big.png`, png))).to.match(/big\.png: 65544 × 8 is over the limit/);
  });

  it('play a sound with its volume, pan and loop, by itself, until it is unloaded', async () => {
    const src = await putBytes(`${newFolder()}beep.wav`, wave());
    const context = new OfflineAudioContext(2, 4800, 48_000);
    const sound = await loader.load(
      { src, id: 'beep', volume: 0.5, pan: 1, loop: true, autoplay: true, context },
      { cache: true },
    );
    const heard = await context.startRendering();
    expect([0, 1].map((side) => Number(heard.getChannelData(side)[4000].toFixed(3)))).to.eql([0, 0.25]);
    expect([sound.isPlaying, (await loader.load(src)).byteLength]).to.eql([true, 1004]);
    loader.unload('beep');
    await Promise.resolve();
    expect(sound.isPlaying).to.equal(false);
    expect(await messageOf({ src: await putFile(`${newFolder()}x.mp3`, 'noise'), type: 'sound' })).to.match(
      /x\.mp3: this is not a sound/,
    );
  });
});
