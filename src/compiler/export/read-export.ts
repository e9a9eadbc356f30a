import { getLineInfo } from 'acorn';
import { EmitterVariable } from '../../plan/layouts.js';
import { SAVE_AS_UTF8, UNREADABLE } from '../../support/decode-text.js';
import { NeutrinoError } from '../../support/errors.js';
import { inSlices, mapInPieces, type Pieces } from '../../support/slices.js';
import { Stopwatch } from '../../support/stopwatch.js';
import type { Effect, Emitter } from '../ir/effect.js';
import { FoldingGraph } from '../ir/graph.js';
import { buildEmitter } from './build-emitter.js';
import { callHook, SetupReader, type EmitterSetup } from './emitter-setup.js';
import { ExportError } from './export-error.js';
import { generationOf, type Generation } from './generation.js';
import { readModelFields } from './model-fields.js';
import { parseExport } from './parse.js';
import { RandomSources } from './tracing/random-sources.js';
import { Tracer } from './tracing/tracer.js';
import { asSetting, Native, Struct } from './tracing/values.js';
import { Variables } from './tracing/variables.js';

export type Export = Effect & { template: Generation };

const EFFECT_KEYS = ['Dd', 'Ud', 'presimFrameTime', 'rand', 'taus88'];

/** Reads a JavaScript export from the NeutrinoParticles editor, in slices that leave the page responsive. */
export function readExportInSlices(text: string, url?: string): Promise<Export> {
  const stopwatch = new Stopwatch();
  return inSlices(readPieces(text, url, stopwatch), () => stopwatch.pause()).catch(async (error: unknown) => {
    // The error itself will do, if the code for a better one does not load.
    const kinds = await import('../other-files.js').catch(() => {});
    throw kinds?.asOtherKind(text, url) ?? error;
  });
}

export function* readPieces(text: string, url?: string, stopwatch: Stopwatch = new Stopwatch()): Pieces<Export> {
  const variables = new Variables(new FoldingGraph());
  try {
    return yield* traceExport(text, variables, stopwatch);
  } catch (error) {
    const failure =
      error instanceof RangeError
        ? new ExportError("the code is nested deeper than the limit of the engine's stack", 'limit')
        : error;
    if (!(failure instanceof ExportError || failure instanceof NeutrinoError)) throw error;
    const { line, column } = getLineInfo(text, (failure as ExportError).offset ?? variables.offset);
    throw new NeutrinoError(failure.code, failure.message, { url, line, column: column + 1 });
  }
}

const namesIn = ({ name, properties, children }: Emitter): (string | undefined)[] => [
  name,
  ...properties.map((property) => property.name),
  ...children.flatMap(({ emitter }) => namesIn(emitter)),
];

function* traceExport(text: string, variables: Variables, stopwatch: Stopwatch): Pieces<Export> {
  const parsed = yield* parseExport(text);
  yield;
  const template = generationOf(parsed.propertyNames);
  const tracer = new Tracer(variables, text, stopwatch);
  const random = new RandomSources(variables);
  const { textures, styles, model } = readModelFields(parsed.model, tracer, random);
  yield;

  const reader = new SetupReader(tracer, styles.length);
  const setups: EmitterSetup[] = [];
  const settings = new Struct(variables.origin(), (key) => EFFECT_KEYS.includes(key)).provide({
    pd: new Native((definition) => void setups.push(reader.read(definition))),
  });
  callHook(tracer, model, 'qd', settings);

  const seconds = (key: string, name: string): number =>
    asSetting(settings.get(key), `${name} (${key})`, 'a number of seconds, 0 or more', (n) => n >= 0 && n < Infinity);
  const step = seconds('Dd', 'the step');
  const presimulation = {
    length: seconds('Ud', 'the presimulation'),
    step: settings.get('presimFrameTime') ? seconds('presimFrameTime', "the presimulation's step") : step,
  };
  const effect = new Struct(variables.origin()).provide({
    ...Object.fromEntries(EFFECT_KEYS.filter((key) => settings.get(key)).map((key) => [key, settings.get(key)])),
    Rb: variables.graph.input('emitter', EmitterVariable.EffectClock),
  });

  yield;
  const emitters = yield* mapInPieces(setups, (setup) =>
    buildEmitter(setup, { tracer, random, effect }, template.angleSign),
  );
  const names = [...textures, ...emitters.flatMap(namesIn)];
  const unreadable = names.find((name) => name?.includes(UNREADABLE));
  if (unreadable) throw new NeutrinoError('syntax', `the name "${unreadable}" ${SAVE_AS_UTF8}`);
  return { textures, texturesAre: 'paths', styles, emitters, step, presimulation, seed: random.seed, template };
}
