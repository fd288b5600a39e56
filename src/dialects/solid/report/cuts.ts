import { tableOf, textKey } from '../../../results/from-rows.js';
import { FIRST_STRESS, type StaticState, vonMisesOf, zoneAt } from '../../../solvers/body/index.js';
import { DEGREE } from '../../shared/cards/materials/read-sections.js';
import type { Results } from '../../shared/results/results.js';
import type { SummaryRow } from '../../shared/results/summary.js';
import type { NamedCut, Problem } from '../read/problem.js';
import { noiseOf, stressCells, stressColumns, THETA } from './columns.js';

const ENDS = ['start', 'end'];
/** Of the cut's length: its end takes the stress of the elements that the cut runs into. */
const INWARDS = 1e-7;

interface Part {
  readonly cut: string;
  readonly part: string;
  /** Undefined at a singular corner. */
  readonly amplitudes?: Float64Array;
}

export function cutResults(problem: Problem, state: StaticState): Results {
  const { cuts } = problem.request;
  if (cuts.length === 0) return {};
  const noise = noiseOf(state).stress;
  const specs = [textKey('cut'), THETA, textKey('part'), ...stressColumns(noise)];
  const parts = cuts.map((cut, k) => partsOf(cut, state, k));
  const rowsOf = (lists: readonly (readonly Part[])[]) =>
    lists.flatMap((list) =>
      problem.degrees.flatMap((theta) =>
        list.map(({ cut, part, amplitudes }) => [
          cut,
          theta,
          part,
          ...(amplitudes ? stressCells(state.field.around(amplitudes, theta * DEGREE)) : []),
        ]),
      ),
    );
  const greatest = (quantity: string, list: readonly Part[]): SummaryRow => ({
    quantity,
    noise,
    ...greatestAround(state, list, noise),
  });
  const linear = parts.map((own) => own.linear);
  return {
    tables: [
      tableOf(
        'linearised',
        'The membrane stress of each cut, and membrane plus bending at its start and its end',
        specs,
        () => rowsOf(linear),
      ),
      tableOf(
        'linearised-parts',
        'At each end of a cut: bending alone, and the peak by which the stress passes membrane plus bending',
        specs,
        () => rowsOf(parts.map((own) => own.rest)),
      ),
    ],
    peaks: () => [
      greatest(
        'greatest membrane stress',
        linear.map(([membrane]) => membrane),
      ),
      greatest(
        'greatest membrane plus bending stress',
        linear.flatMap((own) => own.slice(1)),
      ),
    ],
  };
}

function partsOf(
  { id, from, to, bendsAll }: NamedCut,
  { field, cuts, singular }: StaticState,
  index: number,
): { linear: Part[]; rest: Part[] } {
  const { membrane, bending: all, normalBending } = cuts[index];
  const bending = bendsAll ? all : normalBending;
  const sums = bending.map((own) => own.map((value, at) => value + membrane[at]));
  const peaks = [INWARDS, 1 - INWARDS].map((share, k) => {
    const place = { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
    return zoneAt(singular, place)
      ? undefined
      : field.meanAt(field.model.space.placesOf(place)).map((value, at) => value - sums[k][at]);
  });
  return {
    linear: [
      { cut: id, part: 'membrane', amplitudes: membrane },
      ...ENDS.map((part, k) => ({ cut: id, part, amplitudes: sums[k] })),
    ],
    rest: ENDS.flatMap((end, k) => [
      { cut: id, part: `bending-${end}`, amplitudes: bending[k] },
      { cut: id, part: `peak-${end}`, amplitudes: peaks[k] },
    ]),
  };
}

/** By von Mises, at angles so close that a peak between them is less than 0.01% higher. */
function greatestAround({ field }: StaticState, parts: readonly Part[], tie: number): { value: number; at: string } {
  const count = Math.max(1, 360 * Math.max(0, ...field.terms.map(({ family }) => family.n)));
  let best = { value: Number.NEGATIVE_INFINITY, at: '' };
  for (const { cut, part, amplitudes } of parts) {
    let own = { value: Number.NEGATIVE_INFINITY, theta: 0 };
    for (let k = 0; amplitudes && k < count; k++) {
      const value = vonMisesOf(field.around(amplitudes, (2 * Math.PI * k) / count), FIRST_STRESS);
      if (value > own.value + 1e-4 * tie) own = { value, theta: Math.round((3600 * k) / count) / 10 };
    }
    if (own.value > best.value + tie)
      best = { value: own.value, at: `cut ${cut}, ${part === 'membrane' ? '' : `${part}, `}theta ${own.theta}` };
  }
  return best;
}
