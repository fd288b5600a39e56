import { contours } from 'd3-contour';
import { cornersOf } from '../fields/cells.js';
import { Raster } from './raster.js';
import type { Colouring } from './stage.js';
import { type Size, tag, through } from './svg.js';
import { thinned } from './thinned.js';

/** A field so ragged that its contours take more characters than this is sampled more coarsely. */
const MOST_CHARACTERS = 300_000;

/** Filled contours of the faces, whose points are in pixels. They overlap the outline a little, and need clipping. */
export function drawContours(
  pixels: Float64Array,
  cells: Int32Array,
  colouring: Colouring,
  size: Size,
  pitch = 1,
): string {
  const { edges, colours } = colouring.bands;
  const raster = new Raster(Math.ceil(size.width / pitch), Math.ceil(size.height / pitch), 1);
  // In units of bands, which keeps a small range about a large mean within single precision.
  const levels = colouring.corners.map((value) => (value - edges[0]) / (edges[1] - edges[0] || Infinity));
  const points = pixels.map((value) => value / pitch);
  raster.fill(points, cells, [levels]);
  addSlivers(raster, points, cells, levels);
  const widened = spread(spread(raster.layers[0], raster.width), raster.width);
  const values = Array.from(widened, (value) => (Number.isNaN(value) ? -9 : value));
  const trace = contours().size([raster.width, raster.height]);
  const paths = colours.map((fill, band) => {
    const rings = trace.contour(values, band === 0 ? -1 : band).coordinates.flat();
    const outlines = rings.map((ring) => ring.map(([x, y]) => ({ x: pitch * x, y: pitch * y })));
    const d = outlines.map((outline) => `${through(thinned(outline, 0.25))}Z`);
    return d.length > 0 ? tag('path', { d: d.join(''), fill }) : '';
  });
  const drawn = paths.join('');
  return drawn.length > MOST_CHARACTERS ? drawContours(pixels, cells, colouring, size, 2 * pitch) : drawn;
}

/** A face thinner than a pixel may hold no pixel's centre, so the sides fill what is still empty. */
function addSlivers(raster: Raster, points: Float64Array, cells: Int32Array, levels: Float64Array): void {
  const [layer] = raster.layers;
  let [from, to] = [0, 0];
  const visit = (pixel: number, share: number): void => {
    if (Number.isNaN(layer[pixel])) layer[pixel] = levels[from] + share * (levels[to] - levels[from]);
  };
  for (let cell = 0; cell < cells.length / 4; cell++) {
    const corners = cornersOf(cells, cell);
    for (let c = 0; c < corners && corners > 2; c++) {
      from = 4 * cell + c;
      to = 4 * cell + ((c + 1) % corners);
      raster.trace(points, cells[from], cells[to], visit);
    }
  }
}

/** Carries the values one pixel into the emptiness round them. */
function spread(values: Float32Array, width: number): Float32Array {
  const wider = values.slice();
  const steps = [-1, 1, -width, width];
  for (let pixel = width; pixel < values.length - width; pixel++) {
    for (let k = 0; k < 4 && Number.isNaN(wider[pixel]); k++) wider[pixel] = values[pixel + steps[k]];
  }
  return wider;
}
