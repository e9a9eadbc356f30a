<script lang="ts">
  import 'neutrino-elements/svelte';
  import type { GestureEvent, NeutrinoStage } from 'neutrino-elements/svelte';

  let stage = $state<NeutrinoStage>();
  let isLit = $state(true);
  let color = $state('orangered');
  let position = $state([200, 300]);
  let taps = $state(0);

  function move({ detail }: GestureEvent) {
    position = stage!.toStagePoint(detail.x, detail.y);
    taps++;
  }
</script>

<button onclick={() => (isLit = !isLit)}>{isLit ? 'Put out' : 'Light'}</button>
<select aria-label="Colour" bind:value={color}>
  <option>orangered</option>
  <option>dodgerblue</option>
</select>
<p>Tap to move the fire. Taps: <output>{taps}</output></p>
{#if isLit}
  <gesture-zone gestures="tap" ontap={move}>
    <neutrino-stage bind:this={stage}>
      <neutrino-effect preset="fire" prop-color={color} {position}></neutrino-effect>
    </neutrino-stage>
  </gesture-zone>
{/if}
