/**
 * The dimensions of results. A force or a moment may be a total or per length, so it has a dimension only where this
 * file names it: what it does not know goes without a label.
 */
import { textsOf } from '../../results/lead.js';
import { type Column, cellAt, type Quantity, type Table } from '../../results/table.js';
import { ACCELERATION, CYCLES, type Dimensions, dimensionIn, LINE_MOMENT, MASS, MOMENT, STRESS } from './dimension.js';

type Measured = { readonly name: string; readonly quantity: Quantity | 'text' };

/** The quantities that have one dimension wherever they stand. */
const OF_QUANTITY: Partial<Record<Measured['quantity'], string>> = {
  position: 'L',
  angle: '°',
  time: 'T',
  displacement: 'L',
  rotation: 'rad',
  acceleration: ACCELERATION,
  stress: STRESS,
  energy: MOMENT,
  mass: MASS,
};
const OF_PLACES: readonly string[] = ['position', 'angle'];

const SHELL: Dimensions = { 'F/L': 'ns nt nst qs qt', [LINE_MOMENT]: 'ms mt mst' };
/** What a dialect means by a name, unless a table means otherwise. */
const IN_DIALECT: Readonly<Record<string, Dimensions>> = {
  SHORE: SHELL,
  DYNASOR: SHELL,
  SURFACE: SHELL,
  SOLID: { F: 'fr ft' },
  PLATE: { 'F/L': 'qx qy', [LINE_MOMENT]: 'mx my mxy' },
  GIRDER: { F: 'shear force reaction', [MOMENT]: 'moment torque ts tw', 'F·L²': 'bimoment', 'rad/L': 'rate' },
};

const TOTALS: Dimensions = { F: 'fx fy fz', [MOMENT]: 'mx my mz' };
const RING_REACTIONS: Dimensions = { 'F/L': 'fr fz ft', [LINE_MOMENT]: 'moment' };
const POLE_REACTIONS: Dimensions = { F: 'fr fz ft', [MOMENT]: 'moment' };
const IN_TABLE: Readonly<Record<string, Dimensions>> = {
  balance: TOTALS,
  reactions: TOTALS,
  'spectrum-base': TOTALS,
  'base-peaks': TOTALS,
  'base-history': TOTALS,
  holes: { 'F/L': 'force', [LINE_MOMENT]: 'moment' },
  segments: { L: 'r_start z_start r_end z_end length t_start t_end' },
  'spectrum-modes': { [ACCELERATION]: 'acceleration' },
  'record-spectrum': { [ACCELERATION]: 'acceleration' },
  'spectrum-uplift': { 'F/L': 'least_bearing' },
};
/** The tables of beams, discrete supports and liquids, whose every force and moment is a total. */
const OF_MEMBERS =
  /^(rings|columns|columns-with-weight|(spectrum|history)-columns|(spectrum-)?supports|(spectrum|history)-liquid|liquid-history)$/;

/** What the rows of a summary, or of a table of extremes, are called. */
const NAMED_ROWS: readonly (readonly [RegExp, string])[] = [
  [/^(u[rztnxy]|[uvw]|displacement|deflection)$/, 'L'],
  [/^(rotation(_[xy])?|r[xyz]|twist)$/, 'rad'],
  [/^(sigma|tau)_[a-z]+$|(^|[ _])(stress|von_mises|tresca)$|^(von_mises|tresca)_[a-z_]+$/, STRESS],
  [/^(uplift|lifted length)$/, 'L'],
  [/^bearing pressure$/, STRESS],
  [/^contact arc$/, '°'],
  [/^(sloshing )?frequency$/, CYCLES],
  [/^base shear$/, 'F'],
  [/^moment (above|below) the floor$/, MOMENT],
  [/^wave height$/, 'L'],
  [/^total mass$/, MASS],
  [/^damping factor on the mass$/, '1/T'],
  [/^damping factor on the stiffness$/, 'T'],
];

/** Of a column or a field that has one dimension throughout. */
export function dimensionOf(dialect: string, { name, quantity }: Measured, table = ''): string | undefined {
  if (dialect === 'ODE' || quantity === 'text') return undefined;
  // The size of a mode means nothing.
  if (table.includes('shapes')) return OF_PLACES.includes(quantity) ? OF_QUANTITY[quantity] : undefined;
  if (quantity === 'frequency') return dimensionIn({ 'rad/T': 'omega', [CYCLES]: 'frequency coupled_frequency' }, name);
  if (OF_MEMBERS.test(table) && (quantity === 'force' || quantity === 'moment')) {
    return quantity === 'force' ? 'F' : MOMENT;
  }
  return OF_QUANTITY[quantity] ?? dimensionIn(IN_TABLE[table], name) ?? dimensionIn(IN_DIALECT[dialect], name);
}

/** Of a column whose dimension may change from row to row. For any other there are none. */
export function dimensionsByRow(
  dialect: string,
  table: Table,
  column: Column,
  all: readonly Table[],
): (string | undefined)[] | undefined {
  if (dialect === 'ODE') return undefined;
  const isOfRing = table.name === 'reactions' && ['SHORE', 'DYNASOR'].includes(dialect);
  if (isOfRing && ['force', 'moment'].includes(column.quantity)) {
    const poles = polesOf(all);
    return textsOf(table, 'point').map((at) =>
      dimensionIn(poles.has(at) ? POLE_REACTIONS : RING_REACTIONS, column.name),
    );
  }
  if (column.quantity !== 'mixed') return undefined;
  if (['impedance', 'soil-springs'].includes(table.name)) return ofSoil(table, column.name === 'dashpot');
  const names = textsOf(table, 'quantity');
  const isOfName = names.length > 0 && ['value', 'min', 'max'].includes(column.name);
  return isOfName ? names.map((name) => ofNamedRow(dialect, name)) : undefined;
}

function ofNamedRow(dialect: string, words: string): string | undefined {
  const name = words.replace(/^(greatest|least|lowest|peak) | (of the (spectrum|history)|at a)( .*|$)/g, '');
  return dimensionIn(IN_DIALECT[dialect], name) ?? NAMED_ROWS.find(([pattern]) => pattern.test(name))?.[1];
}

function polesOf(all: readonly Table[]): Set<string> {
  const segments = all.find(({ name }) => name === 'segments');
  const onAxis = (end: string, radius: string): string[] => {
    const radii = segments?.columns.find(({ name }) => name === radius);
    return textsOf(segments, end).filter((_, row) => radii && cellAt(radii, row) === 0);
  };
  return new Set([...onAxis('from', 'r_start'), ...onAxis('to', 'r_end')]);
}

/** A force or a moment per length of the footing, for a unit displacement or rotation. */
function ofSoil(table: Table, isDashpot: boolean): string[] {
  const motions = textsOf(table, 'motion');
  return textsOf(table, 'force').map((force, row) => {
    const rotations = [force, motions[row]].filter((name) => name === 'rotation').length;
    return `F${isDashpot ? '·T' : ''}${['/L²', '/L', ''][rotations]}`;
  });
}
