import { HostInput } from '../../plan/layouts.js';
import type { ListedOperation } from '../../plan/operation.js';
import type { EmitterPlan, ExtraName, Summary } from '../../plan/plan.js';
import { PROPERTY_TYPES, valueFrom, type Property, type PropertyInfo } from '../../plan/properties.js';
import { withDescendants } from '../../plan/tree.js';

const isPointerInput = ({ hostInput: input = -1 as HostInput }: Property): boolean =>
  (input >= HostInput.PointerX && input <= HostInput.PointerIsDown) || input >= HostInput.ClickX;

function exposedBy<Info>(
  all: readonly EmitterPlan[],
  infoOf: (property: Property) => Info | undefined,
): (Info & Pick<PropertyInfo, 'name' | 'emitter'>)[] {
  const exposed = all.flatMap((emitter) =>
    emitter.properties.flatMap((property) => {
      const info = property.name && infoOf(property);
      return info ? [{ name: property.name!, emitter: emitter.name, ...info }] : [];
    }),
  );
  // One emitter may stand in several places of the tree.
  return [...new Map(exposed.map((info) => [JSON.stringify([info.emitter, info.name]), info])).values()];
}

export function summaryOf(roots: readonly EmitterPlan[], extras: readonly ExtraName[]): Summary {
  const all = withDescendants(roots);
  return {
    emitters: [...new Set(all.map(({ name }) => name))],
    properties: exposedBy(all, ({ list, initial, css }) =>
      list
        ? undefined
        : { type: PROPERTY_TYPES[initial.length - 1], default: valueFrom([...initial]), ...(css && { css }) },
    ),
    lists: exposedBy(all, ({ list }) => list),
    isEndless:
      roots.some(({ generator }) => generator.shotLimit === Infinity && generator.timeLimit === Infinity) ||
      all.some(({ livesForever }) => livesForever),
    needs: {
      pointer: all.some(({ properties }) => properties.some(isPointerInput)),
      target: all.some(({ arrives }) => arrives),
      source: extras.includes('source'),
      obstacles: extras.includes('obstacles'),
      waypoints: all.some(({ generator }) => generator.kind === 'path'),
    },
  };
}

/** The extras that an operation needs. */
const BY_OPERATION = { noise: 'noise', obstacles: 'obstacles', loops: 'exit' } as const;

const NEEDS_EXTRA: Record<Exclude<ExtraName, keyof typeof BY_OPERATION>, (emitter: EmitterPlan) => unknown> = {
  subEmitters: ({ children }) => children.length,
  trails: ({ generator: { kind } }) => kind === 'distance' || kind === 'steps',
  depthSort: ({ sprites }) => sprites.some(({ sortsByDepth }) => sortsByDepth),
  neighbours: ({ readouts }) => readouts.links ?? readouts.collision ?? readouts.cohesion,
  ribbons: ({ readouts }) => readouts.ribbon,
  outlines: ({ sprites }) => sprites.some(({ isOutline }) => isOutline),
  source: ({ source }) => source,
  morph: ({ generator }) => generator.figures[4] !== undefined,
  view: ({ properties }) => properties.some(({ isView }) => isView),
  segments: ({ readouts }) => readouts.links ?? readouts.ribbon,
};

export function extrasOf(roots: readonly EmitterPlan[], operations: readonly ListedOperation[]): ExtraName[] {
  const needed = Object.entries(NEEDS_EXTRA).filter(([, isNeededBy]) => withDescendants(roots).some(isNeededBy));
  const sampled = Object.entries(BY_OPERATION).filter(([, op]) =>
    operations.some((listed) => Array.isArray(listed) && listed[0] === op),
  );
  return [...needed, ...sampled].map(([name]) => name as ExtraName);
}
