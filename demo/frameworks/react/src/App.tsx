import 'neutrino-elements/react';
import type { GestureEvent, NeutrinoStage } from 'neutrino-elements/react';
import { useRef, useState } from 'react';

export function App() {
  const stage = useRef<NeutrinoStage>(null);
  const [isLit, setIsLit] = useState(true);
  const [color, setColor] = useState('orangered');
  const [position, setPosition] = useState([200, 300]);
  const [taps, setTaps] = useState(0);

  function move({ detail }: GestureEvent) {
    setPosition(stage.current!.toStagePoint(detail.x, detail.y));
    setTaps((count) => count + 1);
  }

  return (
    <>
      <button onClick={() => setIsLit(!isLit)}>{isLit ? 'Put out' : 'Light'}</button>
      <select aria-label="Colour" value={color} onChange={(event) => setColor(event.target.value)}>
        <option>orangered</option>
        <option>dodgerblue</option>
      </select>
      <p>
        Tap to move the fire. Taps: <output>{taps}</output>
      </p>
      {isLit && (
        <gesture-zone gestures="tap" ontap={move}>
          <neutrino-stage ref={stage}>
            <neutrino-effect preset="fire" prop-color={color} position={position} />
          </neutrino-stage>
        </gesture-zone>
      )}
    </>
  );
}
