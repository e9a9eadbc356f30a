import { Channel } from '../plan/layouts.js';
import { OPERATIONS } from '../render/canvas2d/context.js';
import { readChannel, type Batch } from '../runtime/sim/batch.js';
import { Effect } from './effect.js';
import { radians } from './geometry-helpers.js';
import type { Camera, ImageDesc } from './records.js';
import { Tinting } from './tinting.js';

const WHITE = 0xffffff;
/** A particle that is smaller or fainter than this is not drawn. */
const LEAST = 0.001;

const tinting = new Tinting();

type Context2D = CanvasRenderingContext2D;
type Cell = [image: CanvasImageSource, x: number, y: number, width: number, height: number];

/** Draws into the program's own 2D context, under whatever transform that has. */
export class CanvasEffect extends Effect {
  /** By texture index. */
  textureDescs: (ImageDesc | undefined)[] = [];

  draw(context: CanvasRenderingContext2D, camera?: Camera | null): void {
    // The editors that flipped the angle flipped a canvas's depth order too.
    const view = { right: [1, 0, 0], up: [0, -1, 0], dir: [0, 0, this.model.angleSign] };
    for (const batch of this.instance.batches(view)) {
      const sheet = this.textureDescs[batch.look.texture];
      for (let record = 0; sheet && record < batch.count; record++)
        this.#drawParticle(context, batch, record, sheet, camera);
    }
  }

  #drawParticle(context: Context2D, batch: Batch, record: number, sheet: ImageDesc, camera?: Camera | null): void {
    const read = (channel: Channel): number => readChannel(batch, record, channel);
    const { blend, facesCamera, columns, rows } = batch.look;
    const position = [read(Channel.X), read(Channel.Y), read(Channel.Z)];
    const size = [read(Channel.Width), read(Channel.Height)];
    if (!(read(Channel.Alpha) > LEAST) || camera?.transform(position, size) === false) return;
    const [width, height] = size.map(Math.abs);
    if (!(width > LEAST && height > LEAST)) return;

    const [a, b, c, d] = facesCamera
      ? turnedBy(this.model.angleSign * read(Channel.Rotation))
      : orientedBy([0, 1, 2, 3].map((part) => read(Channel.Rotation + part)));
    const [across, down] = [Math.sign(read(Channel.Width)), Math.sign(read(Channel.Height))];
    const [cellWidth, cellHeight, index] = [sheet.width / columns, sheet.height / rows, read(Channel.Cell)];
    const left = sheet.x + cellWidth * Math.floor(index % columns);
    const top = sheet.y + cellHeight * Math.floor(index / columns);
    const cell: Cell = [sheet.image, left, top, cellWidth, cellHeight];
    const rgb = read(Channel.Rgb);
    const shown = rgb === WHITE ? cell : tinted(cell, rgb, Math.min(width, cellWidth), Math.min(height, cellHeight));
    context.save();
    context.globalCompositeOperation = OPERATIONS[blend];
    context.globalAlpha = Math.min(read(Channel.Alpha), 1);
    context.transform(across * a, across * b, down * c, down * d, position[0], position[1]);
    context.drawImage(...shown, -width * read(Channel.OriginX), -height * (1 - read(Channel.OriginY)), width, height);
    context.restore();
  }
}

function turnedBy(degrees: number): number[] {
  const [cos, sin] = [Math.cos(radians(degrees)), Math.sin(radians(degrees))];
  return [cos, sin, -sin, cos];
}

const orientedBy = ([x, y, z, w]: number[]): number[] => [
  1 - 2 * (y * y + z * z),
  2 * (x * y + w * z),
  2 * (w * z - x * y),
  2 * (x * x + z * z) - 1,
];

/** Tinting reads no pixels back, so that images from other origins and from disk work. */
function tinted(cell: Cell, rgb: number, width: number, height: number): Cell {
  tinting.af(width, height);
  const { bf: scratch } = tinting;
  scratch.globalCompositeOperation = 'copy';
  scratch.drawImage(...cell, 0, 0, width, height);
  scratch.globalCompositeOperation = 'multiply';
  scratch.fillStyle = `rgb(${rgb & 255}, ${(rgb >> 8) & 255}, ${rgb >> 16})`;
  scratch.fillRect(0, 0, width, height);
  scratch.globalCompositeOperation = 'destination-atop';
  scratch.drawImage(...cell, 0, 0, width, height);
  return [scratch.canvas, 0, 0, width, height];
}
