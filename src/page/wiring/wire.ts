import { missingChunk } from '../../support/errors.js';
import { edgesOf, type Point } from '../client-space.js';
import { windowOf } from '../flat-tree.js';
import type { PageEffect } from '../page-effect.js';
import type { StageOnPage } from '../stage/stage-on-page.js';
import { EventBindings } from './event-bindings.js';
import type { Steering } from './steering.js';

/** Lets the events that `trigger`, `follow` and `steer` name act on an effect, from the bindings' `connect` on. */
export function wire(host: PageEffect): EventBindings {
  const { effect } = host;
  let steering: Steering | undefined;
  const bindings: EventBindings = new EventBindings(
    {
      element: host.element,
      stageElement: () => host.stage?.element,
      positionAt: (point) => host.positionAt(point),

      triggered(point, swipe) {
        effect.flush();
        const { stage } = host;
        stage?.measure();
        // Bursts would else pile up, and all go off at once later.
        if (effect.settings.paused || effect.settings.hidden || (stage && isScrolledAway(stage.element))) return;
        void effect.burstAt(point && host.positionAt(point), point && swipe && stage && headingOf(stage, point, swipe));
      },

      pointerMoved(way) {
        // A jump is made at once, since the pointer may move on before the next frame.
        if (bindings.hasJumped) effect.place();
        else if (effect.playback?.model.needs.waypoints)
          for (const position of way().map((point) => host.positionAt(point)))
            if (position) effect.passThrough(position);
        if (effect.playback?.isRunning && !host.stage?.isStill) host.stage?.wake();
      },

      willSteer() {
        import('./steering.js').catch(missingChunk('steering')).then(
          ({ Steering }) => (steering ??= new Steering(host)),
          (error: unknown) => effect.loader.fail(error),
        );
      },

      steered(type, detail) {
        effect.flush();
        host.stage?.measure();
        if (host.stage) steering?.follow(type, detail, host.stage);
      },
    },
    effect.settings,
  );
  return bindings;
}

function isScrolledAway(element: Element): boolean {
  const { left, top, right, bottom } = edgesOf(element);
  const { innerWidth, innerHeight } = windowOf(element);
  return right < 0 || bottom < 0 || left > innerWidth || top > innerHeight;
}

/** The way that a move in the viewport goes on the stage, in radians clockwise from up. */
function headingOf(stage: StageOnPage, at: Point, { x, y }: Point): number {
  const [from, to] = [stage.sharesAt(at.x, at.y), stage.sharesAt(at.x + x, at.y + y)];
  return Math.atan2((to[0] - from[0]) * stage.size.width, (from[1] - to[1]) * stage.size.height) || 0;
}
