// Makes the map for `"map": "earth"` from Natural Earth's land, which is in the public domain.
import { createRequire } from 'node:module';
import { geoEquirectangular, geoPath } from 'd3-geo';
import { feature } from 'topojson-client';
import { packMap } from '../../dist/lib/src/compiler/json/build/depth/maps.js';

const [WIDTH, HEIGHT] = [256, 128];

const world = createRequire(import.meta.url)('world-atlas/land-110m.json');
const projection = geoEquirectangular()
  .scale(WIDTH / (2 * Math.PI))
  .translate([WIDTH / 2, HEIGHT / 2]);

const rings = [];
const outline = {
  moveTo: (...point) => rings.push([point]),
  lineTo: (...point) => rings.at(-1).push(point),
  closePath() {},
};
geoPath(projection, outline)(feature(world, world.objects.land));
const coasts = rings.flatMap((ring) => ring.map((from, i) => [from, ring.at(i - 1)]));

/** A pixel is land if an odd number of coasts lie to the west of its middle. */
function rowAt(y) {
  const crossings = coasts
    .filter(([from, to]) => from[1] < y !== to[1] < y)
    .map(([from, to]) => from[0] + ((to[0] - from[0]) * (y - from[1])) / (to[1] - from[1]));
  const alphaAt = (x) => 255 * (crossings.filter((crossing) => crossing < x).length % 2);
  return Array.from({ length: WIDTH }, (_, column) => [0, 0, 0, alphaAt(column + 0.5)]);
}

const data = Array.from({ length: HEIGHT }, (_, row) => rowAt(row + 0.5)).flat(2);

export const files = {
  'lib/src/compiler/json/build/depth/earth.js': `export const EARTH = ${JSON.stringify(packMap({ data, width: WIDTH }))};\n`,
};
