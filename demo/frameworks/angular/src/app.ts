import 'neutrino-elements';
import { Component, CUSTOM_ELEMENTS_SCHEMA, signal } from '@angular/core';
import type { GestureEvent, NeutrinoStage } from 'neutrino-elements';

@Component({
  selector: 'app-root',
  schemas: [CUSTOM_ELEMENTS_SCHEMA],
  template: `
    <button (click)="isLit.set(!isLit())">{{ isLit() ? 'Put out' : 'Light' }}</button>
    <select #choice aria-label="Colour" (change)="color.set(choice.value)">
      <option>orangered</option>
      <option>dodgerblue</option>
    </select>
    <p>
      Tap to move the fire. Taps: <output>{{ taps() }}</output>
    </p>
    @if (isLit()) {
      <gesture-zone gestures="tap" (tap)="move($event, stage)">
        <neutrino-stage #stage>
          <neutrino-effect preset="fire" [attr.prop-color]="color()" [position]="position()" />
        </neutrino-stage>
      </gesture-zone>
    }
  `,
})
export class App {
  readonly isLit = signal(true);
  readonly color = signal('orangered');
  readonly position = signal([200, 300]);
  readonly taps = signal(0);

  move({ detail }: GestureEvent, stage: NeutrinoStage) {
    this.position.set(stage.toStagePoint(detail.x, detail.y));
    this.taps.update((count) => count + 1);
  }
}
