import { mohrRadius, vonMises } from '../../../materials/stress-measures.js';
import { type ColumnSpec, idKey, idSpec, tableOf, textKey, unlisted } from '../../../results/from-rows.js';
import type { Cell, LazyTable, Quantity } from '../../../results/table.js';
import type { Structure } from '../model.js';
import { peakOf, type Sheet, type SheetName, type SheetRow, type Spectrum, type Static } from './sheets.js';

/** The share of its kind's peak below which a result is round-off. */
const ROUND_OFF = 1e-9;

interface Form {
  readonly heading: string;
  readonly keys: readonly ColumnSpec[];
  /** The names of the linear columns, by quantity. Two of unlike quantities are compared over a length. */
  readonly columns: readonly (readonly [Quantity, string])[];
  readonly derived?: readonly string[];
  derive?(row: SheetRow): Cell[];
}

const POINT = [idKey('point'), idKey('harmonic')];
const MOTIONS: Form['columns'] = [
  ['displacement', 't1 t2 t3'],
  ['rotation', 'r1 r2 r3'],
];

/** Null for the amplitudes of a harmonic, which do not stand together at any one place. */
export function vonMisesOf({ key, values }: SheetRow, hasHarmonics: boolean): number | null {
  if (hasHarmonics && key[1] !== null) return null;
  const [a, b, c, ab, ac, bc] = values;
  return values.length === 3 ? vonMises(a, b, c) : vonMises(a, c, ab, b, ac, bc);
}

function formsOf({ family, hasHarmonics }: Structure): Record<SheetName, Form> {
  const element = [
    idKey('element'),
    ...(hasHarmonics ? [idKey('harmonic'), { name: 'angle', quantity: 'angle', key: true } as const] : []),
  ];
  const axes = family === 'shells' ? "on each element's own axes" : 'with x along the meridian and y round the ring';
  const totals = family === 'shells' ? '' : ', as totals for the ring';
  const principal = (row: SheetRow): Cell[] => {
    const [x, y, xy] = row.values;
    const mises = vonMisesOf(row, hasHarmonics);
    return mises === null
      ? [null, null, null]
      : [(x + y) / 2 + mohrRadius(x, y, xy), (x + y) / 2 - mohrRadius(x, y, xy), mises];
  };
  const inSolids: Form = {
    ...{
      heading: 'At the centres of the elements',
      keys: element,
      columns: [['stress', 'sigma_r sigma_t sigma_z tau_rz tau_rt tau_zt']],
    },
    ...{ derived: ['von_mises'], derive: (row) => [vonMisesOf(row, hasHarmonics)] },
  };
  const inWalls: Form = {
    ...{
      heading: `At the centres, ${axes}; fibre 1 is at Z1, by default the lower face`,
      keys: [...element, idKey('fibre')],
    },
    ...{
      columns: [['stress', 'sigma_x sigma_y tau_xy']],
      derived: ['sigma_max', 'sigma_min', 'von_mises'],
      derive: principal,
    },
  };
  return {
    displacements: {
      heading: `In each point's own system${hasHarmonics ? '; a row without a harmonic is their sum' : ''}`,
      keys: POINT,
      columns: MOTIONS,
    },
    reactions: {
      heading: `What the supports exert, in each point's own system${totals}`,
      keys: POINT,
      columns: [
        ['force', 'f1 f2 f3'],
        ['moment', 'm1 m2 m3'],
      ],
    },
    forces: {
      heading: `Per unit length at the centres, ${axes}; a positive moment compresses the upper face`,
      keys: element,
      columns: [
        ['force', 'nx ny nxy'],
        ['moment', 'mx my mxy'],
        ['force', 'qx qy'],
      ],
    },
    stresses: family === 'solids' ? inSolids : inWalls,
    plies: {
      heading: 'At the middle of each ply, on its own axes',
      keys: [idKey('element'), idKey('ply')],
      columns: [['stress', 'sigma_1 sigma_2 tau_12']],
    },
    balance: {
      heading: 'Total forces, and moments about the origin, in the basic system',
      keys: [textKey('source')],
      columns: [
        ['force', 'fx fy fz'],
        ['moment', 'mx my mz'],
      ],
    },
  };
}

/** @param floor a force of the model's own size, for a table that may hold nothing but round-off */
function tableFrom(
  name: string,
  form: Form,
  leading: readonly string[],
  parts: () => readonly (readonly [number[], Sheet])[],
  size: number,
  floor = 0,
): LazyTable {
  const quantities = form.columns.flatMap(([quantity, names]) =>
    names.split(' ').map((own) => ({ name: own, quantity })),
  );
  const lengths = quantities.map(({ quantity }) =>
    quantity === 'moment' ? size : quantity === 'rotation' ? 1 / size : 1,
  );
  const columns = () => {
    const found = parts().map(([lead, sheet]) => ({
      lead,
      sheet,
      peak: Math.max(floor, ...lengths.map((length, k) => peakOf(sheet, k, k + 1) / length)),
    }));
    const noise = ROUND_OFF * Math.max(0, ...found.map(({ peak }) => peak));
    const specs = [
      ...[...leading.map(idKey), ...form.keys],
      ...quantities.map((spec, k) => ({ ...spec, noise: noise * lengths[k] })),
      ...(form.derived ?? []).map((own) => ({ name: own, quantity: 'stress' as const, noise })),
    ];
    const rows = found.flatMap(({ lead, sheet, peak }) =>
      sheet.map(({ key, values: all }) => {
        const values = all.map((value, k) => (Math.abs(value) < ROUND_OFF * peak * lengths[k] ? 0 : value + 0));
        return [...lead, ...key, ...values, ...(form.derive?.({ key, values }) ?? [])];
      }),
    );
    return tableOf(name, '', specs, rows).columns();
  };
  return { name, heading: form.heading, columns };
}

export function staticTables(structure: Structure, statics: readonly Static[], size: number): LazyTable[] {
  const forms = formsOf(structure);
  const reaction = Math.max(0, ...statics.map(({ sheets }) => peakOf(sheets.reactions ?? [], 0, 3)));
  return (Object.keys(forms) as SheetName[])
    .filter((name) => statics.some(({ sheets }) => sheets[name]?.length))
    .map((name) => {
      const parts = () => statics.map(({ subcase, sheets }) => [[subcase.id], sheets[name] ?? []] as [number[], Sheet]);
      // A wall's moments are small beside its forces times the model's size.
      return tableFrom(
        name,
        forms[name],
        ['subcase'],
        parts,
        name === 'forces' ? size / 1000 : size,
        name === 'balance' ? 100 * reaction : 0,
      );
    });
}

export function rootTables({ hasHarmonics }: Structure, spectra: readonly Spectrum[], size: number): LazyTable[] {
  if (spectra.length === 0) return [];
  const buckles = spectra[0].problem.loaded !== undefined;
  const numbered = spectra.flatMap(({ problem, modes }) =>
    modes.map((mode, index) => ({ lead: [problem.subcase.id, index + 1], ...mode })),
  );
  const values: ColumnSpec[] = buckles
    ? [{ name: 'factor', quantity: 'ratio' }]
    : ['omega', 'frequency'].map((name) => ({ name, quantity: 'frequency' }));
  const specs = [idKey('subcase'), idKey('mode'), ...values, ...(hasHarmonics ? [idSpec('harmonic')] : [])];
  const rows = numbered.map(({ lead, value, harmonic = null }) => [
    ...lead,
    value,
    ...(buckles ? [] : [value / (2 * Math.PI)]),
    harmonic,
  ]);
  const heading = buckles
    ? 'Factors on the loads of the static subcase'
    : 'Natural frequencies, in radians and in cycles per unit time';
  const form = {
    heading: "In each point's own system, with 1 as the largest displacement",
    keys: POINT,
    columns: MOTIONS,
  };
  const shapes = tableFrom(
    'shapes',
    form,
    ['subcase', 'mode'],
    () => numbered.map(({ lead, shape }) => [lead, shape()] as const),
    size,
  );
  return [
    tableOf(buckles ? 'buckling' : 'modes', heading, specs, rows),
    { ...unlisted(shapes), rows: numbered.length * (numbered[0]?.shape().length ?? 0) },
  ];
}
