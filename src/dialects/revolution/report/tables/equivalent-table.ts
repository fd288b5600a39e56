import { CRITERIA } from '../../../../materials/equivalent-stress.js';
import { type ColumnSpec, tableOf, textKey, textSpec } from '../../../../results/from-rows.js';
import type { Cell, LazyTable } from '../../../../results/table.js';
import {
  equivalentMeasures,
  governingFace,
  governingYieldedFace,
  type Peaks,
  type Segment,
  type Shell,
  singularityNear,
  sizeOf,
  type YieldedShell,
} from '../../../../solvers/revolution/index.js';
import { DEGREE } from '../../../shared/cards/materials/read-sections.js';
import { EQUIVALENT_TABLE, equivalentColumns } from '../../../shared/results/equivalent-stresses.js';
import { placeCells, placeColumns } from './columns.js';

/** @param when words that end the heading */
export function equivalentTable(
  shell: Shell,
  peaks: () => Peaks,
  noise: number,
  when: string,
  yielded?: YieldedShell,
): LazyTable {
  const specs: ColumnSpec[] = [
    textKey('segment'),
    textKey('part'),
    ...equivalentColumns(noise),
    ...placeColumns(sizeOf(shell), false).slice(1),
    { name: 'theta', quantity: 'angle', period: 360, noise: 1e-6 },
    textSpec('singular'),
  ];
  const heading = `Each segment's greatest equivalent stresses, between the stations too${when}`;
  return tableOf(EQUIVALENT_TABLE, heading, specs, () =>
    shell.segments.flatMap((segment) => rowsOf(shell, segment, peaks(), yielded)),
  );
}

function rowsOf(shell: Shell, segment: Segment, peaks: Peaks, yielded?: YieldedShell): Cell[][] {
  return equivalentMeasures([segment]).flatMap((measure) => {
    const { quantity, part, category } = measure;
    const peak = peaks.find(quantity, 'max', segment);
    const { value, place, theta } = peak;
    const values = part === 'wall' ? peaks.valuesAt(peak) : undefined;
    const { layer = '', face = '' } = values
      ? ((yielded && governingYieldedFace(measure, yielded, place, theta)) ?? governingFace(measure, place, values))
      : {};
    const where = [layer, face, ...placeCells(place).slice(1), theta / DEGREE, singularityNear(shell, place) ?? ''];
    const criteria = part === 'wall' ? [measure.criterion] : CRITERIA;
    return criteria.map((criterion) => [segment.id, part, category, criterion, value, ...where]);
  });
}
