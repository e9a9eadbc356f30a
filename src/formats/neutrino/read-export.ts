import { getLineInfo } from 'acorn';
import { EmitterVariable, type Effect } from '../../effect/effect.js';
import { Graph } from '../../effect/graph.js';
import { NeutrinoError } from '../../errors.js';
import { buildEmitter } from './build-emitter.js';
import { Dice } from './dice.js';
import { callHook, SetupReader, type EmitterSetup } from './emitter-setup.js';
import { generationOf, type Generation } from './generation.js';
import { readModelFields } from './model-fields.js';
import { parseExport } from './parse.js';
import { Refusal } from './refusal.js';
import { Store } from './store.js';
import { Tracer } from './tracer.js';
import { asSetting, Native, Struct } from './values.js';

export type Export = Effect & { template: Generation };

const EFFECT_KEYS = ['Dd', 'Ud', 'presimFrameTime', 'rand', 'taus88'];

/** Reads a JavaScript export from the NeutrinoParticles editor. */
export function readExport(text: string, url?: string): Export {
  const store = new Store(new Graph());
  try {
    return traceExport(text, store);
  } catch (error) {
    const refusal =
      error instanceof RangeError
        ? new Refusal("the code is nested deeper than the limit of the engine's stack", 'limit')
        : error;
    if (!(refusal instanceof Refusal || refusal instanceof NeutrinoError)) throw error;
    const { line, column } = getLineInfo(text, (refusal as Refusal).offset ?? store.offset);
    throw new NeutrinoError(refusal.code, refusal.message, { url, line, column: column + 1 });
  }
}

function traceExport(text: string, store: Store): Export {
  const parsed = parseExport(text);
  const generation = generationOf(parsed.propertyNames);
  const tracer = new Tracer(store, text);
  const dice = new Dice(store);
  const { textures, styles, model } = readModelFields(parsed.model, tracer, dice);

  const reader = new SetupReader(tracer, styles.length);
  const setups: EmitterSetup[] = [];
  const settings = new Struct(store.origin(), (key) => EFFECT_KEYS.includes(key)).provide({
    pd: new Native((definition) => void setups.push(reader.read(definition))),
  });
  callHook(tracer, model, 'qd', settings);

  const seconds = (key: string, name: string): number =>
    asSetting(
      settings.get(key),
      `${name} (${key})`,
      'a number of seconds, 0 or more',
      (value) => value >= 0 && value < Infinity,
    );
  const step = seconds('Dd', 'the step');
  const presimulation = {
    length: seconds('Ud', 'the presimulation'),
    step: settings.get('presimFrameTime') ? seconds('presimFrameTime', "the presimulation's step") : step,
  };
  const effect = new Struct(store.origin()).provide({
    ...Object.fromEntries(EFFECT_KEYS.filter((key) => settings.get(key)).map((key) => [key, settings.get(key)])),
    Rb: store.graph.input('emitter', EmitterVariable.EffectClock),
  });

  const emitters = setups.map((setup) => buildEmitter(setup, { tracer, dice, generation, effect }));
  return {
    textures,
    texturesAre: 'paths',
    styles,
    emitters,
    step,
    presimulation,
    seed: dice.seed,
    template: generation,
  };
}
