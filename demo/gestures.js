const [stop, log, steer, scale, rotation] = ['stop', 'log', 'steer', 'scale', 'rotation'].map((id) =>
  document.getElementById(id),
);

let lastEvent;

function hear(event) {
  const { type, detail, currentTarget, firstTarget } = event;
  if (event !== lastEvent) log.replaceChildren();
  lastEvent = event;
  const isStopped = currentTarget.id === stop.value;
  if (isStopped) event.stopPropagation();
  const what = type === 'swipe' ? `swipe ${detail.direction}` : type;
  const line = log.appendChild(document.createElement('div'));
  line.textContent = `${currentTarget.id} heard ${what}, firstTarget: ${firstTarget.closest('[id]').id}${isStopped ? ', and stopped it' : ''}`;
}

for (const zone of document.querySelectorAll('#outer, #middle, #inner')) {
  zone.addEventListener('tap', hear);
  zone.addEventListener('swipe', hear);
}

const fountain = steer.querySelector('neutrino-effect');
const apply = () => Object.assign(fountain, { scale: scale.value, rotation: rotation.value });

/** A gesture counts from its own start, so the slider's value at that moment is what it changes. */
function steerBy(gesture, slider, change) {
  let before;
  slider.addEventListener('input', apply);
  steer.addEventListener(`${gesture}start`, () => (before = slider.valueAsNumber));
  steer.addEventListener(gesture, ({ detail }) => {
    slider.value = change(before, detail);
    apply();
  });
}

steerBy('pinch', scale, (before, detail) => before * detail.scale);
steerBy('rotate', rotation, (before, detail) => ((((before + detail.rotation + 180) % 360) + 360) % 360) - 180);
