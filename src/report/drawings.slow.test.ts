import { decode } from 'fast-png';
import { describe, expect, it } from 'vitest';
import { columnsFromRows } from '../results/from-rows.js';
import { bandOf, bandsFor } from './draw/bands.js';
import { plotOf } from './draw/chart.js';
import { drawContours } from './draw/contours.js';
import { plotsOf, revolved } from './draw/meridian-view.js';
import { tickLabels } from './draw/numbers.js';
import { spaceStage } from './draw/space-stage.js';
import { atCorners } from './fields/cells.js';
import { guessCharts } from './guess-charts.js';
import { html } from './html.js';

/** A unit square of n by n cells. */
function square(n, space = 'plane') {
  const points = new Float64Array(3 * (n + 1) ** 2).map((_, slot) => {
    const point = Math.floor(slot / 3);
    return [point % (n + 1), Math.floor(point / (n + 1)), 0][slot % 3] / n;
  });
  const cells = new Int32Array(4 * n * n).map(
    (_, slot) => (slot >> 2) + Math.floor((slot >> 2) / n) + [0, 1, n + 2, n + 1][slot & 3],
  );
  return { space, points, cells };
}

const table = (name, specs, rows) => ({ name, heading: name, columns: columnsFromRows(specs, rows) });
const result = (...tables) => ({ deck: 'd', problem: 1, title: 't', dialect: 'X', main: tables[0]?.name, tables });

describe('contours', () => {
  it('of a linear field lie where the legend says', () => {
    const mesh = square(3);
    const values = mesh.points.filter((_, slot) => slot % 3 === 0).map((x) => 1e9 + 1e3 * x);
    const colouring = { bands: bandsFor([1e9, 1e9 + 1e3]), corners: atCorners(mesh, { at: 'points', values }) };
    const drawn = drawContours(
      mesh.points.map((value) => 10 + 200 * value),
      mesh.cells,
      colouring,
      { width: 220, height: 220 },
    );
    const lefts = [...drawn.matchAll(/d="(.*?)"/g)].map(([, d]) =>
      Math.min(
        ...d
          .match(/[\d.]+/g)
          .filter((_, i) => i % 2 === 0)
          .map(Number),
      ),
    );
    expect(lefts.slice(1).map(Math.round)).toEqual([30, 50, 70, 90, 110, 130, 150, 170, 190]);
  });

  it('are not averaged across materials', () => {
    const mesh = { ...square(2), groups: Int32Array.of(1, 2, 1, 2) };
    const corners = atCorners(mesh, { at: 'cells', values: Float64Array.of(1, 100, 3, 100) });
    expect([...corners.subarray(0, 8)]).toEqual([1, 1, 2, 2, 100, 100, 100, 100]);
  });

  it('make one band of round-off, and put an edge at zero', () => {
    expect(bandsFor([5, 5 + 1e-12]).colours).toHaveLength(1);
    expect(bandsFor([-3, 7.2]).edges).toContain(0);
    expect(tickLabels([0, 0.0005, 0.001])).toEqual({ labels: ['0.0', '0.5', '1.0'], power: '×10⁻³' });
  });
});

it('a surface hides what is behind it, in whichever order its faces come', () => {
  const plate = (z) => [0, 0, z, 1, 0, z, 1, 1, z, 0, 1, z];
  const points = Float64Array.from([...plate(0.05), ...plate(0)]);
  const bands = bandsFor([0, 1]);
  const centres = [
    [0, 1, 2, 3, 4, 5, 6, 7],
    [4, 5, 6, 7, 0, 1, 2, 3],
  ].map((order) => {
    const cells = Int32Array.from(order);
    const colouring = { bands, corners: Float64Array.from(cells, (point) => Number(point < 4)) };
    const stage = spaceStage({ space: 'space', points, cells }, { points, colouring }, { width: 240, height: 240 });
    const { data, palette, width, height } = decode(Buffer.from(/base64,(.*?)"/.exec(stage.body)[1], 'base64'));
    expect([0, 0.05].map((z) => stage.isHidden([0.5, 0.5, z]))).toEqual([true, false]);
    return palette[data[(width * height + width) / 2]];
  });
  expect(bands.colours[bandOf(bands, 1)]).toMatch(/^#f.e/);
  for (const [red, , blue] of centres) expect(red).toBeGreaterThan(3 * blue);
});

it('the ring that is plotted passes through the peak, and sums the series', () => {
  const meridian = { r: Float64Array.of(1, 1), z: Float64Array.of(0, 2), parts: [{ name: 'wall', count: 2 }] };
  const terms = [
    { n: 0, cos: Float64Array.of(1, 1) },
    { n: 1, sin: Float64Array.of(1, 3) },
  ];
  const [along, around] = plotsOf(
    revolved(meridian, { title: '', fields: [{ name: 'ms', quantity: 'moment', terms }] }, false),
  );
  expect([along.title, around.title]).toEqual([
    'Moments along the meridian at θ = 90°',
    'Moments around the ring at r = 1, z = 2',
  ]);
  expect(along.curves[0].y.slice(0, 2)).toEqual([2, 4]);
  expect(around.curves[0].y[around.curves[0].x.indexOf(210)]).toBeCloseTo(-0.5, 12);
});

describe('charts guessed from tables', () => {
  const key = (name, quantity) => ({ name, quantity, key: true });

  it('lay the spans end to end, with a chart for each quantity', () => {
    const specs = [
      key('span', 'id'),
      key('s', 'position'),
      { name: 'w', quantity: 'displacement' },
      { name: 'm', quantity: 'moment' },
    ];
    const beam = table('beam', specs, [
      [1, 0, 0, 1],
      [1, 4, 1, 2],
      [2, 0, 1, 5],
      [2, 3, 0, 6],
    ]);
    const charts = guessCharts(result(beam));
    expect(charts.map(({ y }) => y)).toEqual([['w'], ['m']]);
    expect(plotOf(charts[1], [beam]).curves).toEqual([{ name: '', x: [0, 4, NaN, 4, 7], y: [1, 2, NaN, 5, 6] }]);
  });

  it('give a curve to each mode, and nothing to a table over a plane', () => {
    const rows = [0, 1, 2].flatMap((n) => [1, 2].map((mode) => [n, mode, 10 * mode + n]));
    const modes = table(
      'modes',
      [key('harmonic', 'id'), key('mode', 'id'), { name: 'frequency', quantity: 'frequency' }],
      rows,
    );
    const plane = table(
      'plane',
      [
        key('node', 'id'),
        ...['x', 'y'].map((name) => ({ name, quantity: 'position' })),
        { name: 'ux', quantity: 'displacement' },
      ],
      [
        [1, 0, 0, 1],
        [2, 1, 1, 2],
      ],
    );
    const charts = guessCharts(result(plane, modes));
    expect(charts.flatMap((chart) => plotOf(chart, [modes]).curves.map(({ name, y }) => [name, y]))).toEqual([
      ['mode 1', [10, 11, 12]],
      ['mode 2', [20, 21, 22]],
    ]);
  });
});

it('a ragged field and a table on 100,000 elements add less than a tenth of 10 MB to the report', () => {
  const mesh = square(317);
  const values = new Float64Array(317 ** 2).map((_, i) => Math.sin(i * i));
  const fields = [{ name: 'sigma_x', quantity: 'stress', at: 'cells', values }];
  const figures = [{ kind: 'mesh', name: 'section', series: 'steps', mesh, frames: [{ title: '', fields }] }];
  const stresses = { name: 'stresses', heading: '', columns: fields };
  const page = [...html([{ result: result(stresses), figures, remarks: [] }])].join('');
  expect(page).toContain('of 100489 rows are shown');
  expect(page).toContain('Contours of stress sigma_x');
  expect(page.length).toBeLessThan(1e6);
});
