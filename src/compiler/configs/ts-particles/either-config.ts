// tsParticles grew out of particles.js, and reads its keys too. So a config is its own if it has any key that particles.js lacks.
import type { Node } from 'jsonc-parser';
import { entriesOf, nameOf } from '../../json/read/nodes.js';
import { translate as fromParticlesJs } from '../particles-js/particles-js-config.js';
import type { Translation, TranslationOptions } from '../translation.js';
import { translate as fromTsParticles } from './ts-config.js';

/** By the key of a group, the keys in it that only tsParticles has. `root` is the top, and `any` stands for all. */
const TS_KEYS = new Map(
  Object.entries({
    any: 'animation min max minimumValue links lineLinked shadow options',
    root: `absorbers autoPlay background backgroundMask backgroundMode blend canvasMask clear delay detectRetina duration
      emitters fpsLimit fps_limit fullScreen hdr infection manualParticles motion palette pauseOnBlur
      pauseOnOutsideViewport poisson polygon preset resize responsive smooth sounds style themes trail zLayers`,
    particles: `bounce collisions destroy effect gradient groups life orbit paint palette reduceDuplicates repulse roll
      rotate stroke tilt twinkle wobble zIndex`,
    number: 'limit',
    density: 'area factor height width',
    shape: 'character close custom fill images',
    polygon: 'sides',
    image: 'replaceColor replace_color',
    random: 'enable',
    anim: 'count destroy startValue',
    line_linked: 'blink consent frequency triangles warp',
    move: 'angle center collisions decay distance drift gravity noise outMode outModes path size spin trail vibrate warp',
    attract: 'distance rotate',
    interactivity: 'detectsOn',
    events: 'onClick onDiv ondiv onHover',
    onhover: 'parallax',
    modes: 'absorbers attract bounce connect emitters light slow trail',
    bubble: 'color mix',
    repulse: 'easing factor maxSpeed',
    push: 'groups quantity',
    remove: 'quantity',
  }).map(([group, keys]) => [group, keys.split(/\s+/)]),
);

function hasTsKey(node: Node, group: string): boolean {
  const keys = [...TS_KEYS.get('any')!, ...(TS_KEYS.get(group) ?? [])];
  return entriesOf(node).some(([key, value]) => keys.includes(nameOf(key)) || hasTsKey(value, nameOf(key)));
}

/** A config of particles.js or tsParticles, as a JSON effect with one warning at most. Throws a `ValidationError`. */
export function translate(tree: Node, options: TranslationOptions): Translation {
  const { json, warnings } = (hasTsKey(tree, 'root') ? fromTsParticles : fromParticlesJs)(tree, options);
  return { json, warnings: warnings.length ? [warnings.join('. ')] : [] };
}
