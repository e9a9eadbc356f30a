<script setup lang="ts">
import 'neutrino-elements/vue';
import type { GestureEvent } from 'neutrino-elements/vue';
import { ref, useTemplateRef } from 'vue';

const stage = useTemplateRef('stage');
const isLit = ref(true);
const color = ref('orangered');
const position = ref([200, 300]);
const taps = ref(0);

function move({ detail }: GestureEvent) {
  position.value = stage.value!.toStagePoint(detail.x, detail.y);
  taps.value++;
}
</script>

<template>
  <button @click="isLit = !isLit">{{ isLit ? 'Put out' : 'Light' }}</button>
  <select v-model="color" aria-label="Colour">
    <option>orangered</option>
    <option>dodgerblue</option>
  </select>
  <p>
    Tap to move the fire. Taps: <output>{{ taps }}</output>
  </p>
  <gesture-zone v-if="isLit" gestures="tap" @tap="move">
    <neutrino-stage ref="stage">
      <neutrino-effect preset="fire" :prop-color="color" :position="position" />
    </neutrino-stage>
  </gesture-zone>
</template>
