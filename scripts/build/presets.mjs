// Plans each preset, so that a page that plays one needs no compiler.
import { readFileSync } from 'node:fs';
import { buildEffect } from '../../dist/lib/src/compiler/json/build/build-effect.js';
import { OperationList, planEffect } from '../../dist/lib/src/compiler/planner/plan-effect.js';
import { drawnShapeIn } from '../../dist/lib/src/plan/drawn-name.js';
import { linkOperations, reachable } from '../../dist/lib/src/plan/operation.js';
import { mapProgram } from '../../dist/lib/src/plan/program.js';
import { withDescendants } from '../../dist/lib/src/plan/tree.js';
import { PRESETS } from '../../dist/lib/src/presets/index.js';
import { variantsOf } from '../../dist/lib/src/presets/variants.js';
import { BASIC_SHADERS } from '../../dist/lib/src/textures/drawn/basic-shapes.js';

const FOLDER = 'lib/src/presets';

const OPTIONAL_FLAG = /,"(arrives|livesForever|mayRest|hasSourceColours)":false/g;

/** As JSON, but with the infinite numbers that JSON lacks. */
const literalOf = (plan) =>
  JSON.stringify(plan, (_, value) => (typeof value === 'number' && !Number.isFinite(value) ? `<${value}>` : value))
    .replaceAll(/"<(-?Infinity|NaN)>"/g, '$1')
    .replaceAll(OPTIONAL_FLAG, '');

const kebab = (name) => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

const pathOf = (extra) => (extra === 'segments' ? 'render/sprites/segment-shader' : `runtime/extras/${kebab(extra)}`);

/** Besides the plan's extras, it names the code for its textures and the pointer, which then comes in the same round trip. */
function moduleOf(plan) {
  const hasItems = plan.summary.lists.some(({ type, default: items }) => type.startsWith('text') && items.length);
  return [
    ...plan.extras.map((name) => `import * as ${name} from '../../${pathOf(name)}.js';`),
    hasItems && "export { TextureLists } from '../../playback/properties/texture-lists.js';",
    plan.summary.needs.pointer && "export { PointerWatcher } from '../../page/surroundings/pointer-watcher.js';",
    !plan.textures.every((name) => Object.hasOwn(BASIC_SHADERS, drawnShapeIn(name))) &&
      "export { SHADERS } from '../../textures/drawn/shapes.js';",

    !plan.textures.every(drawnShapeIn) && "export { drawTexture } from '../../textures/drawn/draw-texture.js';",
    `export const plan = ${literalOf(plan)};`,
    `export const extras = { ${plan.extras.join(', ')} };`,
  ]
    .filter(Boolean)
    .join('\n');
}

/**
 * A screen nearly always shows a moment between two steps, and that program draws the steps' own moments too. Without the
 * others, a first `play()` has a quarter fewer kernels to write.
 */
function withoutProgramsAtStep(plan) {
  const kept = [];
  const keep = (place) => kept.push(plan.programs[place]) - 1;
  for (const emitter of withDescendants(plan.emitters)) {
    [emitter.spawn, emitter.update] = [emitter.spawn, emitter.update].map(keep);
    for (const drawing of [...emitter.sprites, ...Object.values(emitter.readouts)]) {
      drawing.interpolated = keep(drawing.interpolated);
      drawing.atStep = drawing.interpolated;
    }
  }
  return { ...plan, programs: kept };
}

/** Leaves out the operations that no program reads any more. */
function withoutUnusedOperations(plan) {
  const linked = linkOperations(plan.operations, plan.tables);
  const generators = withDescendants(plan.emitters).map(({ generator }) => generator);
  const used = [];
  for (const program of plan.programs) mapProgram(program, (place) => used.push(linked[place]));
  for (const { figures } of generators) used.push(...figures.flatMap((place) => linked[place] ?? []));
  const list = new OperationList();
  list.add(reachable(used));
  const placeOf = (place) => list.placeOf(linked[place]);
  for (const generator of generators) generator.figures = generator.figures.map(placeOf);
  const programs = plan.programs.map((program) => mapProgram(program, placeOf));
  return { ...plan, operations: list.operations, tables: list.tables, programs };
}

const names = Object.keys(PRESETS);
/** Those that are meant for a stage of their own. Each preset that `play()` knows of at once costs a bundled app 40 bytes. */
const FOR_A_STAGE = ['network', 'trail', 'logo', 'globe', 'stars', 'grid', 'flow'];
const tableOf = (table, some) =>
  `export const ${table} = {\n${some.map((name) => `  '${name}': () => import('./planned/${name}.js'),\n`).join('')}};\n`;
const forPlay = names.filter((name) => !FOR_A_STAGE.includes(name));

export const files = {
  [`${FOLDER}/planned.js`]: tableOf('PLANNED', names) + tableOf('HEAD_STARTS', forPlay),
  [`${FOLDER}/planned.d.ts`]: readFileSync('src/presets/planned.d.ts'),
};
const moduleFor = async (spec) =>
  moduleOf(withoutUnusedOperations(withoutProgramsAtStep(await planEffect(await buildEffect(spec)))));
for (const name of names) {
  const { plain, variants } = variantsOf(name);
  const links = variants.map(([variant]) => `['${variant}', () => import('./${name}-${variant}.js')]`).join();
  files[`${FOLDER}/planned/${name}.js`] = (await moduleFor(plain)) + (links && `\nexport const variants = [${links}];`);
  for (const [variant, spec] of variants) files[`${FOLDER}/planned/${name}-${variant}.js`] = await moduleFor(spec);
}
