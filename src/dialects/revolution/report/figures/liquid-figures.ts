import { rounded } from '../../../../diagnostics/numbers.js';
import { spaced } from '../../../../numerics/spacing.js';
import { type Chart, chart, type Figure, type MeridianView } from '../../../../results/figure.js';
import { type ColumnSpec, columnsFromRows } from '../../../../results/from-rows.js';
import { type LiquidReadings, type Sloshing, waveAt } from '../../../../solvers/revolution/index.js';

const PIECES = { surface: 60, wall: 16 };

/** Each liquid's sloshing modes in the rigid tank, from the lowest up, on its surface and the walls below it. */
export function sloshingFigures(liquids: readonly Sloshing[]): Figure[] {
  return liquids.flatMap(({ liquid, harmonics }, index): MeridianView[] => {
    const sides = liquid.sides.filter(({ kind }) => kind !== 'axis');
    const runs = sides.map((side) =>
      spaced(0, side.curve.length, side.kind === 'surface' ? PIECES.surface : PIECES.wall).map((s) => ({ side, s })),
    );
    const places = runs.flat();
    const meridian = {
      r: Float64Array.from(places, ({ side, s }) => Math.max(0, side.curve.at(s).r)),
      z: Float64Array.from(places, ({ side, s }) => side.curve.at(s).z),
      parts: sides.map(({ kind, wall }, i) => ({ name: wall?.segment.id ?? kind, count: runs[i].length })),
    };
    const modes = harmonics.flatMap(({ flow, coupled }) =>
      coupled.map((_, k) => ({ flow, k, omega: flow.modes[k].omega })),
    );
    const frames = modes
      .sort((a, b) => a.omega - b.omega)
      .map(({ flow, k, omega }) => {
        const rise = Float64Array.from(places, ({ side, s }) =>
          side.kind === 'surface' ? waveAt(flow, k, side, s) : 0,
        );
        const peak = rise.reduce((most, value) => (Math.abs(value) > Math.abs(most) ? value : most));
        const terms = [{ n: flow.n, cos: rise.map((value) => value / peak) }];
        return {
          title: `harmonic ${flow.n}, sloshing mode ${k + 1}: frequency ${rounded(omega / (2 * Math.PI), 5)}`,
          fields: [{ name: 'uz', quantity: 'displacement' as const, terms }],
        };
      });
    const name = liquids.length > 1 ? `sloshing-${index + 1}` : 'sloshing';
    return frames.length > 0 ? [{ kind: 'meridian', name, series: 'shapes', meridian, frames }] : [];
  });
}

/** The surface across the tank, in the plane through x or through y in which it moves most. */
export function surfaceCharts(title: string, { waves }: LiquidReadings, values: Float64Array): Chart[] {
  const sides = [...new Set(waves.map(({ side }) => side))];
  const [alongX, alongY] = [0, 2].map((first) =>
    waves.flatMap(({ side, s, start }) =>
      [1, -1].map((sense, k) => {
        const { curve } = side;
        // A surface that reaches the axis is one line, and any other is two.
        const isWhole = Math.min(curve.at(0).r, curve.at(curve.length).r) < 1e-9 * curve.length;
        return {
          x: sense * curve.at(s).r,
          rise: values[start + first + k],
          part: (sides.indexOf(side) + 1) * (isWhole ? 1 : sense),
        };
      }),
    ),
  );
  const [x, y] = [alongX, alongY].map((cut) => Math.max(...cut.map(({ rise }) => Math.abs(rise))));
  const cut = (y > x ? alongY : alongX).sort((a, b) => a.x - b.x);
  const specs: ColumnSpec[] = [
    { name: y > x ? 'y' : 'x', quantity: 'position' },
    { name: 'rise', quantity: 'displacement' },
    { name: 'surface', quantity: 'text' },
  ];
  const rows = cut.map(({ x, rise, part }) => [x, rise, `surface ${Math.abs(part)}${part < 0 ? ', far side' : ''}`]);
  const table = { name: 'surface', heading: '', columns: columnsFromRows(specs, rows) };
  const by = new Set(cut.map(({ part }) => part)).size > 1 ? ['surface'] : undefined;
  return cut.length > 0
    ? [{ kind: 'chart', title, table, x: specs[0].name, y: ['rise'], by, yLabel: 'rise of the surface' }]
    : [];
}

export function historyCharts({ waves }: LiquidReadings): Chart[] {
  return [
    chart("The tank's shear against time", 'liquid-history', 'time', ['shear_x', 'shear_y']),
    ...(waves.length > 0 ? [chart('The wave at the wall against time', 'liquid-history', 'time', ['wave'])] : []),
  ];
}
