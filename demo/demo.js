const stage = document.querySelector('neutrino-stage');
const effect = document.querySelector('neutrino-effect');
const form = document.querySelector('form');
const status = document.querySelector('#status');

form.addEventListener('input', () => {
  const { rate, rotation, colour, paused } = form.elements;
  effect.setAttribute('prop-rate', rate.value);
  effect.setAttribute('prop-colour', colour.value);
  effect.rotation = rotation.value;
  effect.paused = paused.checked;
});

for (const type of ['tap', 'panmove']) {
  document.addEventListener(type, ({ detail }) => (effect.position = [detail.x, detail.y]));
}

Promise.all([stage.ready, effect.ready]).then(
  () => (status.textContent = `Running on ${effect.engine} and ${stage.activeRenderer}`),
  (error) => (status.textContent = error.message),
);
