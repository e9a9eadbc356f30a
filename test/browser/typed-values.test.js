// Values as people type them: the plain meaning is taken, and anything else gets a warning that quotes it.
import { aTimeout, expect, fixtureSync, nextFrame, oneEvent } from '@open-wc/testing';
import { logged } from '../support/console.js';
import {
  around,
  FLYER,
  GREEN,
  inlineSquare,
  litBounds,
  mount,
  newFolder,
  putEffect,
  putFile,
  RED,
  screenshot,
  show,
  square,
} from '../support/page.js';

async function shown(attributes, options) {
  let mounted;
  const warnings = await logged('warn', async () => {
    mounted = mount(inlineSquare(attributes), options);
    await mounted.stage.ready;
    mounted.stage.advance(0.1);
  });
  return { ...mounted, warnings };
}

describe('an attribute', () => {
  for (const [attributes, bounds] of [
    ['position="left top"', [0, 0, 10, 10]],
    ['position="Top Right"', [190, 0, 200, 10]],
    ['position="bottom"', [90, 190, 110, 200]],
    ['position="bottom-left"', [0, 190, 10, 200]],
    ['position="20%"', around(40, 100)],
    ['position="center"', around(100, 100)],
    ['position="left 40px"', [0, 30, 10, 50]],
    ['position="[30, 40]"', around(30, 40)],
    ['position="(30 px; 20 %)"', around(30, 40)],
    ['position="“30\u00a040\u200b”"', around(30, 40)],
    ['position="−5 100"', [0, 90, 5, 110]],
    ['position="30,0 40,0"', around(30, 40)],
    ['scale="150%"', around(100, 100, 15)],
    ['scale="2x"', around(100, 100, 20)],
    ['scale="2,1"', [80, 90, 120, 110]],
  ]) {
    it(`${attributes} is taken`, async () => {
      const { warnings } = await shown(attributes);
      expect([await litBounds(), warnings]).to.eql([bounds, []]);
    });
  }

  for (const rotation of ['90deg', '90°', '0.25turn', '0,25 turn', '1.5708rad', '100grad', '0 0 1 0.25turn']) {
    it(`rotation="${rotation}" is a quarter turn`, async () => {
      const model = {
        version: 1,
        emitters: [{ burst: 1, life: 9, speed: 50, direction: 0, size: 20, texture: 'rectangle' }],
      };
      const { stage, effect } = mount(`<neutrino-effect rotation="${rotation}"></neutrino-effect>`);
      await Object.assign(effect, { model }).ready;
      stage.advance(1);
      expect(await litBounds()).to.eql(around(150, 100));
    });
  }

  for (const speed of ['50%', '0,5', '0.5x']) {
    it(`time-scale="${speed}" is half speed, and times take units`, async () => {
      const { stage, effect } = await show(await putEffect(FLYER), `time-scale="${speed}"`);
      stage.advance('500ms');
      expect(effect.currentTime).to.equal(0.25);
      effect.seek('2s');
      expect(effect.currentTime).to.equal(2);
    });
  }

  for (const [attributes, warning] of [
    ['position="left right"', /position="left right" is ignored; it takes "x y"/],
    ['position="2em 3em"', /position="2em 3em" is ignored/],
    ['rotation="90px"', /rotation="90px" is ignored; it takes degrees/],
    ['time-scale="1,000"', /time-scale="1,000" is ignored/],
    ['scale="0,5"', /scale="0,5" is read as "x y"/],
    ['repeat="0"', /repeat="0" is ignored; it takes a whole number above 0/],
    ['paused="false"', /paused="false" counts as true/],
    ['loop="3"', /loop="3" loops for ever.*repeat="3"/],
    ['prop-tint="300 0 0"', /prop-tint="300 0 0" is ignored/],
  ]) {
    it(`${attributes} gives one warning`, async () => {
      const { warnings } = await shown(attributes);
      expect([warnings.length, warning.test(warnings)], warnings.join()).to.eql([1, true]);
    });
  }

  it('"false" keeps its meaning in HTML, on each element and as a property', async () => {
    let elements;
    const warnings = await logged('warn', async () => {
      const root = fixtureSync(
        '<gesture-zone disabled="false"><neutrino-stage paused="false"></neutrino-stage></gesture-zone>',
      );
      const effect = Object.assign(document.createElement('neutrino-effect'), { loop: 'false' });
      root.firstChild.append(effect);
      await effect.updateComplete;
      elements = [root.disabled, root.firstChild.paused, effect.hasAttribute('loop')];
    });
    expect([
      elements,
      warnings.map((text) => /\w+="false" counts as true/.exec(text)?.[0].split('=')[0]).sort(),
    ]).to.eql([
      [true, true, true],
      ['disabled', 'loop', 'paused'],
    ]);
  });

  for (const [tag, attribute, property] of [
    ['neutrino-effect', 'generators-paused', 'generatorsPaused'],
    ['gesture-zone', 'tap-waits', 'tapWaits'],
  ]) {
    it(`${attribute} follows the text that Vue and Svelte write for a boolean`, async () => {
      const values = [];
      const warnings = await logged('warn', async () => {
        const element = fixtureSync(
          `<neutrino-stage><${tag} ${attribute}="false"></${tag}></neutrino-stage>`,
        ).firstChild;
        for (const text of ['true', 'false', '', '0', 'true', null, null]) {
          await element.updateComplete;
          values.push(element[property]);
          if (text === null) element.removeAttribute(attribute);
          else element.setAttribute(attribute, text);
        }
      });
      expect([values, warnings]).to.eql([[false, true, false, true, false, true, false], []]);
    });
  }

  it('of a zone takes units', () => {
    const zone = fixtureSync(
      '<gesture-zone threshold="5px" press-delay="1s" doubletap-delay="250ms" swipe-velocity="500px/s" angle="0.25turn" swipe-distance="7,5" axis="horizontal"></gesture-zone>',
    );
    expect(zone).to.include({
      threshold: 5,
      pressDelay: 1000,
      doubletapDelay: 250,
      swipeVelocity: 0.5,
      angle: 90,
      swipeDistance: 7.5,
      axis: 'x',
    });
  });

  it('in lower case with no hyphen, as React writes it on a server, counts', () => {
    const effect = fixtureSync('<neutrino-effect timeScale="2" generatorsPaused=""></neutrino-effect>');
    expect(effect).to.include({ timeScale: 2, generatorsPaused: true });
  });
});

describe('a colour', () => {
  for (const [value, colour] of [
    ['30, 144, 255', [30, 144, 255]],
    ['1e90ff', [30, 144, 255]],
    ['0x1e90ff', [30, 144, 255]],
    ['0 0.5 1', [0, 128, 255]],
    ['#1e90ff;', [30, 144, 255]],
    ['rgb(200 100 0 / 50%)', [100, 50, 0]],
    ['#c8640080', [100, 50, 0]],
    ['200, 100, 0, 0.5', [100, 50, 0]],
    ['transparent', [0, 0, 0]],
    [0x1e90ff, [30, 144, 255]],
    [0x0000ff, [0, 0, 255]],
    [
      [30, 144, 255],
      [30, 144, 255],
    ],
    [{ r: 1, g: 0.5, b: 0 }, [255, 128, 0]],
  ]) {
    it(`${JSON.stringify(value)} is drawn as ${colour}`, async () => {
      const { effect, stage } = await shown('prop-tint="#ff000020"');
      effect.properties = { tint: value };
      expect(await logged('warn', () => stage.advance(0))).to.eql([]);
      (await screenshot()).expect(100, 100, colour);
    });
  }

  it('with alpha warns on an export, which has none', async () => {
    const src = await putEffect({ setup: 'Bd._Tint = [1, 1, 1];', ...square(20, 'ctx.T(Xb.gf, Bd._Tint);') });
    expect((await logged('warn', () => show(src, 'prop-tint="#ff000080"'))).join()).to.contain('is drawn opaque');
    (await screenshot()).expect(100, 100, RED);
  });

  for (const [value, property] of [
    ['var(--accent)', '--accent'],
    ['currentColor', 'color'],
    ['color-mix(in srgb, var(--accent), var(--accent))', '--accent'],
  ]) {
    it(`${value} follows the theme on a stage that stands still`, async () => {
      const { root } = await shown(`prop-tint="${value}"`, { background: `black; ${property}: red` });
      const heard = [];
      root.ontransitionend = (event) => heard.push(event);
      (await screenshot()).expect(100, 100, RED);
      root.style.setProperty(property, 'lime');
      await aTimeout(100);
      (await screenshot()).expect(100, 100, GREEN);
      expect(heard).to.eql([]);
    });
  }

  it('follows a theme that changed while it was not laid out, and a variable that comes late', async () => {
    const { root, warnings } = await shown('prop-tint="var(--late)"');
    expect(warnings.join()).to.contain('var(--late)');
    root.hidden = true;
    await nextFrame();
    await nextFrame();
    root.style.setProperty('--late', 'lime');
    root.hidden = false;
    await aTimeout(100);
    (await screenshot()).expect(100, 100, GREEN);
  });
});

describe('an object', () => {
  it('serves as a point: { x, y }, an element or an event', async () => {
    const { stage, effect, root } = await shown('trigger="none"');
    root.style.paddingLeft = '20px';
    root.insertAdjacentHTML('beforeend', '<i style="position: absolute; left: 50px; top: 30px; padding: 10px"></i>');
    const event = new MouseEvent('click', { clientX: 60, clientY: 40 });
    for (const point of [{ x: 40, y: '20%' }, new DOMPoint(40, 40), root.lastChild, event]) {
      Object.assign(effect, { trigger: 'none', position: 'center' }).restart();
      effect.burst(point);
      stage.advance(0.1);
      expect(await litBounds()).to.eql(around(60, 40));
      Object.assign(effect, { trigger: null, position: point }).restart();
      stage.advance(0.1);
      expect(await litBounds()).to.eql(around(60, 40));
    }
    for (const point of [event, root.lastChild, { x: 60, y: 40 }, [60, 40]])
      expect(stage.toStagePoint(point).map(Math.round)).to.eql([40, 40]);
  });

  it('serves as an address: a URL', async () => {
    const url = (path) => new URL(path, location);
    const src = url(await putEffect(square(20)));
    const elsewhere = url(await putFile(`${newFolder()}fx.js`, await (await fetch(src)).text()));
    for (const properties of [{ src }, { model: src }, { src: elsewhere, textureBase: new URL('.', src) }]) {
      const { effect, root } = mount('<neutrino-effect></neutrino-effect>');
      await Object.assign(effect, properties).ready;
      expect(await litBounds()).to.eql(around(100, 100));
      root.remove();
    }
  });

  it('of the wrong kind is never an inner TypeError, or [object Object]', async () => {
    const circular = {};
    circular.self = circular;
    const values = [
      { a: 1 },
      [{}],
      circular,
      Object.create(null),
      new Map([[1, 2]]),
      () => {},
      Symbol('s'),
      7n,
      true,
      -1,
      'x',
    ];
    const said = [];
    const zone = fixtureSync(`<gesture-zone><neutrino-stage paused>${inlineSquare()}</neutrino-stage></gesture-zone>`);
    const [stage, effect] = zone.querySelectorAll('neutrino-stage, neutrino-effect');
    zone.addEventListener('error', (event) => (event.preventDefault(), said.push(event.message)), true);
    await stage.ready;
    const warnings = await logged('warn', async () => {
      for (const element of [zone, stage, effect]) {
        for (const [name, { type }] of element.constructor.elementProperties) {
          const before = element[name];
          for (const value of type === Boolean ? [] : values) {
            element[name] = value;
            await element.updateComplete;
            await stage.ready;
          }
          element[name] = before;
        }
      }
      for (const [element, method] of [
        [stage, 'advance'],
        [stage, 'toStagePoint'],
        [effect, 'burst'],
        [effect, 'seek'],
      ]) {
        for (const value of values) {
          try {
            element[method](value);
          } catch (error) {
            said.push(`${error.name} ${error.message}`);
          }
        }
      }
    });
    const bad = /object Object|TypeError|not a function|not iterable|annot (read|convert)|undefined/;
    expect([...said, ...warnings].filter((message) => bad.test(message))).to.eql([]);
    expect([said.length > 40, warnings.length > 100]).to.eql([true, true]);
  });
});

describe('repeat', () => {
  it('plays that many times, and then ends', async () => {
    const { stage, effect } = await shown('repeat="3" loop', {});
    for (let round = 0; round < 2; round++) {
      stage.advance(26);
      expect([effect.ended, effect.particleCount]).to.eql([false, 1]);
      stage.advance(2);
      await oneEvent(effect, 'ended');
      effect.restart();
    }
  });
});

describe('drained', () => {
  it('comes once the generators are paused and the last particle is gone', async () => {
    const { stage, effect } = await show(await putEffect({ rate: 10, life: 1 }));
    let count = 0;
    effect.addEventListener('drained', () => count++);
    for (const expected of [1, 2]) {
      effect.generatorsPaused = false;
      stage.advance(2);
      effect.generatorsPaused = true;
      stage.advance(0.5);
      expect(effect.drained).to.equal(false);
      stage.advance(1);
      await null;
      expect([effect.drained, effect.matches(':state(drained)'), effect.ended, count]).to.eql([
        true,
        true,
        false,
        expected,
      ]);
    }
  });
});
